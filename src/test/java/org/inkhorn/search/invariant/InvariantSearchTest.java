package org.inkhorn.search.invariant;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.Problems;
import org.inkhorn.search.certificate.Inlining;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.schedule.Technique;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InvariantSearchTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "Mult(x, y, r) ==> r = x * y",
        "Even(n), Odd(n) ==> false",
        "Phases(i, j, n), i = 2 * n ==> j = i",
        "Drain(c) ==> later(c) <= now(c)"
      })
  void proves(String statement) {
    Problems.assertProves(Technique.INVARIANTS, statement);
  }

  @Test
  void fitsAPolynomialToSamples() {
    assertThat(Problems.assertProves(Technique.INVARIANTS, "Mult(x, y) = Mult(y, x)").technique())
        .isEqualTo("polynomial invariants");
  }

  /** Every small sample has r = 0, so only the solver can show that the guess is too strong. */
  @Test
  void weakensAGuessThatOnlyTheSamplesSupport() {
    Claim claim = Problems.claim("Coin(n, r) ==> r = 0");
    Predicate coin = Problems.predicate(claim, "Coin");
    Problems.onJob(
        claim,
        job -> {
          List<Var> parameters = job.parameters().of(coin);
          InvariantTemplate template =
              new InvariantTemplate(
                  parameters,
                  List.of(),
                  List.of(),
                  new TreeSet<>(InvariantTemplate.NEAR_ZERO),
                  InvariantTemplate.Detail.PLAIN);
          InvariantGuess guess = new InvariantGuess(parameters, template);
          guess.add(List.of(Terms.integer(0), Terms.integer(0)));
          guess.add(List.of(Terms.integer(1), Terms.integer(0)));
          Houdini houdini =
              new Houdini(
                  job, Inlining.modest(job), job.budget().solver(Job.PATIENT), Map.of(coin, guess));
          Term invariant = Terms.and(Objects.requireNonNull(houdini.solve().get(coin)));
          assertThat(houdini.suffices()).isFalse();
          assertThat(
                  Evaluator.evaluate(
                      job.parameters().at(coin.of(Terms.integer(41), Terms.integer(1)), invariant),
                      Map.of()))
              .isEqualTo(Terms.TRUE);
          assertThat(
                  Evaluator.evaluate(
                      job.parameters().at(coin.of(Terms.integer(1), Terms.integer(2)), invariant),
                      Map.of()))
              .isEqualTo(Terms.FALSE);
          return invariant;
        });
  }
}
