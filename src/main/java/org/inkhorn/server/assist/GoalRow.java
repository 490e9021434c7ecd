package org.inkhorn.server.assist;

/**
 * One line of a goal.
 *
 * @param name of the hypothesis or atom; empty for anything else
 * @param note its other names and its annotations, in words
 */
public record GoalRow(String name, String text, String note, Novelty novelty) {
  /** What the tactic that made the goal did to the row. */
  public enum Novelty {
    SAME,
    NEW,
    CHANGED
  }

  String named() {
    return name.isEmpty() ? text : name + ": " + text;
  }
}
