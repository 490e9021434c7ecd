package org.inkhorn.tactic.language;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.inkhorn.source.InputError;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.Token;

/**
 * A phrase book: what users of Rocq, Lean and Isabelle type from habit, and Inkhorn's way to do it.
 * It is consulted only for what has been refused, so it reserves no word.
 */
public final class OtherProvers {
  /** The answer to some words that Inkhorn lacks, or else to a command that starts with a form. */
  private record Row(List<String> words, Optional<Pattern> form, String answer) {}

  private static final List<Row> ROWS =
      List.of(
          words(
              "intros intro introv rintro fix move",
              "the premises and variables are in the goal from the start, as a1, a2, ... and φ; `P(x) as h` in the claim names one"),
          words(
              "inversion inversion_clear inv",
              "`invert a1` splits by the clauses that derive a1, and closes the impossible cases"),
          words(
              "exact eexact exacts exact_mod_cast",
              "`valid` closes a goal that follows from what it has; for a lemma, `refine NAME` or `apply NAME` comes first"),
          words(
              "lia nia lra nra omega linarith nlinarith arith presburger ring field norm_num positivity decide bv_decide",
              "`valid` does arithmetic, with Z3"),
          words(
              "reflexivity rfl congruence f_equal congr",
              "`valid` closes an equation that follows from φ, and `simp` evaluates the calls first"),
          words("assumption eassumption", "`valid` closes a goal whose head is among its premises"),
          words(
              "contradiction discriminate exfalso absurd injection tauto intuition easy",
              "`valid` knows logic and constructors, and `invert a1` closes a goal whose atom a1 cannot hold"),
          words(
              "simpl cbn cbv compute vm_compute dsimp simp_all simpa simp_arith autorewrite clarsimp",
              "`simp` evaluates calls and uses the hypotheses, and `simp LEMMA...` rewrites with lemmas too"),
          words(
              "rw rwa erw erewrite simp_rw nth_rewrite setoid_rewrite",
              "`rewrite NAME` uses an equation once, and `rewrite <- NAME` from right to left"),
          words(
              "subst symmetry symm",
              "the equations of φ are used both ways without a step; go on with `simp` or `valid`"),
          words(
              "eapply rule erule rule_tac",
              "`refine NAME` goes backwards from the head, and what it does not fix becomes a witness"),
          words(
              "specialize pose drule frule",
              "`apply NAME to a1 with x := TERM` adds what a lemma or hypothesis concludes"),
          words(
              "assert enough suffices subgoal_tac hence",
              "`have NAME: CLAIM` proves a fact on the way, and `lemma NAME: CLAIM.` a general one"),
          words("exists use eexists existsi", "`witness x := TERM` gives a value for an `exists`"),
          words("econstructor", "`constructor` uses the one clause that fits the head"),
          words(
              "rcases obtain elim case_eq case_tac",
              "`destruct TERM` splits by constructors, and `invert a1` by the clauses that derive a1"),
          words("by_cases split_ifs", "`cases FORMULA` splits into the cases `yes` and `no`"),
          words(
              "induct_tac fun_induction functional dependent",
              "`induction xs` inducts on a variable, and `induction a1` on a call or a derivation"),
          words(
              "revert generalize generalizing remember",
              "`induction` keeps every other variable general, and takes atoms with any arguments"),
          words("clear", "`weaken a1` forgets an atom"),
          words("rename rename_i", "`name a1 as NAME` names an atom"),
          words(
              "eauto firstorder aesop grind blast force fastforce metis smt sledgehammer hammer",
              "`auto` searches for a proof, and `hint` lists steps that work"),
          words(
              "quickcheck nitpick QuickChick plausible",
              "`auto` looks for a counterexample as well as a proof"),
          words("all_goals any_goals", "`A; B` runs B on every goal that A leaves"),
          words("idtac", "`skip` does nothing"),
          words("admit Admitted", "`sorry` postpones a goal, and `qed` ends the proof"),
          words("Abort oops", "`abort` gives up the proof"),
          words(
              "Proof proof by begin now",
              "a proof needs no opening word; type its tactics, one a line, and then `qed`"),
          words("Qed Defined done end", "`qed` ends a proof"),
          words("next Focus", "`case NAME` turns to a case, and `goals` lists them"),
          words(
              "Lemma Theorem Corollary Proposition Fact Remark Example Goal example corollary",
              "a claim is `theorem NAME: PREMISES ==> CONCLUSION.`, or `lemma`; its variables need no `forall`"),
          words(
              "Fixpoint Definition Function Equations fun primrec definition",
              "a function is `def len(List(a)): Int | len([]) = 0 | len(x :: xs) = 1 + len(xs).`"),
          words(
              "Inductive Variant Record datatype structure",
              "data is `type Nat = Z | S(Nat).`, and a relation is `inductive Even(Int) | zero: Even(0) | step: Even(n + 2) :- Even(n).`"),
          words(
              "Axiom Hypothesis axiom axiomatization",
              "`assume NAME: CLAIM.` takes it for granted"),
          words(
              "Parameter Variable variable consts typedecl",
              "`function f(Int): Int.` declares an arbitrary function, and `type T.` an arbitrary sort"),
          words("abbrev type_synonym", "`alias NAME = TYPE.` names a type"),
          words(
              "Require Import From open theory imports",
              "`import \"std:list\".` brings in a library, and `import \"FILE\".` a file"),
          words("Ltac macro", "`tactic NAME = TACTIC.` defines a tactic"),
          words("Compute Eval value", "`eval TERM` runs a function or a predicate"),
          words("Check Print About Show thm term", "`show NAME` prints a definition or a claim"),
          words("Search find_theorems", "`lemmas NAME` lists the lemmas about a predicate"),
          words("Undo Back Restart", "`undo` takes back a command, and `undo N` several"),
          form("#(eval|reduce)\\b", "`eval TERM` runs a function or a predicate"),
          form("#(check|print)\\b", "`show NAME` prints a definition or a claim"),
          form("\\(\\*", "a comment is `-- to the end of the line`, or `/* between these */`"),
          form(
              "([-+*·•{}]|\\|[^=]*=>|\\.\\s|\\d+\\s*:)",
              "there are no bullets: a tactic acts on the first open goal, and `case NAME` turns to another"),
          form("case\\b.*=>", "`case NAME` stands on a line of its own, and binds no names"),
          form(
              "simp\\s*(\\[|only\\b|add\\s*:|[^;]*\\b(at|in)\\b)",
              "write `simp LEMMA...`, with no brackets or commas; it works on the whole goal, and uses the hypotheses unasked"),
          form(
              "rewrite\\s*(\\[|->|!|[^;]*(,|\\b(at|in)\\b))(?<!with.{0,200})",
              "write `rewrite NAME` or `rewrite <- NAME`, one equation at a time; `simp LEMMA...` takes several"),
          form(
              "apply\\s*(\\(\\s*(induct|induction|cases|rule|arith)|\\(?\\s*(auto|simp|simp_all|blast))(?![\\w.])",
              "a tactic needs no `apply` before it: write `induction xs`, `simp` or `auto`"),
          form(
              "apply\\s*(\\(|\\S+\\s+(in|at)\\b)",
              "write `apply NAME to a1 with x := TERM`; it goes forwards, and `refine NAME` backwards"),
          form(
              "(induction|induct|destruct|cases)\\b[^;]*\\b(as\\s*\\[|with\\s*$|eqn\\s*:|generalizing\\b|arbitrary\\s*:)",
              "write just `induction xs` or `destruct TERM`: names are chosen for you, the other variables stay general, and `case NAME` turns to a case"),
          form(
              "cases\\s+a\\d+\\W*$",
              "`cases` splits on a formula; `invert a1` splits by the clauses that derive a1"),
          form(
              "have\\b[^;]*:=",
              "write `have NAME: CLAIM` alone on its line; the claim becomes the first goal"),
          form(".*<;>", "`A; B` runs B on every goal that A leaves"),
          form(
              "(theorem|lemma)\\s+([^\\s:]+\\s*[({]|\"|(?s:.*):=\\s*by\\b)",
              "a claim is `theorem NAME: PREMISES ==> CONCLUSION.`, with no binders and no `:= by`; tactics follow its full stop"));

