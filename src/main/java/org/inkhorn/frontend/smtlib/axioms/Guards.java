package org.inkhorn.frontend.smtlib.axioms;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.inkhorn.frontend.Junction;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Linear;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Sees that conditions cannot hold together, by a small tableau. A branch closes on a formula and
 * its negation, or on two bounds on integers that leave no room. A reader has no solver, and what a
 * file means must not depend on one.
 */
public final class Guards {
  private static final int MAX_STEPS = 2000;

  private int steps;

  private Guards() {}

  /** False if they can both hold, and also if it is not plain that they cannot. */
  public static boolean exclude(Term one, Term other) {
    return new Guards().closes(Terms.conjuncts(Simplifier.simplify(Terms.and(one, other))));
  }

  /**
   * The same condition, without the comparisons that others imply, and with the rest made sharp.
   */
  public static Term tightened(Term condition) {
    List<Term> kept = new ArrayList<>(Terms.conjuncts(Simplifier.simplify(condition)));
    for (int i = 0; i < kept.size(); i++) {
      Term bound = kept.get(i);
      if (slack(bound).isPresent() && (Terms.is(bound, Op.LE) || Terms.is(bound, Op.GE))) {
        Term equal = new App(Op.EQ, Terms.arguments(bound));
        Term strict = new App(Terms.is(bound, Op.LE) ? Op.LT : Op.GT, Terms.arguments(bound));
        Term all = Terms.and(kept);
        kept.set(
            i,
            exclude(all, strict)
                ? equal
                : kept.stream().anyMatch(c -> clash(equal, c)) ? strict : bound);
      }
    }
    for (int i = 0; i < kept.size(); i++) {
      Term part = kept.set(i, Terms.TRUE);
      if (!exclude(Terms.and(kept), Terms.not(part))) {
        kept.set(i, part);
      }
    }
    return Terms.and(kept);
  }

  /** For a comparison of integers, a term that is at least 0 just if it holds. */
  public static Optional<Term> slack(Term condition) {
    if (!(condition instanceof App app)
        || !(app.symbol() instanceof Op op)
        || !List.of(Op.LT, Op.LE, Op.GT, Op.GE).contains(op)
        || !app.argument(0).sort().equals(Sort.INT)) {
      return Optional.empty();
    }
    int larger = op == Op.GT || op == Op.GE ? 0 : 1;
    Term gap = Terms.app(Op.SUB, app.argument(larger), app.argument(1 - larger));
    return Optional.of(op == Op.LT || op == Op.GT ? Terms.app(Op.SUB, gap, Terms.integer(1)) : gap);
  }

  /** Whether the first integer is below the second by a constant. */
  public static boolean isBelow(Term lower, Term upper) {
    Linear gap = Linear.difference(upper, lower);
    return gap.isConstant() && gap.constant().signum() > 0;
  }

  private boolean closes(List<Term> branch) {
    if (++steps > MAX_STEPS) {
      return false;
    }
    if (branch.stream().anyMatch(one -> branch.stream().anyMatch(other -> clash(one, other)))) {
      return true;
    }
    for (Term formula : branch) {
      Junction junction = parts(formula);
      if (junction != null) {
        List<Term> parts =
            junction.parts().stream()
                .map(part -> part.positive() ? part.formula() : Terms.not(part.formula()))
                .toList();
        return junction.conjunctive()
            ? closes(replacing(branch, formula, parts))
            : parts.stream().allMatch(part -> closes(replacing(branch, formula, List.of(part))));
      }
    }
    return false;
  }

  private static @Nullable Junction parts(Term formula) {
    Junction.Part part = new Junction.Part(formula, true).bare();
    List<Term> sides = Terms.arguments(part.formula());
    if (Terms.is(part.formula(), Op.EQ) && sides.get(0).sort().equals(Sort.INT)) {
      Term bounds = Terms.and(new App(Op.LE, sides), new App(Op.GE, sides));
      part = new Junction.Part(bounds, part.positive());
    }
    return Junction.of(part, term -> true);
  }

  private static List<Term> replacing(List<Term> branch, Term formula, List<Term> parts) {
    List<Term> next = new ArrayList<>(branch);
    next.remove(formula);
    next.addAll(parts);
    return next;
  }

  private static boolean clash(Term one, Term other) {
    Term denied = Terms.not(other);
    if (one.equals(Terms.FALSE) || one.equals(denied)) {
      return true;
    }
    if (Terms.is(one, Op.EQ)) {
      return denied.equals(Terms.eq(Terms.arguments(one).get(1), Terms.arguments(one).get(0)));
    }
    return slack(one)
        .flatMap(a -> slack(other).map(b -> isBelow(a, Terms.app(Op.NEG, b))))
        .orElse(false);
  }
}
