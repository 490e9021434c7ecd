package org.inkhorn.tactic.builtin;

import java.util.ArrayList;
import java.util.List;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.tactic.Arguments;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.Usage;
import org.inkhorn.tactic.Usage.Argument;

/** The tactics that start an induction and open a derivation. */
final class InductionTactics {

  static final List<Tactic> ROWS =
      List.of(
          new Tactic(
              new Usage(
                  "induct ATOM...",
                  Argument.ATOM,
                  "start an induction on the derivation of an atom",
                  "The goal itself becomes a hypothesis, to be used on an atom with a smaller derivation; `unfold` gives such atoms. As the first step in a group `lemma a: ... and b: ...`, name one atom of each claim: the claims then share the induction.",
                  """
                  Γ, (A with a marked α; φ ⟹ h);  A with a subscripted α;  φ ⊢ h    α fresh
                  ───────────────────────────────────────────────────────────────────────── Induct
                  Γ; A; φ ⊢ h""",
                  """
                  lemma natural: Nat(n) ==> n >= 0.
                    induct a1
                    unfold a1
                    valid
                    apply IH1 to a2
                    valid
                  qed""",
                  "The atom already carries an induction, or several atoms are named after the first step."),
              InductionTactics::induct),
          new Tactic(
              new Usage(
                  "unfold ATOM [as NAME...]",
                  Argument.ATOM,
                  "split into one case for each clause that may derive an atom",
                  "The cases come in the order of the clauses, and are named by their labels. The atoms of a clause's body are smaller than the unfolded one. `as` names them, in order.",
                  """
                  Γ; A, Aᵢ marked M ∪ {α}; φ ∧ t̄ = t̄ᵢ ∧ φᵢ ⊢ h    for each clause P(t̄ᵢ) :- Aᵢ, φᵢ
                  ────────────────────────────────────────────────────────────────────────────── Unfold
                  Γ; A; φ ⊢ h    with P(t̄) in A, marked M, subscripted α""",
                  """
                  lemma not_negative: Nat(-1) ==> false.
                    unfold a1
                    valid
                    valid
                  qed""",
                  "The goal has no such atom."),
              call -> call.take(new Step.Unfold(call.atom()))));

  private InductionTactics() {}

  private static Outcome induct(TacticCall call) {
    List<Proof.Goal> roots = call.attempt().proof().roots();
    int count = Arguments.all(call.arguments().copy()).size();
    if (count > 1 && roots.size() == 1) {
      throw new IllFormed(
          "induct takes one atom; several are for a group `lemma a: ... and b: ...`");
    }
    List<String> atoms = new ArrayList<>();
    do {
      Judgment goal =
          count > 1 ? roots.get(Math.min(atoms.size(), roots.size() - 1)).judgment() : call.goal();
      atoms.add(call.attempt().names().one(call.arguments(), goal, call.scope()));
    } while (call.arguments().accept(",") || call.arguments().atName());
    return call.take(
        atoms.size() == 1 ? new Step.Induct(atoms.get(0)) : new Step.InductTogether(atoms));
  }
}
