package org.inkhorn.search.relational;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.Branch;
import org.inkhorn.search.branch.BranchAtom;
import org.inkhorn.search.branch.ClauseFit;
import org.inkhorn.search.plan.Plan;
import org.jspecify.annotations.Nullable;

/**
 * A case of a proof, after all that can be done without splitting it: atoms that one clause fits
 * are inverted, hypotheses and lemmas are applied, and the head is searched for backwards. It
 * remembers its splits and how far they were tried, so deepening repeats no work.
 */
final class ProofCase {

  private static final int MOST_ROUNDS = 10;
  private static final int FARTHEST_INVERSION = 3;
  private static final int ROUNDS_ON_DEMAND = 3;
  private static final int MOST_COST = 6;
  private static final int MOST_MISSING = 6;

  /** The steps that a case counts for, beside those taken in it. */
  private static final int OVERHEAD = 30;

  /** The steps of the first search backwards. Most cases need far fewer, or have no proof. */
  private static final int FIRST_CHAINING_STEPS = 80;

  private final ChainingContext context;
  private final Effort effort;
  private final Branch branch;

  /** The branch before anything was added to it in the hope of being useful. */
  private final Branch plain;

  private final Obstacles obstacles = new Obstacles();
  private final List<Atom> missing;
  private @Nullable Plan plan;
  private @Nullable List<CaseSplit> splits;
  private int failedWith;
  private int chainingSteps = FIRST_CHAINING_STEPS;

  ProofCase(ChainingContext context, Effort effort, Branch branch) {
    this.context = context;
    this.effort = effort;
    this.branch = branch;
    for (int i = 0; i < OVERHEAD; i++) {
      context.equations().fuel().tick();
    }
    Plan rest = close(branch, obstacles, FIRST_CHAINING_STEPS);
    plain = branch.copy();
    missing = obstacles.missing.stream().limit(MOST_MISSING).toList();
    rest = rest == null ? closeOnDemand(branch, obstacles, FIRST_CHAINING_STEPS) : rest;

    plan = rest == null ? null : branch.then(rest);
  }

  /** What is left to do once the steps that this takes on the branch are taken. */
  private @Nullable Plan close(Branch on, Obstacles met, int steps) {
    for (int round = 0; round < MOST_ROUNDS; round++) {
      if (context.equations().propagate(on)) {
        return Plan.VALID;
      }
      if (!invert(on) && !new ForwardChainer(context, on, met).round(false)) {
        break;
      }
    }
    return on.isClosed() ? Plan.VALID : chainBackwards(on, met, steps);
  }

  private @Nullable Plan chainBackwards(Branch on, Obstacles met, int steps) {
    Head head = on.goal().head();
    if (head.isBottom()) {
      return null;
    }
    Map<Var, Term> values = new HashMap<>();
    head.variables().forEach(variable -> values.put(variable, on.knowledge().normal(variable)));
    HornRule closing = HornRule.closing(head);
    met.missing.clear();
    BackwardChainer chainer = new BackwardChainer(context, on, met);
    Derivation.ByRule found = chainer.enable(closing, values, MOST_COST, steps);
    met.outOfSteps = chainer.isOutOfSteps();
    if (found == null) {
      return null;
    }
    List<String> to = found.establishPremises(on, 0);
    return new Plan(closing.step(on.goal(), to, found.values()), List.of());
  }

  /**
   * Searches backwards again with more steps, if it was their number that ended the last search.
   */
  private @Nullable Plan chainFurther(int steps) {
    if (!obstacles.outOfSteps || steps <= chainingSteps) {
      return null;
    }
    chainingSteps = steps;
    Branch copy = branch.copy();
    Obstacles met = new Obstacles();
    Plan rest = chainBackwards(copy, met, steps);
    obstacles.outOfSteps = met.outOfSteps;
    rest = rest == null ? closeOnDemand(copy, met, steps) : rest;
    return rest == null ? null : copy.then(rest);
  }

  /** Unlike evaluation, inversion may take an argument apart. */
  private boolean invert(Branch on) {
    boolean changed = false;
    for (BranchAtom was : List.copyOf(on.nodes())) {
      BranchAtom node = on.isClosed() ? null : on.node(was.name());
      if (node != null && node.isLive() && node.distance() < FARTHEST_INVERSION) {
        List<ClauseFit> fits = context.equations().feasible(on, node);
        if (fits.size() == 1 && !Domain.is(node.predicate())) {
          on.unfoldOnly(node, fits.get(0).clause());
          changed = true;
        }
      }
    }
    return changed;
  }

  private @Nullable Plan closeOnDemand(Branch on, Obstacles met, int steps) {
    Plan rest = null;
    for (int round = 0;
        rest == null && round < ROUNDS_ON_DEMAND && Demands.meet(context, on, met);
        round++) {
      rest = close(on, met, steps);
    }
    return rest;
  }

  /** Uses every lemma once in every direction, on a copy, since most of what comes is useless. */
  private @Nullable Plan speculate() {
    Branch copy = branch.copy();
    boolean rewritten = context.equations().speculate(copy);
    boolean chained = new ForwardChainer(context, copy, new Obstacles()).round(true);
    Plan rest = rewritten || chained ? close(copy, new Obstacles(), FIRST_CHAINING_STEPS) : null;
    return rest == null ? null : copy.then(rest);
  }

  boolean isOpen() {
    return plan == null;
  }

  /**
   * Searches with splits that cost at most the allowance on any path. A split never makes a goal
   * unprovable, so the one that leaves the fewest cases open is the cheapest, and each that is
   * passed over adds to the cost, as in limited discrepancy search.
   */
  @Nullable Plan prove(int allowance) {
    if (plan != null || allowance <= failedWith) {
      return plan;
    }
    Plan rest = failedWith == 0 ? speculate() : null;
    rest = rest == null ? chainFurther(effort.chainingSteps(allowance)) : rest;
    for (int i = 0; rest == null && i < splits().size(); i++) {
      rest = splits().get(i).prove(each -> each.prove(0));
    }
    if (rest == null && allowance > 1) {
      List<CaseSplit> ranked = new ArrayList<>(splits());
      ranked.sort(Comparator.comparing(CaseSplit::openCases));
      for (int i = 0; rest == null && i < ranked.size(); i++) {
        int left = allowance - i - Math.min(2, ranked.get(i).openCases());
        rest = left > 0 ? ranked.get(i).prove(each -> each.prove(left)) : null;
      }
    }
    failedWith = allowance;
    plan = rest == null ? null : branch.then(rest);
    return plan;
  }

  private List<CaseSplit> splits() {
    if (splits == null) {
      splits =
          SplitRanking.of(context, branch, obstacles).stream()
              .map(step -> CaseSplit.of(context, effort, branch, step))
              .toList();
    }
    return splits;
  }

  /** The inversion that a person would make before looking for a lemma, if there is one. */
  @Nullable CaseSplit inversion() {
    BranchAtom atom = SplitRanking.obvious(context, branch);
    return atom == null
        ? null
        : CaseSplit.of(context, effort, branch, copy -> new Step.Unfold(atom.name()));
  }

  StuckGoal stuck(int induction, int inversions) {
    return StuckGoal.of(plain, missing, induction, inversions, context.runner());
  }
}
