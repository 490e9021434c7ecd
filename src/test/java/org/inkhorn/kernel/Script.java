package org.inkhorn.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Map;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.smt.Solver;
import org.inkhorn.smt.Z3Solver;

/** A proof written as a chain of steps. */
record Script(Proof proof, Map<String, Theorem> lemmas, Solver solver) {
  private static final Solver Z3 = new Z3Solver();

  static Script of(Claim... claims) {
    return new Script(Proof.of(List.of(claims)), Map.of(), Z3);
  }

  /** {@code atoms, condition ==> false}. */
  static Claim never(Term condition, Atom... atoms) {
    return new Claim("claim", List.of(atoms), condition, Head.BOTTOM);
  }

  /** {@code atoms ==> conclusion}. */
  static Claim always(Term conclusion, Atom... atoms) {
    return never(Terms.not(conclusion), atoms);
  }

  static Claim concluding(Head head, Term condition, Atom... atoms) {
    return new Claim("claim", List.of(atoms), condition, head);
  }

  static Head exists(Var witness, Term constraint, Atom... atoms) {
    return new Head(List.of(witness), List.of(atoms), constraint);
  }

  static Refusal refused(Runnable attempt, String message) {
    Refusal refusal = assertThrows(Refusal.class, attempt::run);
    assertThat(refusal).hasMessage(message);
    return refusal;
  }

  Refusal refuses(Step step, String message) {
    return refused(() -> then(step), message);
  }

  Script given(Theorem lemma) {
    return new Script(proof, Map.of("lemma", lemma), solver);
  }

  Script assuming(Claim lemma) {
    return given(Theorem.assume(lemma.named("lemma")));
  }

  Script asking(Solver other) {
    return new Script(proof, lemmas, other);
  }

  Script then(Step step) {
    return new Script(proof.step(step, lemmas, solver), lemmas, solver);
  }

  Script focus(int goal) {
    return new Script(proof.focus(goal), lemmas, solver);
  }

  Script induct(String atom) {
    return then(new Step.Induct(atom));
  }

  Script unfold(String atom) {
    return then(new Step.Unfold(atom));
  }

  Script valid() {
    return then(Step.Valid.PLAIN);
  }

  Script apply(String hypothesis, String... to) {
    return then(use(hypothesis, to));
  }

  static Step use(String hypothesis, String... to) {
    return new Step.Apply(hypothesis, List.of(to), Map.of());
  }

  static Step fold(Predicate predicate, String label, String... to) {
    return new Step.Fold(predicate, label, List.of(to), Map.of());
  }

  static Step drop(String atom) {
    return new Step.Weaken(List.of(atom), List.of(), null);
  }

  static Step unmark(String atom) {
    return new Step.Weaken(List.of(), List.of(atom), null);
  }

  static Step keep(Term formula) {
    return new Step.Weaken(List.of(), List.of(), formula);
  }

  Judgment goal() {
    return proof.open().get(0).judgment();
  }

  /** The theorem, which must rest on nothing unproved. */
  Theorem proved() {
    List<Theorem> theorems = proof.qed();
    assertThat(theorems).map(Theorem::claim).isEqualTo(proof.claims());
    assertThat(theorems).allMatch(t -> t.sorries().isEmpty() && t.assumptions().isEmpty());
    return theorems.get(0);
  }
}
