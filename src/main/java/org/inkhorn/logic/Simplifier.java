package org.inkhorn.logic;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Rewrites a term into a tidier one with the same value in every interpretation. */
public final class Simplifier {
  /**
   * A term of more nodes than this is not tidied anew at each level, which would take quadratic
   * time: its sums and junctions are collected once, and its quantifiers keep unused variables.
   */
  private static final int LARGE = 1000;

  private Simplifier() {}

  public static Atom simplify(Atom atom) {
    return atom.map(Simplifier::simplify);
  }

  public static Term simplify(Term term) {
    if (term instanceof Term.Quantified q) {
      Term body = simplify(q.body());
      if (isLarge(body)) {
        return new Term.Quantified(q.universal(), q.variables(), body);
      }
      return q.universal() ? Terms.forall(q.variables(), body) : Terms.exists(q.variables(), body);
    }
    return term instanceof App app ? atRoot(operands(app)) : term;
  }

  /**
   * Simplifies the arguments, but for the large ones that {@link #atRoot} will take apart anyway.
   */
  private static App operands(App app) {
    return app.map(
        argument ->
            argument instanceof App inner && isLarge(inner) && merges(app.symbol(), inner.symbol())
                ? operands(inner)
                : simplify(argument));
  }

  private static boolean merges(Symbol outer, Symbol inner) {
    boolean junction = outer == Op.AND || outer == Op.OR;
    return junction ? inner.equals(outer) : (isSum(outer) && isSum(inner));
  }

  private static boolean isSum(Symbol symbol) {
    return symbol == Op.ADD || symbol == Op.SUB || symbol == Op.NEG;
  }

  /** A quantifier does not keep its size, so a run of them is counted only as far as matters. */
  private static boolean isLarge(Term term) {
    int quantifiers = 0;
    Term body = term;
    while (quantifiers <= LARGE && body instanceof Term.Quantified quantified) {
      body = quantified.body();
      quantifiers++;
    }
    return quantifiers > LARGE || quantifiers + body.size() > LARGE;
  }

  /** Simplifies an application whose arguments are simplified already. */
  public static Term atRoot(App app) {
    if (app.symbol() instanceof Op op) {
      return operation(op, app);
    }
    if (app.symbol() instanceof Symbol.Selector selector
        && Terms.is(app.argument(0), selector.constructor())) {
      return Terms.arguments(app.argument(0)).get(selector.field());
    }
    if (app.symbol() instanceof Symbol.Tester tester) {
      if (Terms.constructor(app.argument(0)) != null) {
        return Terms.truth(Terms.is(app.argument(0), tester.constructor()));
      }
      return tester.constructor().sort().constructors().size() == 1 ? Terms.TRUE : app;
    }
    return app;
  }

  private static Term operation(Op op, App app) {
    Term first = app.argument(0);
    return switch (op) {
      case NOT -> Terms.not(first);
      case AND -> Terms.and(app.arguments());
      case OR -> Terms.or(app.arguments());
      case IMPLIES ->
          first instanceof Term.Truth || app.argument(1) instanceof Term.Truth
              ? Terms.or(Terms.not(first), app.argument(1))
              : app;
      case ITE ->
          first.equals(Terms.FALSE)
              ? app.argument(2)
              : first.equals(Terms.TRUE) || app.argument(1).equals(app.argument(2))
                  ? app.argument(1)
                  : app;
      case EQ -> equation(first, app.argument(1));
      case ADD, SUB, NEG, MUL -> Linear.of(app).toTerm();
      case LT, LE, GT, GE -> comparison(op, first, app.argument(1));
      case DIV, MOD, REAL_DIV, ABS, TO_REAL, TO_INT ->
          app.arguments().stream().allMatch(Term.Num.class::isInstance)
              ? Objects.requireNonNullElse(Evaluator.apply(op, app.arguments()), app)
              : app;
      default -> app;
    };
  }

  /** The equation between two simplified terms, simplified. */
  public static Term equation(Term left, Term right) {
    if (left.equals(right)) {
      return Terms.TRUE;
    }
    if (left.sort().isNumeric()) {
      return comparison(Op.EQ, left, right);
    }
    if (right instanceof Term.Truth) {
      return right.equals(Terms.TRUE) ? left : Terms.not(left);
    }
    if (left instanceof Term.Truth) {
      return equation(right, left);
    }
    if (left instanceof Term.Bits && right instanceof Term.Bits) {
      return Terms.FALSE;
    }
    Symbol.Constructor constructor = Terms.constructor(left);
    if (constructor == null || Terms.constructor(right) == null) {
      return Terms.eq(left, right);
    }
    if (!Terms.is(right, constructor)) {
      return Terms.FALSE;
    }
    List<Term> fields = new ArrayList<>();
    for (int i = 0; i < constructor.fieldSorts().size(); i++) {
      fields.add(equation(Terms.arguments(left).get(i), Terms.arguments(right).get(i)));
    }
    return Terms.and(fields);
  }

  private static Term comparison(Op op, Term left, Term right) {
    Linear difference = Linear.difference(left, right);
    return difference.isConstant()
        ? Terms.truth(Evaluator.compares(op, difference.constant().signum()))
        : Terms.app(op, left, right);
  }
}
