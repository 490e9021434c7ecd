package org.inkhorn.search.invariant;

import java.math.BigInteger;
import java.util.Collection;
import java.util.Map;
import java.util.NavigableSet;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Linear;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.jspecify.annotations.Nullable;

/**
 * The bounds and the remainder of one term, over the points seen so far. The bounds are the
 * interval domain of Cousot and Cousot, widened with thresholds. The remainder is Granger's
 * congruence domain: the modulus is the greatest common divisor of the differences between the
 * values. Both hold at every point seen, and change only finitely often.
 */
final class TermBounds {
  private static final int LARGEST_MODULUS = 30_000;

  private final Term term;
  private final NavigableSet<Rational> thresholds;
  private final boolean congruent;
  private @Nullable Rational first;
  private @Nullable Rational low;
  private @Nullable Rational high;
  private BigInteger modulus = BigInteger.ZERO;

  /** Bounds jump to the next threshold, so that they settle after finitely many points. */
  TermBounds(Term term, NavigableSet<Rational> thresholds, boolean congruent) {
    this.term = term;
    this.thresholds = thresholds;
    this.congruent = congruent && term.sort().equals(Sort.INT);
  }

  boolean add(Map<Var, Term> point) {
    if (first != null
        && low == null
        && high == null
        && (!congruent || modulus.equals(BigInteger.ONE))) {
      return false;
    }
    if (!(Evaluator.evaluate(term, point) instanceof Term.Num number)) {
      return false;
    }
    Rational value = number.value();
    boolean changed = first == null;
    if (first == null || (low != null && value.compareTo(low) < 0)) {
      low = thresholds.floor(value);
      changed = true;
    }
    if (first == null || (high != null && value.compareTo(high) > 0)) {
      high = thresholds.ceiling(value);
      changed = true;
    }
    first = first == null ? value : first;
    BigInteger finer = congruent ? modulus.gcd(value.minus(first).numerator()) : modulus;
    changed |= !finer.equals(modulus);
    modulus = finer;
    return changed;
  }

  void addFormulas(Collection<Term> formulas) {
    if (low != null) {
      formulas.add(bound(Op.GE, low));
    }
    if (high != null) {
      formulas.add(bound(Op.LE, high));
    }
    if (first != null
        && modulus.compareTo(BigInteger.ONE) > 0
        && modulus.compareTo(BigInteger.valueOf(LARGEST_MODULUS)) <= 0) {
      formulas.add(
          Terms.eq(
              Terms.app(Op.MOD, term, Terms.integer(modulus)),
              Terms.integer(first.numerator().mod(modulus))));
    }
  }

  private Term bound(Op op, Rational limit) {
    Term number =
        new Term.Num(
            term.sort().equals(Sort.INT)
                ? Rational.of(op == Op.LE ? limit.floor() : limit.negate().floor().negate())
                : limit,
            term.sort());
    return Terms.is(term, Op.SUB)
        ? Terms.app(
            op,
            Terms.arguments(term).get(0),
            Linear.of(Terms.app(Op.ADD, Terms.arguments(term).get(1), number)).toTerm())
        : Terms.app(op, term, number);
  }
}
