package org.inkhorn.tactic.builtin;

import java.util.List;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Sort;
import org.inkhorn.syntax.elaborate.StepParts;
import org.inkhorn.tactic.AtomNames;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.tactic.Usage;
import org.inkhorn.tactic.Usage.Argument;

/** The tactics that choose a goal, name or drop its parts, or prepare it for another rule. */
final class StructuralTactics {

  static final List<Tactic> ROWS =
      List.of(
          new Tactic(
              new Usage(
                  "case NAME",
                  Argument.CASE,
                  "move to another open case",
                  "NAME is a last label, a dotted path such as `step.zero`, or a number from `goals`. Where several cases fit, the nearest is taken.",
                  "",
                  """
                  lemma not_negative: Nat(-1) ==> false.
                    unfold a1
                    case succ
                      valid
                    case zero
                      valid
                  qed""",
                  "No open case has that name."),
              StructuralTactics::focus),
          new Tactic(
              new Usage(
                  "name ATOM as NAME",
                  Argument.ATOM,
                  "give an atom a name of your own",
                  "Wherever a tactic takes an atom, it also takes such a name, or a pattern that fits just one atom: `Nat(n - 1)`, `Nat(_)` or `Nat`. The name holds in this case and those beneath it. `export` writes a1, a2 and so on.",
                  "",
                  """
                  lemma natural: Nat(n) ==> n >= 0.
                    name Nat(n) as whole
                    induct whole
                    unfold whole as part
                    valid
                    apply IH1 to part
                    valid
                  qed""",
                  "The pattern fits no atom or several, or the name is that of a predicate or has the form a1."),
              StructuralTactics::name),
          new Tactic(
              new Usage(
                  "weaken [ATOM...] [marks ATOM...] [to FORMULA]",
                  Argument.ATOM,
                  "forget atoms, marks or part of φ",
                  "Drops the first atoms, takes the annotations off those after `marks`, and replaces φ by the formula. A later `induct` then gives a more general hypothesis.",
                  """
                  A′ ⊆ A, with no more annotations    φ ⇒ ψ    Γ; A′; ψ ⊢ h
                  ───────────────────────────────────────────────────────── Weaken
                  Γ; A; φ ⊢ h""",
                  """
                  lemma not_that: Nat(m), Nat(n) ==> n != -5.
                    weaken a1 to n < 0
                    unfold a2
                    valid
                    valid
                  qed""",
                  "φ does not imply the formula."),
              StructuralTactics::weaken),
          new Tactic(
              new Usage(
                  "cases FORMULA",
                  Argument.TERM,
                  "split on a formula",
                  "The two cases are named `yes` and `no`.",
                  """
                  Γ; A; φ ∧ ψ ⊢ h    Γ; A; φ ∧ ¬ψ ⊢ h
                  ─────────────────────────────────── Cases
                  Γ; A; φ ⊢ h""",
                  """
                  lemma small: n >= 0, n <= 1 ==> Nat(n).
                    fold Nat.zero
                    cases n = 0
                    valid
                    fold Nat.succ to a1
                    valid
                  qed""",
                  "The formula has a variable that the goal lacks."),
              call -> call.take(new Step.Cases(call.term(Sort.BOOL)))),
          new Tactic(
              new Usage(
                  "domain TERM [as NAME]",
                  Argument.TERM,
                  "add an atom for induction on a value",
                  "`Domain(t)` holds of every value of a datatype, and of every integer from 0. Induction on it is structural induction, or induction on a measure.",
                  """
                  t is of a datatype, or φ ⇒ t ≥ 0    Γ; A, Domain(t); φ ⊢ h
                  ────────────────────────────────────────────────────────── Domain
                  Γ; A; φ ⊢ h""",
                  """
                  lemma every: n >= 0 ==> Nat(n).
                    domain n
                    induct a1
                    unfold a1
                    case zero
                      fold Nat.zero
                      valid
                    case succ
                      apply IH1
                      fold Nat.succ
                      valid
                  qed""",
                  "The term is of another sort, or is an integer that may be negative."),
              call -> call.take(new Step.AddDomain(call.term(null)))),
          new Tactic(
              new Usage(
                  "cut CONCLUSION [as NAME...]",
                  Argument.TERM,
                  "prove something first, and then use it",
                  "The conclusion is atoms and formulas over the goal's variables, perhaps under `exists`. It is the head of the case `prove`, and is known in the case `use`.",
                  """
                  Γ; A; φ ⊢ ∃ȳ. B ∧ ψ    Γ; A, B; φ ∧ ψ ⊢ h
                  ───────────────────────────────────────── Cut
                  Γ; A; φ ⊢ h""",
                  """
                  lemma positive: exists n. Nat(n), n > 0.
                    cut exists m. Nat(m), m >= 0
                    case prove
                      fold Nat.zero
                      valid
                    case use
                      fold Nat.succ to a1
                      valid
                  qed""",
                  "A witness has the name of a variable of the goal, or another variable is not the goal's."),
              StructuralTactics::cut));

  private StructuralTactics() {}

  private static Outcome focus(TacticCall call) {
    ProofAttempt attempt = call.attempt();
    int index = CaseNames.read(call.arguments(), attempt.proof());
    return new Outcome(
        index == 0 ? attempt : attempt.with(attempt.proof().focus(index)), new Outcome.AsWritten());
  }

  private static Outcome name(TacticCall call) {
    String atom = call.atom();
    List<String> names = AtomNames.given(call.arguments(), call.scope());
    if (names.size() != 1) {
      throw call.arguments().expected("'as' and one name");
    }
    call.arguments().end();
    return new Outcome(
        call.attempt().with(call.attempt().names().naming(call.goal(), List.of(atom), names)),
        new Outcome.AsWritten());
  }

  private static Outcome cut(TacticCall call) {
    return call.take(
        new Step.Cut(StepParts.head(call.arguments(), call.scope(), call.goal().variables())));
  }

  private static Outcome weaken(TacticCall call) {
    Judgment goal = call.goal();
    return call.take(
        new Step.Weaken(
            call.attempt().names().many(call.arguments(), goal, call.scope()),
            call.attempt().names().after("marks", call.arguments(), goal, call.scope()),
            call.arguments().accept("to") ? call.term(Sort.BOOL) : null));
  }
}
