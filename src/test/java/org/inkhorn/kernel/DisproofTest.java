package org.inkhorn.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.inkhorn.kernel.Script.always;
import static org.inkhorn.kernel.Script.concluding;
import static org.inkhorn.kernel.Script.exists;
import static org.inkhorn.kernel.Script.fold;
import static org.inkhorn.kernel.Script.never;
import static org.inkhorn.kernel.Script.refused;
import static org.inkhorn.logic.Samples.NAT;
import static org.inkhorn.logic.Samples.X;
import static org.inkhorn.logic.Samples.Y;
import static org.inkhorn.logic.Samples.fact;
import static org.inkhorn.logic.Samples.gt;
import static org.inkhorn.logic.Samples.minus;
import static org.inkhorn.logic.Samples.n;
import static org.inkhorn.logic.Terms.TRUE;
import static org.inkhorn.logic.Terms.eq;

import java.util.List;
import java.util.Map;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.junit.jupiter.api.Test;

/** Refutation by theorems, and a forged one of a true claim for each side condition. */
class DisproofTest {
  private static final String NOT_IMPLIED = "the atoms and φ do not imply the head";
  private static final String NOT_OUTRIGHT =
      "a refutation may not rest on sorry or on an assumption";
  private static final String OTHER = "these are not the theorems that refute claim";
  private static final Claim FALSE_AT_ZERO =
      concluding(Head.of(NAT.of(minus(X, n(1)))), TRUE, NAT.of(X));
  private static final Claim TAUTOLOGY = concluding(Head.of(NAT.of(X)), TRUE, NAT.of(X));

  private final Refutation.Builder derived = new Refutation.Builder();

  private Disproof at(Claim claim, Map<String, Term> with) {
    return new Disproof(claim, with, derived);
  }

  private static Script obligations(Disproof disproof) {
    return Script.of(disproof.obligations().toArray(Claim[]::new));
  }

  @Test
  void refutesAClaimThatConcludesAnAtom() {
    Disproof disproof = at(FALSE_AT_ZERO, Map.of("x", n(0)));
    Script done =
        obligations(disproof).then(fold(NAT, "zero")).valid().unfold("a1").valid().valid();
    Refutation refutation = disproof.refutedBy(done.proof().qed());
    assertThat(refutation.claim()).isEqualTo(FALSE_AT_ZERO);
    assertThat(refutation.values()).isEqualTo(Map.of(X, n(0)));
    assertThat(refutation.theorems()).hasSize(2);
  }

  @Test
  void derivationsWillDoForThePremises() {
    var zero = derived.derive(NAT, "zero", Map.of());
    Disproof disproof =
        at(concluding(Head.of(NAT.of(Y)), TRUE, NAT.of(X)), Map.of("x", n(0), "y", n(-1)));
    assertThat(disproof.obligations()).map(Claim::name).containsExactly("conclusion");
    Theorem conclusion = obligations(disproof).unfold("a1").valid().valid().proved();
    assertThat(disproof.refutedBy(List.of(conclusion)).derivations()).containsExactly(zero);
  }

  @Test
  void passesThroughAnOpenValueButDoesNotChooseIt() {
    Term open = Terms.app(Op.DIV, n(9), n(0));
    Predicate holds = fact(open, TRUE);
    Step folding = fold(holds, holds.clauses().get(0).label());
    Disproof any = at(never(TRUE, holds.of(X)), Map.of("x", open));
    Theorem premises = obligations(any).then(folding).valid().proved();
    assertThat(any.refutedBy(List.of(premises)).values()).isEqualTo(Map.of(X, open));
    obligations(at(never(gt(X, n(0)), holds.of(X)), Map.of("x", open)))
        .then(folding)
        .refuses(Step.Valid.PLAIN, NOT_IMPLIED);
  }

