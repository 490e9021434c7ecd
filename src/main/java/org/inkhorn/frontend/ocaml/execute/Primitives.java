package org.inkhorn.frontend.ocaml.execute;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.inkhorn.frontend.ocaml.parse.Unsupported;
import org.inkhorn.frontend.ocaml.typing.OcamlType;
import org.inkhorn.frontend.ocaml.typing.PrimitiveOp;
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

/**
 * The meaning of each {@link PrimitiveOp}: from the values of its operands, the ways in which a
 * path goes on. See that class for how to add one.
 */
public final class Primitives {
  private final PassFacts facts;
  private final ValueEncoding encoding;
  private final Matching matching;
  private final Application calls;
  private final Set<FailurePoint> assertions = new LinkedHashSet<>();
  private boolean exits;

  Primitives(PassFacts facts, ValueEncoding encoding, Matching matching, Application calls) {
    this.facts = facts;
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

  /**
   * The switch has no default, so a new {@link PrimitiveOp} does not compile until it has a
   * meaning.
   */
  List<PathEnd> apply(
      TypedExpr.Primitive primitive, List<Value> values, OcamlType type, Trail trail) {
    PrimitiveOp op = primitive.op();
    Place place = primitive.place();
    Value first = values.get(0);
    return switch (op) {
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
          PathEnd.of(trail, Value.truth(equality(op, first, values.get(1), place)));
      case LT, LE, GT, GE, COMPARE, MIN, MAX -> order(op, first, values.get(1), trail, place);
      case DIV, MOD, FLOAT_DIV ->
          divide(op, Value.scalar(first), Value.scalar(values.get(1)), type, trail, place);
      case ADD -> calculated(trail, type, of(Op.ADD, values));
      case SUB -> calculated(trail, type, of(Op.SUB, values));
      case MUL -> calculated(trail, type, of(Op.MUL, values));
      case NEG -> calculated(trail, type, of(Op.NEG, values));
      case ABS -> calculated(trail, type, of(Op.ABS, values));
      case NOT -> calculated(trail, type, Terms.not(Value.scalar(first)));
      case TO_FLOAT -> calculated(trail, type, of(Op.TO_REAL, values));
      case FLOOR -> calculated(trail, type, of(Op.TO_REAL, of(Op.TO_INT, values)));
      case TRUNCATE ->
          calculated(trail, type, towardsZero(Value.scalar(first), x -> of(Op.TO_INT, x)));
      // Executor short-circuits the first two, and typing has made applications of the others.
      case AND, OR, PIPE, APPLY -> throw new IllegalArgumentException(op.name());
    };
  }

  /** The one path of an operation that cannot fail. */
  private List<PathEnd> calculated(Trail trail, OcamlType type, Term result) {
    return List.of(encoding.small(trail, new Value.Unknown(result, type)));
  }

  /** Returns where the condition holds, and fails where it does not but {@code also} does. */
  private static List<PathEnd> check(
      Trail trail, Term condition, Term also, FailurePoint site, Value result) {
    List<PathEnd> ends = new ArrayList<>();

    trail
        .assuming(Terms.not(condition), false)
        .flatMap(t -> t.assuming(also, false))
        .ifPresent(t -> ends.add(PathEnd.Thrown.at(site, t)));
    trail.assuming(condition, false).ifPresent(t -> ends.add(new PathEnd.Returned(t, result)));
    return ends;
  }

  private static Term of(Op op, Term... arguments) {
    return Simplifier.atRoot(new App(op, List.of(arguments)));
  }

  private static Term of(Op op, List<Value> operands) {
    return of(op, operands.stream().map(Value::scalar).toArray(Term[]::new));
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
      PrimitiveOp op, Term x, Term y, OcamlType type, Trail trail, Place place) {
    Term defined = Terms.not(Simplifier.equation(y, zero(y)));
    if (op == PrimitiveOp.FLOAT_DIV) {
      // The logic leaves this formula open, so a goal that reaches it is neither proved nor
      // refuted.
      Term open = Terms.app(Op.GT, Terms.app(Op.REAL_DIV, x, y), zero(y));
      FailurePoint site = new FailurePoint(FailurePoint.Kind.FLOAT_DIVISION, place);
      return check(trail, defined, open, site, new Value.Unknown(of(Op.REAL_DIV, x, y), type));
    }
    Value result =
        new Value.Unknown(
            towardsZero(x, magnitude -> of(op == PrimitiveOp.DIV ? Op.DIV : Op.MOD, magnitude, y)),
            type);
    FailurePoint site = new FailurePoint(FailurePoint.Kind.DIVISION, place);
    return PathEnd.then(
        check(trail, defined, Terms.TRUE, site, result),
        (t, value) -> List.of(encoding.small(t, value)));
  }

  private Term equality(PrimitiveOp op, Value left, Value right, Place place) {
    OcamlType type = left.type();
    if (type.holds(TypeDefinition.ARROW)
        || (type.holds(TypeDefinition.EXN)
            && facts.constructors(TypeDefinition.EXN).stream()
                .anyMatch(c -> OcamlType.tuple(c.fields()).holds(TypeDefinition.ARROW)))) {
      throw Unsupported.at(place, "comparisons of values that can hold functions");
    }
    if ((op == PrimitiveOp.SAME || op == PrimitiveOp.NOT_SAME)
        && !isImmediate(left)
        && !isImmediate(right)) {
      throw Unsupported.at(
          place, "physical comparisons (==, !=) at the type " + new TypeText().of(type));
    }
    Term equation = Simplifier.equation(encoding.term(left), encoding.term(right));
    return op == PrimitiveOp.EQ || op == PrimitiveOp.SAME ? equation : Terms.not(equation);
  }

  /** Whether it is no pointer, so that physical equality with it is equality. */
  private static boolean isImmediate(Value value) {
    TypeDefinition definition = value.type().definition();
    return definition.equals(TypeDefinition.INT)
        || definition.equals(TypeDefinition.BOOL)
        || definition.equals(TypeDefinition.UNIT)
        || (definition.kind == TypeDefinition.Kind.VARIANT
            && (value instanceof Value.Built built
                ? built.fields().isEmpty()
                : definition.constructors.stream().allMatch(c -> c.fields().isEmpty())));
  }

  private List<PathEnd> order(PrimitiveOp op, Value left, Value right, Trail trail, Place place) {
    OcamlType type = left.type();
    if (type.holds(TypeDefinition.ARROW, TypeDefinition.EXN, TypeDefinition.STRING)) {
      throw Unsupported.at(place, "ordered comparisons of functions, strings or exceptions");
    }
    if (type.definition().kind == TypeDefinition.Kind.ABSTRACT
        && facts.ordered.add(type.definition())) {
      throw new PassFacts.Outdated();
    }
    if (type.definition().constructors.isEmpty()) {
      return order(op, rank(left), rank(right), left, right, trail);
    }
    FunctionCode comparison =
        new FunctionCode(facts.comparisons.computeIfAbsent(type, StructuralCompare::of), Map.of());
    return PathEnd.then(
        calls.call(comparison, List.of(left, right), trail, place),
        (t, sign) ->
            op == PrimitiveOp.COMPARE
                ? PathEnd.of(t, sign)
                : order(op, Value.scalar(sign), Terms.integer(0), left, right, t));
  }

  private static Term rank(Value value) {
    Term term = Value.scalar(value);
    return value.type().is(TypeDefinition.BOOL)
        ? of(Op.ITE, term, Terms.integer(1), Terms.integer(0))
        : term;
  }

  /** The two values are ordered as the numbers {@code x} and {@code y} are. */
  private List<PathEnd> order(
      PrimitiveOp op, Term x, Term y, Value left, Value right, Trail trail) {
    if (op == PrimitiveOp.COMPARE) {
      return PathEnd.fork(
          trail,
          of(Op.LT, x, y),
          less -> sign(less, -1),
          rest ->
              PathEnd.fork(rest, of(Op.EQ, x, y), same -> sign(same, 0), more -> sign(more, 1)));
    }
    if (op != PrimitiveOp.MIN && op != PrimitiveOp.MAX) {
      return PathEnd.of(trail, Value.truth(of(Op.valueOf(op.name()), x, y)));
    }
    Term takesLeft = of(op == PrimitiveOp.MIN ? Op.LE : Op.GE, x, y);
    return left.type().definition().constructors.isEmpty()
        ? calculated(
            trail, left.type(), of(Op.ITE, takesLeft, Value.scalar(left), Value.scalar(right)))
        : PathEnd.fork(trail, takesLeft, t -> PathEnd.of(t, left), t -> PathEnd.of(t, right));
  }

  private static List<PathEnd> sign(Trail trail, int sign) {
    return PathEnd.of(trail, new Value.Unknown(Terms.integer(sign), TypeDefinition.INT.of()));
  }
}
