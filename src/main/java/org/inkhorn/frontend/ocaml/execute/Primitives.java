package org.inkhorn.frontend.ocaml.execute;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.inkhorn.frontend.ocaml.parse.Unsupported;
import org.inkhorn.frontend.ocaml.typing.Builtin;
import org.inkhorn.frontend.ocaml.typing.OcamlType;
import org.inkhorn.frontend.ocaml.typing.TypeDefinition;
import org.inkhorn.frontend.ocaml.typing.TypeText;
import org.inkhorn.frontend.ocaml.typing.TypedExpr;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.source.Place;

/** The meaning of the built-in operations. */
public final class Primitives {
  private final PassFacts knowledge;
  private final ValueEncoding encoding;
  private final Matching matching;
  private final Application calls;
  private final Set<FailurePoint> assertions = new LinkedHashSet<>();
  private boolean exits;

  Primitives(PassFacts knowledge, ValueEncoding encoding, Matching matching, Application calls) {
    this.knowledge = knowledge;
    this.encoding = encoding;
    this.matching = matching;
    this.calls = calls;
  }

  /** Those that have been run so far. */
  public Set<FailurePoint> assertions() {
    return assertions;
  }

  /** Whether some path so far has ended at {@code exit}. */
  public boolean exits() {
    return exits;
  }

  List<PathEnd> draw(TypedExpr.Draw draw, OcamlType type, Trail trail) {
    if (!ValueEncoding.isData(type)) {
      throw Unsupported.at(draw.place(), "externals that return functions, strings or exceptions");
    }
    Value value = encoding.unknown("drawn", type);
    return PathEnd.of(
        type.is(TypeDefinition.UNIT)
            ? trail
            : trail.then(new Trail.Drawn(draw.name(), draw.place(), encoding.term(value), type)),
        value);
  }

  List<PathEnd> apply(
      TypedExpr.Primitive primitive, List<Value> values, OcamlType type, Trail trail) {
    Builtin builtin = primitive.builtin();
    Place place = primitive.place();
    Value first = values.get(0);
    return switch (builtin) {
      case ASSERT -> {
        FailurePoint site = new FailurePoint(FailurePoint.Kind.ASSERTION, place);
        assertions.add(site);
        yield check(trail, Value.scalar(first), Terms.TRUE, site, Value.UNIT);
      }
      case ASSUME ->
          trail
              .assuming(Value.scalar(first), false)
              .map(t -> PathEnd.of(t, Value.UNIT))
              .orElse(List.of());
      case STOP -> {
        exits = true;
        yield List.of();
      }
      case RAISE ->
          matching.spellOut(first, trail).stream()
              .<PathEnd>map(
                  t -> new PathEnd.Thrown(t, (Value.Built) t.resolve(first), null, place, null))
              .toList();
      case EQ, NE, SAME, NOT_SAME ->
          PathEnd.of(trail, Value.truth(equality(builtin, first, values.get(1), place)));
      case LT, LE, GT, GE, COMPARE, MIN, MAX -> order(builtin, first, values.get(1), trail, place);
      case DIV, MOD, FLOAT_DIV ->
          divide(builtin, Value.scalar(first), Value.scalar(values.get(1)), type, trail, place);
      default ->
          List.of(
              encoding.small(
                  trail,
                  new Value.Unknown(
                      arithmetic(builtin, values.stream().map(Value::scalar).toList()), type)));
    };
  }

  /** Returns where the condition holds, and fails where it does not but {@code also} does. */
  private static List<PathEnd> check(
      Trail trail, Term condition, Term also, FailurePoint site, Value result) {
    List<PathEnd> outcomes = new ArrayList<>();

    trail
        .assuming(Terms.not(condition), false)
        .flatMap(t -> t.assuming(also, false))
        .ifPresent(t -> outcomes.add(PathEnd.Thrown.at(site, t)));
    trail.assuming(condition, false).ifPresent(t -> outcomes.add(new PathEnd.Returned(t, result)));
    return outcomes;
  }

  private static Term of(Op op, Term... arguments) {
    return Simplifier.atRoot(new App(op, List.of(arguments)));
  }

  private static Term arithmetic(Builtin builtin, List<Term> terms) {
    Term x = terms.get(0);
    return switch (builtin) {
      case NOT -> Terms.not(x);
      case TO_FLOAT -> of(Op.TO_REAL, x);
      case FLOOR -> of(Op.TO_REAL, of(Op.TO_INT, x));
      case TRUNCATE -> towardsZero(x, magnitude -> of(Op.TO_INT, magnitude));
      default -> of(Op.valueOf(builtin.name()), terms.toArray(Term[]::new));
    };
  }

  private static Term zero(Term like) {
    return new Term.Num(Rational.ZERO, like.sort());
  }

  /** OCaml rounds towards zero, and SMT-LIB agrees only on what is not negative. */
  private static Term towardsZero(Term x, UnaryOperator<Term> operation) {
    return of(
        Op.ITE,
        of(Op.GE, x, zero(x)),
        operation.apply(x),
        of(Op.NEG, operation.apply(of(Op.NEG, x))));
  }

