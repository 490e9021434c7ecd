package org.inkhorn.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.inkhorn.kernel.Script.always;
import static org.inkhorn.kernel.Script.concluding;
import static org.inkhorn.kernel.Script.drop;
import static org.inkhorn.kernel.Script.exists;
import static org.inkhorn.kernel.Script.fold;
import static org.inkhorn.kernel.Script.keep;
import static org.inkhorn.kernel.Script.never;
import static org.inkhorn.logic.Samples.EVEN;
import static org.inkhorn.logic.Samples.LENGTH;
import static org.inkhorn.logic.Samples.MULT;
import static org.inkhorn.logic.Samples.N;
import static org.inkhorn.logic.Samples.NAT;
import static org.inkhorn.logic.Samples.ODD;
import static org.inkhorn.logic.Samples.R;
import static org.inkhorn.logic.Samples.SPIN;
import static org.inkhorn.logic.Samples.X;
import static org.inkhorn.logic.Samples.XS;
import static org.inkhorn.logic.Samples.Y;
import static org.inkhorn.logic.Samples.fact;
import static org.inkhorn.logic.Samples.ge;
import static org.inkhorn.logic.Samples.gt;
import static org.inkhorn.logic.Samples.minus;
import static org.inkhorn.logic.Samples.n;
import static org.inkhorn.logic.Samples.predicate;
import static org.inkhorn.logic.Terms.FALSE;
import static org.inkhorn.logic.Terms.TRUE;
import static org.inkhorn.logic.Terms.eq;

import java.util.List;
import java.util.Map;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Var;
import org.junit.jupiter.api.Test;

class ProofTest {
  private static final Claim NATURAL = always(ge(X, n(0)), NAT.of(X));

  @Test
  void provesByInduction() {
    Script.of(NATURAL).induct("a1").unfold("a1").valid().apply("IH1", "a2").valid().proved();
  }

  @Test
  void provesCommutativityWithALemmaAndANestedInduction() {
    Theorem lemma =
        Script.of(
                concluding(
                    Head.of(MULT.of(minus(X, n(1)), Y, minus(R, Y))), TRUE, MULT.of(X, Y, R)))
            .induct("a1")
            .unfold("a1")
            .then(new Step.Fold(MULT, "zero", List.of(), Map.of("x", minus(X, n(1)))))
            .valid()
            .apply("IH1", "a2")
            .then(fold(MULT, "step", "a3"))
            .valid()
            .proved();
    Script.of(always(eq(R, N), MULT.of(X, Y, R), MULT.of(Y, X, N)))
        .given(lemma)
        .induct("a1")
        .unfold("a1")
        .induct("a2")
        .unfold("a2")
        .valid()
        .apply("lemma", "a1")
        .apply("IH2", "a4", "a3")
        .valid()
        .apply("lemma", "a2")
        .apply("IH1", "a3", "a4")
        .valid()
        .proved();
  }

  @Test
  void aGrandchildIsSmallerToo() {
    Script.of(always(ge(X, n(0)), EVEN.of(X)))
        .induct("a1")
        .unfold("a1")
        .valid()
        .unfold("a2")
        .apply("IH1", "a3")
        .valid()
        .proved();
  }

  @Test
  void aSubscriptedPremiseTakesTheSubscriptOrTheMark() {
    Script nested =
        Script.of(always(ge(Y, n(0)), SPIN.of(X), NAT.of(Y)))
            .induct("a1")
            .induct("a2")
            .unfold("a2")
            .valid();
    nested.apply("IH2", "a1", "a3").valid().proved();
    assertThat(nested.unfold("a1").focus(1).apply("IH2", "a4", "a3").valid().proof().open())
        .hasSize(1);
  }

  @Test
  void provesAGroupWithOneInduction() {
    Script.of(always(ge(X, n(0)), EVEN.of(X)), always(ge(X, n(1)), ODD.of(X)))
        .then(new Step.InductTogether(List.of("a1", "a1")))
        .unfold("a1")
        .valid()
        .apply("IH2", "a2")
        .valid()
        .unfold("a1")
        .apply("IH1", "a2")
        .valid()
        .proved();
  }

