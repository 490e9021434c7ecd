package org.inkhorn.search.invariant;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/**
 * Karr's domain of affine equalities: the linear equations among some terms that hold at every
 * point seen so far. At first every equation holds. A point that breaks some of them removes one,
 * and Gaussian elimination with that one mends the others.
 *
 * <p>The rows are always a basis of the equations that hold. With n terms the hull changes at most
 * n + 1 times, so it needs no widening.
 */
public final class AffineHull {
  private final List<Term> features;

  /** Coefficients of 1 and of each feature. Each row ends in a 1, at a place of its own. */
  private final List<Rational[]> rows = new ArrayList<>();

  /** An equation is solved for its last feature, so the simplest features come first. */
  public AffineHull(List<Term> features) {
    this.features = features;
    for (int i = 0; i <= features.size(); i++) {
      Rational[] row = new Rational[i + 1];
      Arrays.fill(row, Rational.ZERO);
      row[i] = Rational.ONE;
      rows.add(row);
    }
  }

  /** Takes in the values of the features at a point. Returns whether an equation fell. */
  public boolean add(List<Rational> point) {
    Rational[] pivot = null;
    Rational pivotError = Rational.ONE;
    for (Iterator<Rational[]> each = rows.iterator(); each.hasNext(); ) {
      Rational[] row = each.next();
      Rational error = row[0];
      for (int i = 1; i < row.length; i++) {
        if (row[i].signum() != 0) {
          error = error.plus(row[i].times(point.get(i - 1)));
        }
      }
      if (error.signum() == 0) {
        continue;
      }
      if (pivot == null) {
        pivot = row;
        pivotError = error;
        each.remove();
        continue;
      }
      Rational factor = error.over(pivotError);
      for (int i = 0; i < pivot.length; i++) {
        if (pivot[i].signum() != 0) {
          row[i] = row[i].minus(factor.times(pivot[i]));
        }
      }
    }
    return pivot != null;
  }

  /** The same, with the features evaluated; a point where one has no value is passed over. */
  public boolean add(Map<Var, Term> point) {
    List<Term> values = rows.isEmpty() ? null : Evaluator.evaluate(features, point);
    return values != null && add(values.stream().map(value -> ((Term.Num) value).value()).toList());
  }

  /** The equations, with whole coefficients of at most that many bits. */
  public List<Term> equations(int bits) {
    List<Term> equations = new ArrayList<>();
    for (Rational[] row : rows) {
      BigInteger scale =
          Stream.of(row)
              .map(Rational::denominator)
              .reduce(BigInteger.ONE, (a, b) -> a.multiply(b).divide(a.gcd(b)));
      List<Rational> whole = Stream.of(row).map(Rational.of(scale)::times).toList();
      if (row.length > 1
          && whole.stream().skip(1).allMatch(c -> c.numerator().bitLength() <= bits)) {
        equations.add(equation(whole));
      }
    }
    return equations;
  }

  private Term equation(List<Rational> row) {
    Term last = features.get(row.size() - 2);
    Sort sort = last.sort();
    Term rest = new Term.Num(row.get(0).negate(), sort);
    for (int i = 1; i < row.size() - 1; i++) {
      rest =
          Terms.app(
              Op.SUB, rest, Terms.app(Op.MUL, new Term.Num(row.get(i), sort), features.get(i - 1)));
    }
    return Simplifier.simplify(
        Terms.eq(Terms.app(Op.MUL, new Term.Num(row.get(row.size() - 1), sort), last), rest));
  }
}
