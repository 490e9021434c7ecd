package org.inkhorn.search.induction;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.Branch;
import org.inkhorn.search.branch.NormalForm;
import org.inkhorn.search.plan.Plan;
import org.jspecify.annotations.Nullable;

/**
 * A last try at a stuck goal with the lemmas that the user stated, in ways that would cost too much
 * for every lemma at every step. It chains forwards through lemmas that conclude atoms, splits on a
 * lemma's condition, takes facts such as {@code Le(x, x)} at the goal's terms, and builds the outer
 * calls of an equation around the goal's inner ones.
 */
final class LemmaSaturation {
  private static final int ROUNDS = 6;
  private static final int SPLITS = 3;
  private static final int NEW_ATOMS_A_ROUND = 12;

  private final ProverContext context;

  private LemmaSaturation(ProverContext context) {
    this.context = context;
  }

  static @Nullable Plan close(ProverContext context, Branch stuck) {
    if (context.statedRules().stream()
        .allMatch(rule -> rule.hypothesis.head().isBottom() && rule.innerTriggers.isEmpty())) {
      return null;
    }
    LemmaSaturation saturation = new LemmaSaturation(context);
    Branch branch = stuck.copy();
    boolean changed = saturation.addFacts(branch);
    return context.cases.settle(branch, next -> saturation.chain(next, ROUNDS, SPLITS, changed));
  }

  private @Nullable Plan chain(Branch stuck, int rounds, int splits, boolean changed) {
    Branch branch = stuck.copy();
    Rewriter.Progress progress =
        rounds == 0
            ? new Rewriter.Progress(false, null)
            : Rewriter.lastRound(branch, context, room(branch));
    if (progress.applied()) {
      return context.cases.settle(branch, next -> chain(next, rounds - 1, splits, true));
    }
    Term condition = progress.undecided();
    Plan plan = changed ? context.cases.closeStuck(stuck, 0, 1) : null;
    if (plan != null || condition == null || splits == 0) {
      return plan;
    }
    plan =
        context.cases.each(
            branch,
            new Step.Cases(condition),
            each -> context.cases.settle(each, next -> chain(next, rounds, splits - 1, true)));
    return plan == null ? null : branch.then(plan);
  }

  /** Takes each fact that has at most one variable, and that some lemma or hypothesis asks for. */
  private boolean addFacts(Branch branch) {
    int before = branch.nodes().size();
    int most = room(branch);
    Set<Term> terms = new LinkedHashSet<>(branch.liveArguments());
    for (RewriteRule fact : context.statedRules()) {
      if (!fact.premises.isEmpty() || fact.variables.size() > 1 || !isAskedFor(fact, branch)) {
        continue;
      }
      List<Map<Var, Term>> instances =
          fact.variables.isEmpty()
              ? List.of(Map.of())
              : terms.stream()
                  .filter(term -> term.sort().equals(fact.variables.iterator().next().sort()))
                  .map(term -> Map.of(fact.variables.iterator().next(), term))
                  .toList();
      for (Map<Var, Term> sigma : instances) {
        Term needed = NormalForm.of(fact.hypothesis.constraint(), sigma);
        if (branch.nodes().size() < most
            && !branch.isClosed()
            && (needed.equals(Terms.TRUE) || context.oracle.implies(branch, needed))) {
          context.fuel.tick();
          branch.take(new Step.Apply(fact.hypothesis.name(), List.of(), fact.with(sigma)), 1);
        }
      }
    }
    return branch.nodes().size() > before;
  }

  private boolean isAskedFor(RewriteRule fact, Branch branch) {
    List<Atom> concluded = fact.hypothesis.head().atoms();
    return context.rules(branch).stream()
        .flatMap(rule -> rule.premises.stream())
        .map(Atom::predicate)
        .filter(wanted -> !context.functions.isCallable(wanted))
        .anyMatch(wanted -> concluded.stream().anyMatch(atom -> atom.predicate().equals(wanted)));
  }

  private static int room(Branch branch) {
    return Math.min(Propagation.MOST_ATOMS, branch.nodes().size() + NEW_ATOMS_A_ROUND);
  }
}