  @Test
  void provesTotalityByStructuralInduction() {
    Script.of(concluding(exists(N, ge(N, n(0)), LENGTH.of(XS, N)), TRUE))
        .then(new Step.AddDomain(XS))
        .induct("a1")
        .unfold("a1")
        .then(fold(LENGTH, "nil"))
        .valid()
        .apply("IH1", "a2")
        .then(new Step.Fold(LENGTH, "cons", List.of("a3"), Map.of("x", new Var("v", Sort.INT))))
        .valid()
        .proved();
  }

  @Test
  void provesByInductionOnAnInteger() {
    Script.of(concluding(Head.of(NAT.of(X)), ge(X, n(0))))
        .then(new Step.AddDomain(X))
        .induct("a1")
        .unfold("a1")
        .then(fold(NAT, "zero"))
        .valid()
        .apply("IH1", "a2")
        .then(fold(NAT, "succ", "a3"))
        .valid()
        .proved();
  }

  @Test
  void weakenGeneralisesTheHypothesis() {
    Script.of(never(eq(X, n(-5)), NAT.of(X), SPIN.of(X)))
        .then(drop("a2"))
        .then(keep(gt(n(0), X)))
        .induct("a1")
        .unfold("a1")
        .valid()
        .apply("IH1", "a3")
        .valid()
        .proved();
  }

  @Test
  void casesSettlesASideCondition() {
    Predicate positive = fact(N, gt(N, n(0)));
    Script.of(concluding(exists(Y, TRUE, positive.of(Y)), eq(X, X)))
        .then(new Step.Cases(gt(X, n(0))))
        .then(new Step.Fold(positive, "only", List.of(), Map.of("n", X)))
        .valid()
        .then(new Step.Fold(positive, "only", List.of(), Map.of("n", minus(n(1), X))))
        .valid()
        .proved();
  }

  @Test
  void aPredicateWithoutClausesHoldsOfNothing() {
    Predicate empty = predicate("Empty");
    empty.define(List.of());
    Script.of(never(TRUE, empty.of())).unfold("a1").proved();
  }

  @Test
  void sorryAndAssumptionsTaintWhatRestsOnThem() {
    Theorem postponed =
        Script.of(NATURAL.named("postponed")).then(new Step.Sorry()).proof().qed().get(0);
    Theorem middle =
        Script.of(NATURAL).given(postponed).apply("lemma", "a1").valid().proof().qed().get(0);
    assertThat(
            Script.of(NATURAL)
                .given(middle)
                .apply("lemma", "a1")
                .valid()
                .proof()
                .qed()
                .get(0)
                .sorries())
        .extracting(theorem -> theorem.claim().name())
        .containsExactly("postponed");
    assertThat(
            Script.of(NATURAL)
                .assuming(NATURAL)
                .apply("lemma", "a1")
                .valid()
                .proof()
                .qed()
                .get(0)
                .assumptions())
        .extracting(theorem -> theorem.claim().name())
        .containsExactly("lemma");
  }

  @Test
  void oneSorryTaintsAWholeGroup() {
    assertThat(
            Script.of(never(FALSE).named("first"), NATURAL.named("second"))
                .valid()
                .then(new Step.Sorry())
                .proof()
                .qed())
        .allMatch(
            theorem -> theorem.sorries().stream().anyMatch(t -> t.claim().name().equals("second")))
        .hasSize(2);
  }

  @Test
  void namesFollowTheDocumentedRules() {
    Script step = Script.of(never(TRUE, MULT.of(X, Y, N))).unfold("a1").focus(1);
    assertThat(step.goal().atom("a2").atom()).isEqualTo(MULT.of(X, minus(Y, n(1)), minus(N, X)));
    Judgment twice =
        Script.of(never(gt(X, n(0)), LENGTH.of(XS, N)))
            .unfold("a1")
            .focus(1)
            .then(drop("a1"))
            .unfold("a2")
            .focus(1)
            .goal();
    assertThat(twice.variables()).containsOnlyKeys("xs", "n", "x", "x1", "xs1", "x2", "xs2");
    assertThat(twice.atoms()).map(Premise::name).containsExactly("a2", "a3");
    assertThat(twice.path()).containsExactly("cons", "cons");
  }
}
