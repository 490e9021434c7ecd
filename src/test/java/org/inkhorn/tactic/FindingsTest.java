package org.inkhorn.tactic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.kernel.Step;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.smt.Solver;
import org.inkhorn.smt.Z3Solver;
import org.inkhorn.tactic.builtin.Findings;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The search is not trusted: a wrong finding is no answer. */
class FindingsTest {
  private static final Var X = new Var("x", Sort.INT);
  private static final Claim FALSE =
      Claim.implying("wrong", List.of(), Terms.TRUE, Terms.eq(X, Terms.integer(1)));
  private static final Claim TRUE = Claim.implying("right", List.of(), Terms.TRUE, Terms.eq(X, X));
  private static final Step USE_WRONG =
      new Step.Apply("wrong", List.of(), Map.of("x", Terms.integer(0)));

  private final Solver solver = new Z3Solver();

  @AfterEach
  void close() {
    solver.close();
  }

  private Outcome check(Finding finding, boolean keep, Claim... goals) {
    return new Findings(ProofAttempt.of(List.of(goals)), Map.of(), Set.of("goal"), solver)
        .check(finding, keep);
  }

  private static Finding.Lemma lemma(Claim claim, Step step) {
    return new Finding.Lemma(List.of(claim), List.of(step));
  }

  private static Finding proved(List<Finding.Lemma> lemmas, Step... steps) {
    return new Finding.Proved(lemmas, List.of(steps), "forged");
  }

  static List<Finding> forgeries() {
    return List.of(
        proved(List.of()),
        proved(List.of(), Step.Valid.PLAIN),
        proved(List.of(), new Step.Sorry()),
        proved(List.of(lemma(FALSE, Step.Valid.PLAIN)), USE_WRONG, Step.Valid.PLAIN),
        proved(List.of(lemma(FALSE, new Step.Sorry())), USE_WRONG, Step.Valid.PLAIN),
        new Finding.Refuted(List.of(), Map.of("x", Terms.integer(1)), "forged"),
        new Finding.Unknown("gave up", List.of(lemma(FALSE, Step.Valid.PLAIN)), List.of()),
        new Finding.Unknown(
            "gave up", List.of(lemma(TRUE.named("goal"), Step.Valid.PLAIN)), List.of()));
  }

  @ParameterizedTest
  @MethodSource("forgeries")
  void aForgeryChangesNothing(Finding forgery) {
    Outcome outcome = check(forgery, true, FALSE.named("goal"));
    assertThat(outcome.remark())
        .isInstanceOfSatisfying(
            Outcome.NoAnswer.class, no -> assertThat(no.reason()).startsWith("the kernel refused"));
    assertThat(outcome.attempt().isStarted()).isFalse();
    assertThat(outcome.lemmas()).isEmpty();
  }

  @Test
  void stepsMayNotReachAnotherGoal() {
    Outcome outcome =
        check(
            proved(List.of(), Step.Valid.PLAIN, new Step.Cases(Terms.TRUE), Step.Valid.PLAIN),
            false,
            TRUE.named("goal"),
            TRUE);
    assertThat(outcome.remark()).isInstanceOf(Outcome.NoAnswer.class);
  }

  @Test
  void lemmasOfAFailedSearchStayOnlyOnRequest() {
    Finding finding =
        new Finding.Unknown("gave up", List.of(lemma(TRUE, Step.Valid.PLAIN)), List.of());
    assertThat(check(finding, false, FALSE).lemmas()).isEmpty();
    assertThat(check(finding, true, FALSE).lemmas()).map(Theorem::claim).containsExactly(TRUE);
  }
}
