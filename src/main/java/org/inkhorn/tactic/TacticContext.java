package org.inkhorn.tactic;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Step;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Claim;
import org.inkhorn.smt.Solver;
import org.inkhorn.syntax.scope.Scope;
import org.inkhorn.tactic.instance.LemmaInstance;

/**
 * What a tactic may use.
 *
 * @param lemmas the theorems of Γ, by the names that they go by here
 * @param generated whether a lemma came with its function, and was not stated or found
 * @param disprovable whether a search may refute a claim by showing that its conclusion fails
 * @param takenNames the names of all statements, proved or not
 * @param makesCalls whether a tactic of format 1 may add the calls that it lacks, or must fail
 */
public record TacticContext(
    Scope scope,
    Map<String, Theorem> lemmas,
    Predicate<String> generated,
    Predicate<Claim> disprovable,
    Supplier<Set<String>> takenNames,
    Provers provers,
    boolean makesCalls) {
  /** This context, with a solver that stands in front of its own. */
  public TacticContext asking(Solver solver) {
    return with(provers.asking(solver));
  }

  public TacticContext with(Provers other) {
    return new TacticContext(scope, lemmas, generated, disprovable, takenNames, other, makesCalls);
  }

  public TacticContext withoutMakingCalls() {
    return new TacticContext(scope, lemmas, generated, disprovable, takenNames, provers, false);
  }

  /**
   * The instances of a lemma that fit the goal, likeliest first: for a monomorphic lemma, itself.
   * Empty if there is no such lemma.
   */
  public List<LemmaInstance> instances(String lemma, Judgment goal) {
    Theorem general = lemmas.get(lemma);
    return general == null ? List.of() : LemmaInstance.fitting(lemma, general, goal);
  }

  /** Has the kernel take a step. A lemma is taken at the sorts of the step's atoms and terms. */
  public Proof step(Proof proof, Step step) {
    return LemmaInstance.step(proof, step, lemmas, provers.solver());
  }
}
