package org.inkhorn.tactic.language;

/**
 * A tactic whose steps the kernel has accepted on the first open goal.
 *
 * @param distance the steps to the end of the goal, if that was reached; else the cases left open
 */
public record Hint(String tactic, Effect effect, int distance) {
  /** What the step is good for, best first. */
  public enum Effect {
    CLOSES,
    LEADS_TO_PROOF,
    SIMPLIFIES,
    SIMPLIFIES_CASES,
    ADDS_FACT,
    STARTS_INDUCTION,
    CHANGES_HEAD,
    SPLITS,
    NESTS_INDUCTION
  }
}
