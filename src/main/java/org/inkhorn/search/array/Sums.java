package org.inkhorn.search.array;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Linear;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.jspecify.annotations.Nullable;

/** Integer terms and comparisons, each in one spelling, so that equal guesses are seen to be. */
final class Sums {
  static final Term ZERO = Terms.integer(0);
  static final Term ONE = Terms.integer(1);

  private Sums() {}

  static Term plus(Term left, Term right) {
    return sorted(Terms.app(Op.ADD, left, right));
  }

  static Term minus(Term left, Term right) {
    return sorted(Terms.app(Op.SUB, left, right));
  }

  static Term times(Rational factor, Term term) {
    return sorted(Terms.app(Op.MUL, number(factor), term));
  }

  static Term number(Rational value) {
    return new Term.Num(value, Sort.INT);
  }

  /** The sum with its parts in a fixed order. */
  static Term sorted(Term term) {
    Linear sum = Linear.of(term);
    return build(sum.coefficients(), sum.constant());
  }

  /** Without {@code div} if the divisor goes into every coefficient. */
  static Term quotient(Term term, Rational divisor) {
    Linear sum = Linear.of(term);
    Map<Term, Rational> parts = new HashMap<>();
    sum.coefficients().forEach((part, factor) -> parts.put(part, factor.over(divisor)));
    Rational constant = sum.constant().over(divisor);
    return constant.isInteger() && parts.values().stream().allMatch(Rational::isInteger)
        ? build(parts, constant)
        : Terms.app(Op.DIV, term, number(divisor));
  }

  /** An integer comparison as a term that is at most zero; null for any other formula. */
  static @Nullable Term excess(Term formula) {
    if (!(formula instanceof App app && app.symbol() instanceof Op op)
        || !app.argument(0).sort().equals(Sort.INT)) {
      return null;
    }
    return switch (op) {
      case LE -> minus(app.argument(0), app.argument(1));
      case LT -> minus(plus(app.argument(0), ONE), app.argument(1));
      case GE -> minus(app.argument(1), app.argument(0));
      case GT -> minus(plus(app.argument(1), ONE), app.argument(0));
      default -> null;
    };
  }

  /** That the term is at most zero, with nothing subtracted on either side. */
  static Term atMostZero(Term term) {
    Linear sum = Linear.of(term);
    if (sum.isConstant()) {
      return Terms.truth(sum.constant().signum() <= 0);
    }
    return sum.constant().equals(Rational.ONE)
        ? balanced(Op.LT, Linear.difference(term, ONE))
        : balanced(Op.LE, sum);
  }

  static Term equal(Term one, Term other) {
    Linear sum = Linear.of(minus(one, other));
    if (sum.isConstant()) {
      return Terms.truth(sum.constant().signum() == 0);
    }
    Term leading = Collections.max(sum.coefficients().keySet(), order());
    boolean added = sum.coefficients().getOrDefault(leading, Rational.ZERO).signum() > 0;
    return balanced(Op.EQ, added ? sum : Linear.difference(other, one));
  }

  /** The value of the variable at which one of the formulas is only just true, if there is one. */
  static @Nullable Term boundary(Collection<Term> formulas, Var variable) {
    for (Term formula : Terms.subterms(formulas).toList()) {
      Term excess = excess(formula);
      Term value = excess == null ? null : Linear.of(excess).solveFor(variable);
      if (value != null && !Terms.variables(value).contains(variable)) {
        return value;
      }
    }
    return null;
  }

  private static Term balanced(Op op, Linear sum) {
    Map<Term, Rational> left = new HashMap<>();
    Map<Term, Rational> right = new HashMap<>();
    sum.coefficients()
        .forEach((part, factor) -> (factor.signum() > 0 ? left : right).put(part, factor.abs()));
    boolean onLeft = left.isEmpty() || (!right.isEmpty() && sum.constant().signum() > 0);
    return Terms.app(
        op,
        build(left, onLeft ? sum.constant() : Rational.ZERO),
        build(right, onLeft ? Rational.ZERO : sum.constant().negate()));
  }

  private static Term build(Map<Term, Rational> parts, Rational constant) {
    Term sum = number(constant);
    for (Term part : parts.keySet().stream().sorted(order()).toList()) {
      Term factor = number(parts.getOrDefault(part, Rational.ZERO));
      sum = Terms.app(Op.ADD, sum, Terms.app(Op.MUL, factor, part));
    }
    return Linear.of(sum).toTerm();
  }

  private static Comparator<Term> order() {
    return Comparator.comparingInt(Term::size).thenComparingInt(Term::hashCode);
  }
}
