package org.inkhorn.search.bounded;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Objects;
import org.inkhorn.logic.Claim;
import org.inkhorn.search.Problems;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.schedule.Technique;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BoundedModelCheckerTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"Mult(x, y, 1001), y = 7 ==> false", "Length(xs, n), head(xs) = 5 ==> n > 1"})
  void refutes(String statement) {
    Problems.assertRefutes(Technique.BOUNDED, statement);
  }

  @Test
  void endsWithoutAnAnswerWhenNothingIsLeftToUnfold() {
    assertThat(Problems.attempt(Technique.BOUNDED, Problems.claim("Add(m, n, r) ==> r >= 0")))
        .isInstanceOf(Finding.Unknown.class);
  }

  @Test
  void aFailureThatRestsOnAnOpenValueIsNoCounterexample() {
    Claim claim = Problems.claim("Add(m, 0, r) ==> head(Nil) = r");
    Finding found =
        Problems.onJob(
            claim,
            job ->
                Objects.requireNonNullElse(
                    BoundedModelChecker.refute(job), Finding.Unknown.because("none")));
    assertThat(found).isInstanceOf(Finding.Unknown.class);
  }
}
