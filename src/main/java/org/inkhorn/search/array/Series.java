package org.inkhorn.search.array;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Linear;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.jspecify.annotations.Nullable;

/** Closed forms for what the rounds of a loop add up. */
final class Series {
  private static final int MOST_EXTREMES = 6;
  private static final Rational SIX = Rational.of(6);

  private Series() {}

  /** A sum of conditional terms, or of remainders, may be bounded by the sum of one of these. */
  static List<Term> extremes(Term summand) {
    Set<Term> found = new LinkedHashSet<>();
    collectExtremes(summand, found, 3);
    return found.stream().limit(MOST_EXTREMES).toList();
  }

  private static void collectExtremes(Term term, Set<Term> found, int depth) {
    Term choice =
        Terms.subterms(List.of(term))
            .filter(part -> Terms.is(part, Op.ITE) || Terms.is(part, Op.MOD))
            .findFirst()
            .orElse(null);
    if (choice == null) {
      found.add(term);
    } else if (depth > 0) {
      List<Term> parts = Terms.arguments(choice);
      List<Term> sides =
          Terms.is(choice, Op.ITE)
              ? parts.subList(1, 3)
              : List.of(Sums.ZERO, Sums.minus(parts.get(1), Sums.ONE));
      for (Term side : sides) {
        collectExtremes(Cells.tidy(Cells.replace(term, Map.of(choice, side))), found, depth - 1);
      }
    }
  }

  /**
   * The sum of the summand over the loop's first {@code count} rounds, by Newton's forward
   * differences, which is exact up to degree two. Null if the summand depends on more than
   * counters.
   */
  static @Nullable Term sum(LoopShape loop, Term summand, Term count) {
    Term first = loop.atStart(summand);
    Term second = loop.atStart(loop.after(Sums.ONE, summand));
    Term third = loop.atStart(loop.after(Terms.integer(2), summand));
    if (first == null || second == null || third == null || Cells.occurIn(summand)) {
      return null;
    }
    Term slope = Sums.minus(second, first);
    Term bend = Sums.minus(Sums.minus(third, second), slope);
    Term pairs = Terms.app(Op.MUL, count, Sums.minus(count, Sums.ONE));
    Term sixfold =
        expanded(
            Terms.app(
                Op.ADD,
                Terms.app(Op.MUL, Sums.number(SIX), count, first),
                Terms.app(Op.MUL, Terms.integer(3), pairs, slope),
                Terms.app(Op.MUL, pairs, Sums.minus(count, Terms.integer(2)), bend)));
    for (int common : List.of(6, 3, 2)) {
      Term reduced = Sums.quotient(sixfold, Rational.of(common));
      if (!Terms.is(reduced, Op.DIV)) {
        return Sums.quotient(reduced, Rational.of(6 / common));
      }
    }
    return Sums.quotient(sixfold, SIX);
  }

  /** With its products multiplied out. */
  private static Term expanded(Term term) {
    Linear sum = Linear.of(term);
    Term result = Sums.number(sum.constant());
    for (Map.Entry<Term, Rational> part : sum.coefficients().entrySet()) {
      Term product = Sums.number(part.getValue());
      if (Terms.is(part.getKey(), Op.MUL)) {
        for (Term factor : Terms.arguments(part.getKey())) {
          product = distributed(product, expanded(factor));
        }
      } else {
        product = Sums.times(part.getValue(), part.getKey());
      }
      result = Sums.plus(result, product);
    }
    return result;
  }

  private static Term distributed(Term left, Term right) {
    Term result = Sums.ZERO;
    for (List<Term> first : monomials(left)) {
      for (List<Term> second : monomials(right)) {
        List<Term> factors = new ArrayList<>(CellFact.both(first, second));
        factors.sort(Comparator.comparingInt(Term::hashCode));
        result = Sums.plus(result, new App(Op.MUL, factors));
      }
    }
    return result;
  }

  /** The factors of each part of an expanded sum. */
  private static List<List<Term>> monomials(Term term) {
    Linear sum = Linear.of(term);
    List<List<Term>> monomials = new ArrayList<>(List.of(List.of(Sums.number(sum.constant()))));
    sum.coefficients()
        .forEach(
            (part, factor) ->
                monomials.add(
                    CellFact.both(
                        List.of(Sums.number(factor)),
                        Terms.is(part, Op.MUL) ? Terms.arguments(part) : List.of(part))));
    return monomials;
  }
}
