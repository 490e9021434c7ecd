package org.inkhorn.search.relational;

/** Finds lemmas for the cases on which {@link RuleInduction} is stuck. */
@FunctionalInterface
public interface LemmaSource {

  /**
   * May prove lemmas, with the same prover too, and have it {@link RuleInduction#learn} them.
   * Returns whether it did, in which case the goal is tried again.
   */
  boolean supply(StuckGoal stuck);
}
