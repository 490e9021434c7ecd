package org.inkhorn.server.assist;

/**
 * The part of a goal that the user has picked.
 *
 * @param name as a {@link ShownGoal} has it; it is not read for the conclusion
 */
public record Subject(Kind kind, String name) {
  /** What can be picked. */
  public enum Kind {
    ATOM,
    HYPOTHESIS,
    VARIABLE,
    CONCLUSION
  }
}
