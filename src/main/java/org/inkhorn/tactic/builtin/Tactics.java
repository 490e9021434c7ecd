package org.inkhorn.tactic.builtin;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.inkhorn.tactic.Combinators;
import org.inkhorn.tactic.Tactic;
import org.inkhorn.tactic.Usage;
import org.inkhorn.tactic.Usage.Argument;
import org.inkhorn.tactic.builtin.RuleTactics.Heads;

/**
 * The one table behind dispatch, completion, help and the reference of tactics. A new built-in
 * tactic is one more row.
 */
public final class Tactics {
  /** What the examples are about. */
  public static final String EXAMPLE_THEORY =
      """
      inductive Nat(Int)
        | zero: Nat(0)
        | succ: Nat(n) :- Nat(n - 1), n > 0.""";

  private static final String APPLY_BOT =
      """
      (A′; φ′ ⟹ ⊥) in Γ    φ ⇒ σA′ ⊆ A    Γ; A; φ ∧ ∀x̄.¬σφ′ ⊢ h
      ───────────────────────────────────────────────────────── Apply⊥
      Γ; A; φ ⊢ h""";
  private static final String APPLY_P =
      """
      (A′; φ′ ⟹ ∃ȳ. B ∧ ψ) in Γ    φ ⇒ σA′ ⊆ A    φ ⇒ ∃x̄.σφ′    Γ; A, σB; φ ∧ σψ ⊢ h
      ────────────────────────────────────────────────────────────────────────────── ApplyP
      Γ; A; φ ⊢ h""";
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
  private static final String INSTANCE = " NAME [to ATOM...] [with x := TERM, ...] [as NAME...]";
  private static final String WITNESSES = " [to ATOM...] [with y := TERM, ...]";

