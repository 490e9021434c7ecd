package org.inkhorn.tactic.language;

import org.inkhorn.kernel.Step;

/**
 * A step that the kernel has accepted on the first open goal.
 *
 * @param distance the steps to the end of the goal, if that was reached; else the cases left open
 */
public record Hint(Step step, Effect effect, int distance) {
  /** What the step is good for, best first. */
  public enum Effect {
    CLOSES,
    LEADS_TO_PROOF,
    ADDS_FACT,
    STARTS_INDUCTION,
    SPLITS,
    NESTS_INDUCTION
  }
}
