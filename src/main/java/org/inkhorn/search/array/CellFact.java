package org.inkhorn.search.array;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.inkhorn.logic.Linear;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.jspecify.annotations.Nullable;

/**
 * A candidate for part of an invariant: that these literals never hold together, whatever the
 * {@link #INDICES} are. So {@code 0 <= k < i ==> a[k] = 5} is {@code 0 <= k, k < i, a[k] != 5}.
 */
record CellFact(Set<Term> excluded) {
  /** The free indices that a fact may have beside its predicate's parameters. */
  static final List<Var> INDICES = List.of(new Var("|k", Sort.INT), new Var("|l", Sort.INT));

  static final Var INDEX = INDICES.get(0);

  private static final int LARGEST = 250;

  /** Null if the literals plainly contradict each other, or are too large to be of use. */
  static @Nullable CellFact excluding(Collection<Term> literals) {
    Set<Term> kept = new LinkedHashSet<>();
    Map<Term, Rational> tightest = new LinkedHashMap<>();
    for (Term literal : Terms.conjuncts(Cells.tidy(Terms.and(literals)))) {
      Term excess = Sums.excess(literal);
      if (excess == null) {
        kept.add(literal);
      } else {
        Rational constant = Linear.of(excess).constant();
        tightest.merge(
            Sums.minus(excess, Sums.number(constant)),
            constant,
            BinaryOperator.maxBy(Comparator.naturalOrder()));
      }
    }
    tightest.forEach(
        (sum, constant) -> {
          Rational opposite = tightest.get(Sums.minus(Sums.ZERO, sum));
          kept.add(
              opposite != null && opposite.plus(constant).signum() > 0
                  ? Terms.FALSE
                  : Sums.atMostZero(Sums.plus(sum, Sums.number(constant))));
        });
    return kept.contains(Terms.FALSE)
            || kept.stream().anyMatch(literal -> kept.contains(Terms.not(literal)))
            || Terms.and(kept).size() > LARGEST
        ? null
        : new CellFact(kept);
  }

  static boolean hasIndex(Term term) {
    return !Collections.disjoint(Terms.variables(term), INDICES);
  }

  /** The literals with some more. */
  static List<Term> both(Collection<Term> literals, Collection<Term> more) {
    return Stream.concat(literals.stream(), more.stream()).toList();
  }

  List<Var> indices() {
    return INDICES.stream().filter(Terms.variables(excluded)::contains).toList();
  }

  int size() {
    return formula().size();
  }

  Term formula() {
    return Terms.not(Terms.and(excluded));
  }

  /** The formula as a person writes it, with the range before the property of the cells. */
  Term implication() {
    List<Term> range = new ArrayList<>(excluded);
    range.sort(Comparator.comparing(Cells::occurIn).thenComparing(CellFact::boundsFromAbove));
    if (range.isEmpty()) {
      return Terms.FALSE;
    }
    Term property = cellsFirst(Terms.not(range.remove(range.size() - 1)));
    return range.isEmpty() ? property : Terms.app(Op.IMPLIES, Terms.and(range), property);
  }

  private static boolean boundsFromAbove(Term literal) {
    return Sums.excess(literal) != null && hasIndex(Terms.arguments(literal).get(0));
  }

  private static Term cellsFirst(Term property) {
    List<Term> sides = Terms.arguments(property);
    if (sides.size() != 2 || Cells.occurIn(sides.get(0)) || !Cells.occurIn(sides.get(1))) {
      return property;
    }
    Op turned = Terms.is(property, Op.GE) ? Op.LE : Terms.is(property, Op.GT) ? Op.LT : null;
    return turned == null ? property : Terms.app(turned, sides.get(1), sides.get(0));
  }
}