  private static final List<Tactic> TABLE =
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
              RuleTactics::induct),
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
              RuleTactics::unfold),
          new Tactic(
              new Usage(
                  "apply" + INSTANCE,
                  Argument.HYPOTHESIS,
                  "use a hypothesis or a lemma",
                  "`to` names an atom for each premise, in order, and `with` gives terms for variables. What is left out, or written `_`, is found: first an instance that lets `valid` close the goal, then one that adds something new.",
                  APPLY_BOT + "\n\n" + APPLY_P,
                  """
                  lemma natural: Nat(n) ==> n >= 0.
                    induct a1
                    unfold a1
                    valid
                    apply IH1
                    valid
                  qed""",
                  "An atom is not known to be smaller where the hypothesis needs that; φ does not imply that the atoms match the premises; or the conclusion has atoms, and φ does not imply the condition (try `cases`)."),
              (arguments, attempt, context) ->
                  RuleTactics.apply(Heads.ANY, arguments, attempt, context)),
          new Tactic(
              new Usage(
                  "apply_bot" + INSTANCE,
                  Argument.HYPOTHESIS,
                  "`apply`, for one that concludes a formula",
                  "Adds to φ what the hypothesis says of these atoms.",
                  APPLY_BOT,
                  """
                  lemma natural: Nat(n) ==> n >= 0.
                    induct a1
                    unfold a1
                    valid_bot
                    apply_bot IH1 to a2
                    valid_bot
                  qed""",
                  "As `apply`, and when the conclusion has atoms."),
              (arguments, attempt, context) ->
                  RuleTactics.apply(Heads.BOTTOM, arguments, attempt, context)),
          new Tactic(
              new Usage(
                  "apply_p" + INSTANCE,
                  Argument.HYPOTHESIS,
                  "`apply`, for one that concludes atoms",
                  "Adds the concluded atoms to A.",
                  APPLY_P,
                  """
                  lemma one: n = 0 ==> Nat(n + 1).
                    fold Nat.zero
                    fold Nat.succ
                    valid_p
                  qed
                  lemma two: Nat(2).
                    apply_p one with n := 0
                    fold Nat.succ
                    valid_p
                  qed""",
                  "As `apply`, and when the conclusion is a formula."),
              (arguments, attempt, context) ->
                  RuleTactics.apply(Heads.ATOMS, arguments, attempt, context)),
          new Tactic(
              new Usage(
                  "fold PREDICATE.LABEL [to ATOM...] [with x := TERM, ...] [as NAME]",
                  Argument.CLAUSE,
                  "use a clause to derive a new atom",
                  "`to` and `with` are as for `apply`. A variable that the body does not fix is read off the goal's head.",
                  """
                  (P(t̄) :- A′, φ′) in D    φ ⇒ σA′ ⊆ A    φ ⇒ ∃x̄.σφ′    Γ; A, σP(t̄); φ ⊢ h
                  ──────────────────────────────────────────────────────────────────────── Fold
                  Γ; A; φ ⊢ h""",
                  """
                  lemma next: Nat(n), n >= 0 ==> Nat(n + 1).
                    fold Nat.succ to a1
                    valid
                  qed""",
                  "φ does not imply that the atoms match the body, or that the clause's condition holds (try `cases`); or nothing fixes a variable of the clause's head."),
              RuleTactics::fold),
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
              (arguments, attempt, context) ->
                  RuleTactics.valid(Heads.ANY, arguments, attempt, context)),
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
              (arguments, attempt, context) ->
                  RuleTactics.valid(Heads.BOTTOM, arguments, attempt, context)),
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
              (arguments, attempt, context) ->
                  RuleTactics.valid(Heads.ATOMS, arguments, attempt, context)),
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
              RuleTactics::focus),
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
              RuleTactics::name),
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
              RuleTactics::weaken),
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
              RuleTactics::cases),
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
              RuleTactics::domain),
          new Tactic(
              new Usage(
                  "auto [paper] [keep] [SECONDS]",
                  Argument.SEARCH_OPTION,
                  "search for a proof of the goal, or a counterexample",
                  "Works on the first open goal, for "
                      + AutoTactic.DEFAULT_SECONDS
                      + " seconds unless told otherwise, and the kernel checks what it finds. The lemmas that it finds stay available. `paper` keeps to the strategy of Unno and Torii. With `keep`, a search that gives no answer still adds the lemmas that it proved. One `undo` takes back all that it did.",
                  "",
                  """
                  lemma natural: Nat(n) ==> n >= 0.
                    auto
                  qed""",
                  "The search gives up or runs out of time. It then shows where it was stuck, and changes nothing."),
              AutoTactic::auto),
          new Tactic(
              new Usage(
                  "sorry",
                  Argument.NONE,
                  "postpone the goal",
                  "The claim can then be used, but neither it nor anything that rests on it counts as proved.",
                  "",
                  """
                  lemma later: Nat(n) ==> n >= 0.
                    sorry
                  qed""",
                  ""),
              RuleTactics::sorry),
          new Tactic(
              new Usage(
                  "derive PREDICATE.LABEL [with x := VALUE, ...]",
                  Argument.CLAUSE,
                  "derive a ground atom, towards a counterexample",
                  "Uses a clause on atoms that are derived already. Values may be left out if only one choice of them derives a new atom.",
                  "",
                  """
                  lemma only_zero: Nat(n) ==> n = 0.
                    derive Nat.zero
                    derive Nat.succ with n := 1
                    refute with n := 1
                  qed""",
                  "The values break the clause's condition, an atom of its body is not derived, or the result depends on a value that is left open, such as a division by zero."),
              GroundTactics::derive),
          new Tactic(
              new Usage(
                  "refute [with x := VALUE, ...]",
                  Argument.TERM,
                  "give the values that make the claim false",
                  "Refutes the claim as it was stated, whatever steps came before; `qed` records that. Values may be left out if the derived atoms allow only one choice.",
                  "",
                  """
                  lemma positive: Nat(n) ==> n > 0.
                    derive Nat.zero
                    refute
                  qed""",
                  "The claim holds at these values, one of its atoms is not derived, or it concludes atoms."),
              GroundTactics::refute));

  private static final Map<String, Tactic> BY_NAME =
      TABLE.stream().collect(Collectors.toMap(tactic -> tactic.usage().name(), tactic -> tactic));

  private Tactics() {}

  public static List<Usage> usages() {
    return TABLE.stream().map(Tactic::usage).toList();
  }

  /** Whether this is the name of a row of the table, or of a combinator. */
  public static boolean isBuiltIn(String name) {
    return BY_NAME.containsKey(name)
        || Combinators.usages().stream().anyMatch(usage -> usage.name().equals(name));
  }

  public static Optional<Tactic> named(String name) {
    return Optional.ofNullable(BY_NAME.get(name));
  }
}