  private List<PathEnd> divide(
      Builtin builtin, Term x, Term y, OcamlType type, Trail trail, Place place) {
    Term defined = Terms.not(Simplifier.equation(y, zero(y)));
    if (builtin == Builtin.FLOAT_DIV) {
      // The logic leaves this formula open, so a goal that reaches it is neither proved nor
      // refuted.
      Term open = Terms.app(Op.GT, Terms.app(Op.REAL_DIV, x, y), zero(y));
      return check(
          trail,
          defined,
          open,
          new FailurePoint(FailurePoint.Kind.FLOAT_DIVISION, place),
          new Value.Unknown(of(Op.REAL_DIV, x, y), type));
    }
    Value result =
        new Value.Unknown(
            towardsZero(x, magnitude -> of(builtin == Builtin.DIV ? Op.DIV : Op.MOD, magnitude, y)),
            type);
    return PathEnd.then(
        check(
            trail,
            defined,
            Terms.TRUE,
            new FailurePoint(FailurePoint.Kind.DIVISION, place),
            result),
        (t, value) -> List.of(encoding.small(t, value)));
  }

  private Term equality(Builtin builtin, Value left, Value right, Place place) {
    OcamlType type = left.type();
    if (type.holds(TypeDefinition.ARROW)
        || (type.holds(TypeDefinition.EXN)
            && knowledge.constructors(TypeDefinition.EXN).stream()
                .anyMatch(c -> OcamlType.tuple(c.fields()).holds(TypeDefinition.ARROW)))) {
      throw Unsupported.at(place, "comparisons of values that can hold functions");
    }
    if ((builtin == Builtin.SAME || builtin == Builtin.NOT_SAME)
        && !isImmediate(left)
        && !isImmediate(right)) {
      throw Unsupported.at(
          place, "physical comparisons (==, !=) at the type " + new TypeText().of(type));
    }
    Term equation = Simplifier.equation(encoding.term(left), encoding.term(right));
    return builtin == Builtin.EQ || builtin == Builtin.SAME ? equation : Terms.not(equation);
  }

  /** Whether it is no pointer, so that physical equality with it is equality. */
  private static boolean isImmediate(Value value) {
    TypeDefinition family = value.type().family();
    return family.equals(TypeDefinition.INT)
        || family.equals(TypeDefinition.BOOL)
        || family.equals(TypeDefinition.UNIT)
        || (family.kind == TypeDefinition.Kind.VARIANT
            && (value instanceof Value.Built built
                ? built.fields().isEmpty()
                : family.constructors.stream().allMatch(c -> c.fields().isEmpty())));
  }

  private List<PathEnd> order(Builtin builtin, Value left, Value right, Trail trail, Place place) {
    OcamlType type = left.type();
    if (type.holds(TypeDefinition.ARROW, TypeDefinition.EXN, TypeDefinition.STRING)) {
      throw Unsupported.at(place, "ordered comparisons of functions, strings or exceptions");
    }
    if (type.family().kind == TypeDefinition.Kind.ABSTRACT
        && knowledge.ordered.add(type.family())) {
      throw new PassFacts.Outdated();
    }
    if (type.family().constructors.isEmpty()) {
      return order(builtin, rank(left), rank(right), left, right, trail);
    }
    FunctionCode comparison =
        new FunctionCode(
            knowledge.comparisons.computeIfAbsent(type, StructuralCompare::of), Map.of());
    return PathEnd.then(
        calls.call(comparison, List.of(left, right), trail, place),
        (t, sign) ->
            builtin == Builtin.COMPARE
                ? PathEnd.of(t, sign)
                : order(builtin, Value.scalar(sign), Terms.integer(0), left, right, t));
  }

  private static Term rank(Value value) {
    Term term = Value.scalar(value);
    return value.type().is(TypeDefinition.BOOL)
        ? of(Op.ITE, term, Terms.integer(1), Terms.integer(0))
        : term;
  }

  /** The two values are ordered as the numbers {@code x} and {@code y} are. */
  private List<PathEnd> order(
      Builtin builtin, Term x, Term y, Value left, Value right, Trail trail) {
    if (builtin == Builtin.COMPARE) {
      return PathEnd.fork(
          trail,
          of(Op.LT, x, y),
          less -> sign(less, -1),
          rest ->
              PathEnd.fork(rest, of(Op.EQ, x, y), same -> sign(same, 0), more -> sign(more, 1)));
    }
    if (builtin != Builtin.MIN && builtin != Builtin.MAX) {
      return PathEnd.of(trail, Value.truth(of(Op.valueOf(builtin.name()), x, y)));
    }
    Term takesLeft = of(builtin == Builtin.MIN ? Op.LE : Op.GE, x, y);
    return left.type().family().constructors.isEmpty()
        ? List.of(
            encoding.small(
                trail,
                new Value.Unknown(
                    of(Op.ITE, takesLeft, Value.scalar(left), Value.scalar(right)), left.type())))
        : PathEnd.fork(trail, takesLeft, t -> PathEnd.of(t, left), t -> PathEnd.of(t, right));
  }

  private static List<PathEnd> sign(Trail trail, int sign) {
    return PathEnd.of(trail, new Value.Unknown(Terms.integer(sign), TypeDefinition.INT.of()));
  }
}
