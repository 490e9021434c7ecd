package org.inkhorn.search.invariant;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.junit.jupiter.api.Test;

class NumericDomainsTest {
  private static final Var X = new Var("x", Sort.INT);
  private static final Var Y = new Var("y", Sort.INT);

  private static Map<Var, Term> point(int x, int y) {
    return Map.of(X, Terms.integer(x), Y, Terms.integer(y));
  }

  private static boolean holds(List<Term> formulas, int x, int y) {
    return Terms.TRUE.equals(Evaluator.evaluate(Terms.and(formulas), point(x, y)));
  }

  @Test
  void anAffineHullGrowsFromAPointToALineToThePlane() {
    AffineHull hull = new AffineHull(List.of(X, Y));
    assertThat(hull.add(point(0, 1))).isTrue();
    assertThat(hull.equations(8)).hasSize(2);
    assertThat(hull.add(point(1, 3))).isTrue();
    assertThat(hull.add(point(2, 5))).isFalse();
    assertThat(holds(hull.equations(8), 10, 21)).isTrue();
    assertThat(holds(hull.equations(8), 10, 20)).isFalse();
    assertThat(hull.add(point(0, 0))).isTrue();
    assertThat(hull.equations(8)).isEmpty();
  }

  @Test
  void boundsJumpToThresholdsAndKeepARemainder() {
    TermBounds bounds =
        new TermBounds(X, new TreeSet<>(List.of(Rational.ZERO, Rational.of(20))), true);
    assertThat(bounds.add(point(4, 0))).isTrue();
    assertThat(bounds.add(point(10, 0))).isTrue();
    assertThat(bounds.add(point(16, 0))).isFalse();
    List<Term> formulas = new ArrayList<>();
    bounds.addFormulas(formulas);
    assertThat(Stream.iterate(-10, x -> x < 30, x -> x + 1).filter(x -> holds(formulas, x, 0)))
        .containsExactly(4, 10, 16);
  }
}
