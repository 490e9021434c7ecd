package org.inkhorn.search.induction;

import java.util.function.Function;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Term;
import org.inkhorn.search.branch.Branch;
import org.inkhorn.search.branch.BranchAtom;
import org.inkhorn.search.plan.Plan;
import org.jspecify.annotations.Nullable;

/**
 * Closes a branch without a new induction: by propagation, case splits, and trying lemmas in all
 * directions.
 */
final class CaseAnalysis {
  private static final int SPLITS_TRIED = 3;
  private static final int NEW_ATOMS_A_ROUND = 16;

  private final ProverContext context;

  CaseAnalysis(ProverContext context) {
    this.context = context;
  }

  /** The step that takes a value apart, after adding its Domain atom if the branch has none. */
  static Step takeApart(Branch branch, Term value) {
    BranchAtom domain =
        branch.find(
            node ->
                node.isLive()
                    && Domain.is(node.predicate())
                    && node.atom().argument(0).equals(value));
    return new Step.Unfold(
        (domain == null ? branch.add(new Step.AddDomain(value)) : domain).name());
  }

  /** Takes a branching step and proves every case. */
  @Nullable Plan each(Branch branch, Step step, Function<Branch, @Nullable Plan> prove) {
    context.fuel.tick();
    return branch.proveCases(step, prove);
  }

  /**
   * Propagates and makes the forced splits; {@code stuck} is asked about each case that remains.
   */
  @Nullable Plan settle(Branch branch, Function<Branch, @Nullable Plan> stuck) {
    if (Propagation.run(context, branch)) {
      return branch.then(Plan.VALID);
    }
    BranchAtom forced = SplitChoices.forced(context, branch);
    Term flag = forced == null ? SplitChoices.hidingFlag(branch) : null;
    Step split =
        forced != null
            ? new Step.Unfold(forced.name())
            : flag != null ? new Step.Cases(flag) : null;
    Plan plan =
        split == null ? stuck.apply(branch) : each(branch, split, child -> settle(child, stuck));
    return plan == null ? null : branch.then(plan);
  }

  /**
   * With at most that many optional splits, and that many speculative rounds of lemmas, on any
   * path.
   */
  @Nullable Plan close(Branch branch, int splits, int rounds) {
    return settle(branch, stuck -> closeStuck(stuck, splits, rounds));
  }

  @Nullable Plan closeStuck(Branch stuck, int splits, int rounds) {
    Plan plan =
        rounds > 0
            ? afterSpeculating(stuck, Rewriter.Reach.ALL, more -> closeStuck(more, 0, rounds - 1))
            : null;
    return plan != null || splits == 0
        ? plan
        : afterSplitting(
            stuck, SPLITS_TRIED, child -> closeStuck(child, splits - 1, Math.min(rounds, 1)));
  }

  @Nullable Plan afterSpeculating(
      Branch stuck, Rewriter.Reach reach, Function<Branch, @Nullable Plan> next) {
    Branch copy = stuck.copy();
    return Rewriter.round(
            copy,
            context,
            reach,
            Math.min(Propagation.MOST_ATOMS, copy.nodes().size() + NEW_ATOMS_A_ROUND))
        ? settle(copy, next)
        : null;
  }

  @Nullable Plan afterSplitting(Branch stuck, int tries, Function<Branch, @Nullable Plan> next) {
    for (Function<Branch, Step> split :
        SplitChoices.optional(
                context, stuck, context.effort() > 1 ? Integer.MIN_VALUE : SplitChoices.PROMISING)
            .stream()
            .limit(tries)
            .toList()) {
      Branch copy = stuck.copy();
      Plan plan = each(copy, split.apply(copy), child -> settle(child, next));
      if (plan != null) {
        return copy.then(plan);
      }
    }
    return null;
  }
}
