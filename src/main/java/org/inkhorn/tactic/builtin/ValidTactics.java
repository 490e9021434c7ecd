package org.inkhorn.tactic.builtin;

import java.util.List;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Step;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.Usage;
import org.inkhorn.tactic.Usage.Argument;

/** The tactics that close a goal by asking Z3. */
final class ValidTactics {
  private static final String VALID_BOT =
      """
      φ ⇒ ⊥
      ─────────── Valid⊥
      Γ; A; φ ⊢ ⊥""";
  private static final String VALID_P =
      """
      φ ⇒ ∃ȳ. B ⊆ A ∧ ψ
      ─────────────────── ValidP
      Γ; A; φ ⊢ ∃ȳ. B ∧ ψ""";
  private static final String WITNESSES = " [to ATOM...] [with y := TERM, ...]";

  static final List<Tactic> ROWS =
      List.of(
          new Tactic(
              new Usage(
                  "valid" + WITNESSES,
                  Argument.ATOM,
                  "close a goal that Z3 can see is true",
                  "Z3 sees φ and the arguments of the atoms, and nothing of the clauses. For a head with atoms, `to` may choose an atom for each, and `with` may give the witnesses of `exists`.",
                  VALID_BOT + "\n\n" + VALID_P,
                  """
                  lemma square: x * x >= 0.
                    valid
                  qed""",
                  "Some values satisfy φ and not the head; they are shown. Or Z3 cannot tell."),
              call -> valid(Heads.ANY, call)),
          new Tactic(
              new Usage(
                  "valid_bot",
                  Argument.NONE,
                  "`valid`, for the head ⊥",
                  "Closes a goal whose φ is contradictory.",
                  VALID_BOT,
                  """
                  lemma apart: x < y ==> x != y.
                    valid_bot
                  qed""",
                  "As `valid`, and when the head is not ⊥."),
              call -> valid(Heads.BOTTOM, call)),
          new Tactic(
              new Usage(
                  "valid_p" + WITNESSES,
                  Argument.ATOM,
                  "`valid`, for a head with atoms",
                  "Closes a goal whose head is among its atoms.",
                  VALID_P,
                  """
                  lemma some: Nat(n) ==> exists m. Nat(m - 1).
                    valid_p to a1 with m := n + 1
                  qed""",
                  "As `valid`, and when the head is ⊥."),
              call -> valid(Heads.ATOMS, call)));

  private ValidTactics() {}

  private static Outcome valid(Heads heads, TacticCall call) {
    Judgment goal = call.goal();
    heads.require(goal.head(), "this goal", "valid", call.arguments().peek(-1).place());
    List<String> to = call.attempt().names().after("to", call.arguments(), goal, call.scope());
    return call.take(new Step.Valid(to, call.with(goal.head().witnesses())));
  }
}
