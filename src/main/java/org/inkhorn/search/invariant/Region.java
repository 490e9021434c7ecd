package org.inkhorn.search.invariant;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/**
 * What holds at all the points seen so far that satisfy a guard: equations, bounds, and the
 * candidates that no such point has broken. Until a point satisfies the guard, the region's formula
 * is {@code false}. Guards give an invariant its disjunctions, such as one for each phase of a
 * loop.
 */
final class Region {
  private final Term guard;
  private final List<AffineHull> hulls;
  private final List<TermBounds> ranges;
  private final List<Term> candidates;
  private boolean reached;

  Region(Term guard, List<AffineHull> hulls, List<TermBounds> ranges, Collection<Term> candidates) {
    this.guard = guard;
    this.hulls = hulls;
    this.ranges = ranges;
    this.candidates = new ArrayList<>(candidates);
  }

  Term guard() {
    return guard;
  }

  /** Returns whether the formulas changed. */
  boolean add(Map<Var, Term> point) {
    if (Terms.FALSE.equals(Evaluator.evaluate(guard, point))) {
      return false;
    }
    boolean changed = !reached;
    reached = true;
    for (AffineHull hull : hulls) {
      changed |= hull.add(point);
    }
    for (TermBounds range : ranges) {
      changed |= range.add(point);
    }
    return candidates.removeIf(
            candidate -> !Terms.TRUE.equals(Evaluator.evaluate(candidate, point)))
        || changed;
  }

  Set<Term> formulas() {
    if (!reached) {
      return new LinkedHashSet<>(List.of(Terms.FALSE));
    }
    Set<Term> formulas = new LinkedHashSet<>();
    hulls.forEach(hull -> formulas.addAll(hull.equations(Integer.MAX_VALUE)));
    formulas.addAll(candidates);
    ranges.forEach(range -> range.addFormulas(formulas));
    return formulas;
  }

  /** Returns whether there were any. */
  boolean dropNonLinear() {
    return candidates.removeIf(Polynomials::isNonLinear);
  }
}
