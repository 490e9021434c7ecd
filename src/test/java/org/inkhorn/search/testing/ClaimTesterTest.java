package org.inkhorn.search.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Objects;
import java.util.Set;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Predicate;
import org.inkhorn.search.Problems;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.schedule.Technique;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClaimTesterTest {
  @ParameterizedTest
  @ValueSource(strings = {"Append(xs, ys) = Append(ys, xs)", "Even(n) ==> n < 300"})
  void refutes(String statement) {
    Problems.assertRefutes(Technique.TESTING, statement);
  }

  @Test
  void findsNothingAgainstATrueClaim() {
    assertThat(Problems.attempt(Technique.TESTING, Problems.claim("Rev(Rev(xs)) = xs"), 500))
        .isInstanceOf(Finding.Unknown.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "Append(a, b, c) # 2 # ALL",
        "Plus(a, b, c) # 0 # ALL",
        "Mult(a, b, c) # 2 # NATURAL"
      })
  void guessesWhereAFunctionHasItsResult(String call, int position, Mode.Coverage coverage) {
    Claim claim = Problems.claim(call + " ==> false");
    Predicate function = claim.atoms().get(0).predicate();
    Mode mode =
        Problems.onJob(claim, job -> Objects.requireNonNull(new ClauseRunner(job).mode(function)));
    // Mult counts its second argument down, so only its first may be negative.
    Set<Integer> signed = coverage == Mode.Coverage.NATURAL ? Set.of(0) : Set.of();
    assertThat(mode).isEqualTo(new Mode(3, position, position + 1, coverage, signed));
  }
}
