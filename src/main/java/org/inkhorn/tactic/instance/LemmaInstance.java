package org.inkhorn.tactic.instance;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Step;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Instantiation;
import org.inkhorn.smt.Solver;

/**
 * A lemma of Γ at some sorts for its type variables. Its claim costs little; its theorem is made
 * when a step first needs it. A monomorphic lemma is its own one instance.
 *
 * @param name the name that the lemma goes by in Γ
 */
public record LemmaInstance(String name, Theorem general, Instantiation sorts) {
  /** The instances that fit the goal, likeliest first. There is at least one. */
  public static List<LemmaInstance> fitting(String name, Theorem general, Judgment goal) {
    List<LemmaInstance> instances = new ArrayList<>();
    for (Instantiation sorts : new GoalSorts(goal).fitting(general.claim(), Instantiation.NONE)) {
      instances.add(new LemmaInstance(name, general, sorts));
    }
    return instances;
  }

  /**
   * {@link Proof#step}, with a polymorphic lemma taken at the sorts of the step's atoms and terms.
   */
  public static Proof step(Proof proof, Step step, Map<String, Theorem> lemmas, Solver solver) {
    if (step instanceof Step.Apply apply && !proof.open().isEmpty()) {
      Judgment goal = proof.open().get(0).judgment();
      Theorem lemma = lemmas.get(apply.hypothesis());
      if (lemma != null && goal.hypothesis(apply.hypothesis()).isEmpty()) {
        Instantiation fixed = GoalSorts.fixedBy(lemma.claim(), goal, apply.to(), apply.with());
        Instantiation sorts = new GoalSorts(goal).fitting(lemma.claim(), fixed).get(0);
        return new LemmaInstance(apply.hypothesis(), lemma, sorts).take(proof, step, solver);
      }
    }
    return proof.step(step, lemmas, solver);
  }

  /** Takes a step that applies this very instance. */
  public Proof take(Proof proof, Step step, Solver solver) {
    return proof.step(step, Map.of(name, theorem(solver)), solver);
  }

  public Claim claim() {
    return sorts.claim(general.claim()).named(name);
  }

  public Theorem theorem(Solver solver) {
    return TheoremInstances.at(DeferredTheorems.checked(general, solver), sorts, solver);
  }
}
