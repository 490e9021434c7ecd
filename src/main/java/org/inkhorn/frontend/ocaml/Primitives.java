package org.inkhorn.frontend.ocaml;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.syntax.Place;

/** The meaning of the built-in operations. */
final class Primitives {
  private final Knowledge knowledge;
  private final Encoding encoding;
  private final Matching matching;
  private final Calls calls;
  private final Set<Site> assertions = new LinkedHashSet<>();
  private boolean exits;

  Primitives(Knowledge knowledge, Encoding encoding, Matching matching, Calls calls) {
    this.knowledge = knowledge;
    this.encoding = encoding;
    this.matching = matching;
    this.calls = calls;
  }

  /** Those that have been run so far. */
  Set<Site> assertions() {
    return assertions;
  }

  /** Whether some path so far has ended at {@code exit}. */
  boolean exits() {
    return exits;
  }

  List<Outcome> draw(Expr.Draw draw, Type type, Trail trail) {
    if (!Encoding.isData(type)) {
      throw Unsupported.at(draw.place(), "externals that return functions, strings or exceptions");
    }
    Value value = encoding.unknown("drawn", type);
    return Outcome.of(
        type.is(Family.UNIT)
            ? trail
            : trail.then(new Trail.Drawn(draw.name(), draw.place(), encoding.term(value), type)),
        value);
  }

  List<Outcome> apply(Expr.Primitive primitive, List<Value> values, Type type, Trail trail) {
    Builtin builtin = primitive.builtin();
    Place place = primitive.place();
    Value first = values.get(0);
    return switch (builtin) {
      case ASSERT -> {
        Site site = new Site(Site.Kind.ASSERTION, place);
        assertions.add(site);
        yield check(trail, Value.scalar(first), Terms.TRUE, site, Value.UNIT);
      }
      case ASSUME ->
          trail
              .assuming(Value.scalar(first), false)
              .map(t -> Outcome.of(t, Value.UNIT))
              .orElse(List.of());
      case STOP -> {
        exits = true;
        yield List.of();
      }
      case RAISE ->
          matching.spellOut(first, trail).stream()
              .<Outcome>map(
                  t -> new Outcome.Thrown(t, (Value.Built) t.resolve(first), null, place, null))
              .toList();
      case EQ, NE, SAME, NOT_SAME ->
          Outcome.of(trail, Value.truth(equality(builtin, first, values.get(1), place)));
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
  private static List<Outcome> check(
      Trail trail, Term condition, Term also, Site site, Value result) {
    List<Outcome> outcomes = new ArrayList<>();

    trail
        .assuming(Terms.not(condition), false)
        .flatMap(t -> t.assuming(also, false))
        .ifPresent(t -> outcomes.add(Outcome.Thrown.at(site, t)));
    trail.assuming(condition, false).ifPresent(t -> outcomes.add(new Outcome.Returned(t, result)));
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

  private List<Outcome> divide(
      Builtin builtin, Term x, Term y, Type type, Trail trail, Place place) {
    Term defined = Terms.not(Simplifier.equation(y, zero(y)));
    if (builtin == Builtin.FLOAT_DIV) {
      // The logic leaves this formula open, so a goal that reaches it is neither proved nor
      // refuted.
      Term open = Terms.app(Op.GT, Terms.app(Op.REAL_DIV, x, y), zero(y));
      return check(
          trail,
          defined,
          open,
          new Site(Site.Kind.FLOAT_DIVISION, place),
          new Value.Unknown(of(Op.REAL_DIV, x, y), type));
    }
    Value result =
        new Value.Unknown(
            towardsZero(x, magnitude -> of(builtin == Builtin.DIV ? Op.DIV : Op.MOD, magnitude, y)),
            type);
    return Outcome.then(
        check(trail, defined, Terms.TRUE, new Site(Site.Kind.DIVISION, place), result),
        (t, value) -> List.of(encoding.small(t, value)));
  }

  private Term equality(Builtin builtin, Value left, Value right, Place place) {
    Type type = left.type();
    if (type.holds(Family.ARROW)
        || (type.holds(Family.EXN)
            && knowledge.constructors(Family.EXN).stream()
                .anyMatch(c -> Type.tuple(c.fields()).holds(Family.ARROW)))) {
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
    Family family = value.type().family();
    return family.equals(Family.INT)
        || family.equals(Family.BOOL)
        || family.equals(Family.UNIT)
        || (family.kind == Family.Kind.VARIANT
            && (value instanceof Value.Built built
                ? built.fields().isEmpty()
                : family.constructors.stream().allMatch(c -> c.fields().isEmpty())));
  }

  private List<Outcome> order(Builtin builtin, Value left, Value right, Trail trail, Place place) {
    Type type = left.type();
    if (type.holds(Family.ARROW, Family.EXN, Family.STRING)) {
      throw Unsupported.at(place, "ordered comparisons of functions, strings or exceptions");
    }
    if (type.family().kind == Family.Kind.ABSTRACT && knowledge.ordered.add(type.family())) {
      throw new Knowledge.Outdated();
    }
    if (type.family().constructors.isEmpty()) {
      return order(builtin, rank(left), rank(right), left, right, trail);
    }
    Code comparison =
        new Code(knowledge.comparisons.computeIfAbsent(type, Comparison::of), Map.of());
    return Outcome.then(
        calls.call(comparison, List.of(left, right), trail, place),
        (t, sign) ->
            builtin == Builtin.COMPARE
                ? Outcome.of(t, sign)
                : order(builtin, Value.scalar(sign), Terms.integer(0), left, right, t));
  }

  private static Term rank(Value value) {
    Term term = Value.scalar(value);
    return value.type().is(Family.BOOL)
        ? of(Op.ITE, term, Terms.integer(1), Terms.integer(0))
        : term;
  }

  /** The two values are ordered as the numbers {@code x} and {@code y} are. */
  private List<Outcome> order(
      Builtin builtin, Term x, Term y, Value left, Value right, Trail trail) {
    if (builtin == Builtin.COMPARE) {
      return Outcome.fork(
          trail,
          of(Op.LT, x, y),
          less -> sign(less, -1),
          rest ->
              Outcome.fork(rest, of(Op.EQ, x, y), same -> sign(same, 0), more -> sign(more, 1)));
    }
    if (builtin != Builtin.MIN && builtin != Builtin.MAX) {
      return Outcome.of(trail, Value.truth(of(Op.valueOf(builtin.name()), x, y)));
    }
    Term takesLeft = of(builtin == Builtin.MIN ? Op.LE : Op.GE, x, y);
    return left.type().family().constructors.isEmpty()
        ? List.of(
            encoding.small(
                trail,
                new Value.Unknown(
                    of(Op.ITE, takesLeft, Value.scalar(left), Value.scalar(right)), left.type())))
        : Outcome.fork(trail, takesLeft, t -> Outcome.of(t, left), t -> Outcome.of(t, right));
  }

  private static List<Outcome> sign(Trail trail, int sign) {
    return Outcome.of(trail, new Value.Unknown(Terms.integer(sign), Family.INT.of()));
  }
}