  private OtherProvers() {}

  private static Row words(String words, String answer) {
    return new Row(List.of(words.split(" ")), Optional.empty(), answer);
  }

  private static Row form(String start, String answer) {
    return new Row(List.of(), Optional.of(Pattern.compile(start)), answer);
  }

  /** Every word that has an answer. */
  public static List<String> knownWords() {
    return ROWS.stream().flatMap(row -> row.words().stream()).toList();
  }

  /** The answer to a word that is no command or tactic here. */
  public static Optional<InputError> answer(Token word) {
    return ROWS.stream()
        .filter(row -> row.words().contains(word.text()))
        .findFirst()
        .map(row -> word.error("Inkhorn has no " + word.text() + ": " + row.answer()));
  }

  /** The answer to a refused command that is written as for another prover. */
  public static Optional<InputError> answer(Command refused, TacticDefinitions tactics) {
    String first = refused.tokens().get(0).text();
    if (tactics.usages().stream().anyMatch(own -> own.name().equals(first))) {
      return Optional.empty();
    }
    String text = refused.cursor().rest();
    return ROWS.stream()
        .filter(row -> row.form().filter(form -> form.matcher(text).lookingAt()).isPresent())
        .findFirst()
        .map(row -> new InputError(refused.place(), row.answer()));
  }
}