  @Test
  void doesNotChooseAnUninterpretedFunction() {
    Term call = Terms.app(new Symbol.Uninterpreted("f", List.of(Sort.INT), Sort.INT), X);
    obligations(at(always(eq(call, X)), Map.of("x", n(0)))).refuses(Step.Valid.PLAIN, NOT_IMPLIED);
  }

  @Test
  void onlyTheElementsOfAnArbitrarySetAreApart() {
    Disproof arbitrary = allEqual(new Sort.Opaque("T", true));
    assertThat(obligations(arbitrary).valid().proved().claim().name()).isEqualTo("premises");
    obligations(allEqual(new Sort.Opaque("T", false))).refuses(Step.Valid.PLAIN, NOT_IMPLIED);
  }

  /** The second condition is true, and keeps the evaluator from settling the premises. */
  private Disproof allEqual(Sort.Opaque sort) {
    Term differ = Terms.not(eq(new Var("u", sort), new Var("v", sort)));
    return at(
        never(Terms.and(differ, Terms.exists(List.of(X), gt(X, n(0))))),
        Map.of("u", new Term.Element(sort, 0), "v", new Term.Element(sort, 1)));
  }

  @Test
  void theTermsAreClosedAndOfTheRightSort() {
    refused(() -> at(TAUTOLOGY, Map.of("x", X)), "this goal has no variable x");
    refused(() -> at(TAUTOLOGY, Map.of("x", TRUE)), "TRUE has the wrong sort for x");
  }

  @Test
  void theConclusionMustFailForEveryWitness() {
    Claim claim = concluding(exists(Y, gt(Y, X)), TRUE);
    refused(() -> at(claim, Map.of("x", n(0), "y", n(0))), "claim has no variable y");
    obligations(at(claim, Map.of("x", n(0)))).refuses(Step.Valid.PLAIN, "φ is not contradictory");
  }

  @Test
  void aVariableThatIsLeftOutHasOneValueInBothTheorems() {
    Script premisesShown = obligations(at(TAUTOLOGY, Map.of())).then(fold(NAT, "zero")).valid();
    premisesShown.unfold("a1").refuses(Step.Valid.PLAIN, "φ is not contradictory");
    Disproof negative = at(concluding(Head.of(NAT.of(X)), eq(X, n(-1))), Map.of());
    Script done = obligations(negative).valid().unfold("a1").valid().valid();
    assertThat(negative.refutedBy(done.proof().qed()).values()).isEmpty();
  }

  @Test
  void bothTheoremsAreAboutTheSameTerms() {
    Disproof zero = at(TAUTOLOGY, Map.of("x", n(0)));
    Disproof negative = at(TAUTOLOGY, Map.of("x", n(-1)));
    Theorem premises =
        Script.of(zero.obligations().get(0)).then(fold(NAT, "zero")).valid().proved();
    Theorem conclusion =
        Script.of(negative.obligations().get(1)).unfold("a1").valid().valid().proved();
    refused(() -> zero.refutedBy(List.of(premises, conclusion)), OTHER);
    refused(() -> negative.refutedBy(List.of(premises, conclusion)), OTHER);
    refused(() -> zero.refutedBy(List.of(premises)), OTHER);
    refused(() -> zero.refutedBy(List.of()), OTHER);
  }

  @Test
  void neitherRestsOnSorryOrAnAssumption() {
    Disproof disproof = at(TAUTOLOGY, Map.of("x", n(0)));
    Script half = obligations(disproof).then(fold(NAT, "zero")).valid();
    refused(() -> disproof.refutedBy(half.then(new Step.Sorry()).proof().qed()), NOT_OUTRIGHT);
    Script assuming = half.assuming(never(TRUE, NAT.of(X))).apply("lemma", "a1").valid();
    refused(() -> disproof.refutedBy(assuming.proof().qed()), NOT_OUTRIGHT);
    List<Theorem> assumed = disproof.obligations().stream().map(Theorem::assume).toList();
    refused(() -> disproof.refutedBy(assumed), NOT_OUTRIGHT);
  }
}
