package org.inkhorn.search.invariant;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.plan.Budget;

/**
 * Fits polynomial equations to samples, as in the dynamic invariant generation of DIG (Nguyen,
 * Kapur, Weimer and Forrest). Each monomial is treated as a variable of its own, so the equations
 * are the {@link AffineHull} of the monomials' values. They are only candidates until {@link
 * Houdini} has checked them.
 */
final class Polynomials {
  private static final int MOST_MONOMIALS = 40;
  private static final int MOST_FOR_GUARDS = 3;
  private static final int COEFFICIENT_BITS = 6;

  private Polynomials() {}

  /**
   * Equations of degree 2, or failing that 3, that hold of all samples, or of all on one side of
   * zero.
   */
  static List<Term> fit(List<Var> parameters, List<List<Term>> samples, Budget budget) {
    List<Map<Var, Term>> points =
        samples.stream().map(sample -> Matcher.forced(parameters, sample)).toList();
    List<Term> integers =
        parameters.stream().filter(p -> p.sort().equals(Sort.INT)).map(Term.class::cast).toList();
    List<Term> guards =
        integers.size() > MOST_FOR_GUARDS
            ? List.of()
            : integers.stream()
                .flatMap(x -> Stream.of(Op.GE, Op.LE).map(op -> Terms.app(op, x, Terms.integer(0))))
                .toList();
    for (int degree = 2; degree <= 3; degree++) {
      List<Term> found = new ArrayList<>(equations(integers, points, degree, budget));
      for (Term guard : found.isEmpty() ? guards : List.<Term>of()) {
        List<Map<Var, Term>> side =
            points.stream()
                .filter(point -> Terms.TRUE.equals(Evaluator.evaluate(guard, point)))
                .toList();
        equations(integers, side, degree, budget)
            .forEach(equation -> found.add(Terms.app(Op.IMPLIES, guard, equation)));
      }
      if (!found.isEmpty()) {
        return found;
      }
    }
    return List.of();
  }

  private static List<Term> equations(
      List<Term> integers, List<Map<Var, Term>> points, int degree, Budget budget) {
    // A variable that is a linear function of the others would only give the same equation many
    // times.
    List<Term> free = new ArrayList<>(integers);
    hull(integers, points, budget)
        .equations(Integer.MAX_VALUE)
        .forEach(equation -> free.removeAll(Terms.variables(Terms.arguments(equation).get(0))));
    List<List<Integer>> level = IntStream.range(0, free.size()).mapToObj(List::of).toList();
    List<Term> monomials = new ArrayList<>(free);
    for (int reached = 1; reached < degree && monomials.size() <= MOST_MONOMIALS; reached++) {
      level =
          level.stream()
              .flatMap(
                  m ->
                      IntStream.range(m.get(m.size() - 1), free.size())
                          .mapToObj(i -> Stream.concat(m.stream(), Stream.of(i)).toList()))
              .toList();
      level.forEach(m -> monomials.add(new App(Op.MUL, m.stream().map(free::get).toList())));
    }
    if (monomials.size() > MOST_MONOMIALS || points.size() < monomials.size() + 3) {
      return List.of();
    }
    return hull(monomials, points, budget).equations(COEFFICIENT_BITS).stream()
        .limit(4)
        .map(Polynomials::linearPartFirst)
        .toList();
  }

  /** {@code r = x * y} rather than {@code x * y = r}. */
  private static Term linearPartFirst(Term equation) {
    return Terms.eq(Terms.arguments(equation).get(1), Terms.arguments(equation).get(0));
  }

  private static AffineHull hull(List<Term> features, List<Map<Var, Term>> points, Budget budget) {
    AffineHull hull = new AffineHull(List.copyOf(features));
    for (Map<Var, Term> point : points) {
      budget.check();
      hull.add(point);
    }
    return hull;
  }

  static boolean isNonLinear(Term term) {
    return (Terms.is(term, Op.MUL)
            && Terms.arguments(term).stream()
                    .filter(factor -> !(factor instanceof Term.Num))
                    .count()
                > 1)
        || Terms.arguments(term).stream().anyMatch(Polynomials::isNonLinear);
  }
}
