package org.inkhorn.tactic.language;

import java.util.List;
import org.inkhorn.tactic.Usage;
import org.inkhorn.tactic.builtin.Tactics;

/** What help and the reference know of the words of the tactic language. */
public final class Combinators {
  private static final List<Usage> TABLE =
      List.of(
          usage(
              "try TACTIC",
              "run a tactic, or do nothing if it fails",
              "`a; b` runs `b` on every goal that `a` leaves, and parentheses group tactics.",
              "unfold a1; try valid",
              ""),
          usage(
              "repeat [N] TACTIC",
              "run a tactic again on the goals that it leaves",
              "On each branch it stops when the tactic fails or takes no step, or after N rounds.",
              "repeat first [valid | unfold a1]",
              "It has run " + TacticRunner.MOST_ROUNDS + " rounds. `try` does not catch that."),
          usage(
              "first [TACTIC | ...]",
              "run the first of some tactics that does not fail",
              "The square brackets are typed.",
              "first [valid | unfold a1; valid]",
              "They all fail. The error is that of the last."),
          usage(
              "pick NAME from SOURCE in TACTIC",
              "run a tactic on the first choice at which it does not fail",
              "SOURCE is `atoms`; `unopened`, the atoms that the claim, `unfold` or `domain` gave and that are not unfolded yet; a pattern such as `Nat(_)`; `hypotheses`; `lemmas`; or `clauses`, those of the predicates in the head. The oldest choice comes first.",
              "pick a from Nat(_) in (unfold a; valid)",
              "There is no choice, or the tactic fails at each."),
          usage(
              "progress TACTIC",
              "run a tactic, and fail unless it tells something new",
              "An `apply` or a `fold` that adds only what the goal had already is no progress.",
              "progress unfold a1; valid",
              "The tactic fails, takes no step, or adds nothing."),
          usage(
              "single TACTIC",
              "run a tactic, and fail if it leaves several goals",
              "",
              "single (unfold a1; try valid)",
              "The tactic fails, or leaves more than one goal."),
          usage("skip", "do nothing", "", "unfold a1; first [valid | skip]", ""),
          usage(
              "fail [\"MESSAGE\"]",
              "fail",
              "After `;` it is reached only if a goal is left.",
              "unfold a1; try valid; fail \"a case is left\"",
              "Always."));

  private Combinators() {}

  public static List<Usage> usages() {
    return TABLE;
  }

  /** Whether this is the name of a combinator or of a built-in tactic. */
  static boolean isBuiltIn(String name) {
    return Tactics.named(name).isPresent()
        || TABLE.stream().anyMatch(usage -> usage.name().equals(name));
  }

  private static Usage usage(
      String synopsis, String summary, String details, String proof, String fails) {
    return new Usage(
        synopsis,
        Usage.Argument.TOPIC,
        summary,
        details,
        "",
        "lemma not_negative: Nat(-1) ==> false.\n  " + proof + "\nqed",
        fails);
  }
}
