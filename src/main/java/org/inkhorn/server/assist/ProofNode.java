package org.inkhorn.server.assist;

/**
 * A goal in the tree of a proof, with the tactic that was written for it.
 *
 * @param parent its index in the list of nodes, which is in preorder; -1 for a root
 * @param caseName the case that starts here, or nothing
 * @param text the tactic, or "open"
 * @param current whether this is the goal at the cursor
 * @param from with {@code to}, the range of the tactic; for an open goal, a place that shows it
 */
public record ProofNode(
    int parent, String caseName, String text, Status status, boolean current, int from, int to) {
  /** How far the goal is proved. */
  public enum Status {
    CLOSED,
    /** A goal beneath it is open or postponed. */
    UNFINISHED,
    OPEN,
    SORRY
  }
}
