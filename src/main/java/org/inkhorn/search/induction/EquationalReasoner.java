package org.inkhorn.search.induction;

import java.util.List;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.search.branch.Branch;
import org.inkhorn.search.branch.BranchAtom;
import org.inkhorn.search.branch.ClauseFit;
import org.inkhorn.search.branch.Oracle;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.testing.ClauseRunner;
import org.jspecify.annotations.Nullable;

/**
 * What the induction prover knows about functions, for a prover of another kind: it evaluates,
 * merges and makes calls, and rewrites with the hypotheses and lemmas that conclude a formula.
 * Those that conclude atoms are left to the caller.
 */
public final class EquationalReasoner {

  private static final int NEW_ATOMS_A_ROUND = 10;

  private final ProverContext context;

  /** It starts with the lemmas of the job's task. */
  public EquationalReasoner(Job job) {
    context = new ProverContext(job);
    context.rewriteWithFormulasOnly();
  }

  public ClauseRunner runner() {
    return context.runner;
  }

  public Oracle oracle() {
    return context.oracle;
  }

  public Fuel fuel() {
    return context.fuel;
  }

  /** The lemma must be in the job's library. */
  public void learn(Claim lemma) {
    context.learn(lemma, false);
  }

  public Branch start(Judgment goal) {
    return context.start(goal);
  }

  /** Draws the conclusions that need no choice. Returns whether the branch is closed. */
  public boolean propagate(Branch branch) {
    return Propagation.run(context, branch);
  }

  /** One round of rewriting in every direction. Returns whether anything applied. */
  public boolean speculate(Branch branch) {
    int mostAtoms = Math.min(Propagation.MOST_ATOMS, branch.nodes().size() + NEW_ATOMS_A_ROUND);
    return Rewriter.round(branch, context, Rewriter.Reach.ALL, mostAtoms);
  }

  /** The clauses that may have derived the atom, given the branch's conditions. */
  public List<ClauseFit> feasible(Branch branch, BranchAtom node) {
    return context.feasible(branch, node);
  }

  /** Whether tests or a lemma say that the function has a result, where it is called. */
  public boolean isCallable(Predicate function) {
    return context.functions.isCallable(function);
  }

  /** The atom for a call, made if it is not there. Null unless the function is shown total. */
  public @Nullable BranchAtom call(
      Branch branch, Predicate function, List<Term> inputs, int distance) {
    return context.functions.call(branch, function, inputs, distance);
  }

  /** A variable of the branch that stands under a selector or tester, if there is one. */
  public static @Nullable Term inspected(Branch branch) {
    return SplitChoices.inspected(branch, false);
  }

  /** The step that takes a value apart, after adding its Domain atom if the branch has none. */
  public static Step takeApart(Branch branch, Term value) {
    return CaseAnalysis.takeApart(branch, value);
  }
}
