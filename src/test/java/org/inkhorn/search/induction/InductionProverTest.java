package org.inkhorn.search.induction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Claim;
import org.inkhorn.search.Problems;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Lead;
import org.inkhorn.search.plan.Library;
import org.inkhorn.search.plan.Plan;
import org.inkhorn.search.schedule.Technique;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InductionProverTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "Append(Append(xs, ys), zs) = Append(xs, Append(ys, zs))",
        "Mult(3, 4) = 12",
        "exists r. Merge(xs, ys, r)",
        "Append(xs, Nil, xs)",
        "n >= 0 ==> exists ys. Take(n, xs, ys)"
      })
  void provesByOneInduction(String statement) {
    Problems.assertProves(Technique.DIRECT, statement);
  }

  /** Small tests suggest that Coin is a function, and that it is always 0. */
  @Test
  void doesNotTakeTestsForProof() {
    assertThat(
            Problems.attempt(Technique.DIRECT, Problems.claim("Coin(n, r), Coin(n, s) ==> r = s")))
        .isInstanceOf(Finding.Unknown.class);
  }

  @Test
  void usesTheHypothesesOfAProofInProgress() {
    Claim claim = Problems.claim("Mult(x, y) + a = MultAcc(x, y, a)");
    Proof begun = Proof.of(List.of(claim)).step(new Step.Induct("a1"), Map.of(), Plan.ON_TRUST);
    Finding.Proved found = (Finding.Proved) Problems.attempt(Technique.DIRECT, begun);
    assertThat(Library.applied(found.steps())).contains("IH1");
    assertThat(Problems.check(begun, found, new HashMap<>()).claim()).isEqualTo(claim);
  }

  @Test
  void generalisesAStuckCaseIntoALemma() {
    Claim claim = Problems.claim("Rev(Rev(xs)) = xs");
    Finding found =
        Problems.onJob(
            claim,
            job ->
                job.proved(
                    Objects.requireNonNull(new InductionProver(job).proveGoal(1)), "induction"));
    assertThat(Problems.assertProof(claim, found).lemmas())
        .flatMap(Finding.Lemma::claims)
        .anyMatch(lemma -> lemma.predicates().size() == 2);
  }

  @Test
  void saysWhereItIsStuck() {
    Claim claim = Problems.claim("Rev(Rev(xs)) = xs");
    Finding.Unknown report = (Finding.Unknown) Problems.attempt(Technique.DIRECT, claim);
    assertThat(report.leads())
        .map(Lead::stuck)
        .isNotEmpty()
        .allMatch(
            goal ->
                goal.predicates().stream()
                    .anyMatch(predicate -> predicate.name().equals("Append")));
  }
}
