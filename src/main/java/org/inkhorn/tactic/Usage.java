package org.inkhorn.tactic;

/**
 * All that help, completion and the reference know of a tactic or command. A part that does not
 * apply is empty.
 *
 * @param example for a tactic, a whole proof about {@code Tactics.EXAMPLE_THEORY}
 * @param arguments what to complete after the name
 */
public record Usage(
    String synopsis,
    Argument arguments,
    String summary,
    String details,
    String rule,
    String example,
    String fails) {
  /** The kinds of word that can follow a command's name. */
  public enum Argument {
    NONE,
    ATOM,
    HYPOTHESIS,
    CLAUSE,
    /** A hypothesis, a lemma or a clause. */
    RULE,
    /** The witnesses of the head, and then terms. */
    WITNESS,
    CASE,
    TERM,
    SEARCH_OPTION,
    FILE,
    GOAL,
    NAME,
    TOPIC
  }

  public Usage(String synopsis, Argument arguments, String summary, String details) {
    this(synopsis, arguments, summary, details, "", "", "");
  }

  public String name() {
    return synopsis.split(" ", 2)[0];
  }
}
