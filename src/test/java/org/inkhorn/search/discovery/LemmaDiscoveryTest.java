package org.inkhorn.search.discovery;

import static org.assertj.core.api.Assertions.assertThat;

import org.inkhorn.search.Problems;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.schedule.Technique;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class LemmaDiscoveryTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "exists n. Count(xs, n)",
        "Take(Length(xs), Append(xs, ys)) = xs",
        "Rev(Rev(xs)) = xs",
        "Sorted(Sort(xs), b) ==> b",
        "Length(Rev(Sort(xs))) = Length(xs)",
        "Plus(a, x, y), Plus(b, y, x), Differ(a, b) ==> false",
        "Length(Quick(xs)) = Length(xs)",
        "AtMost(x, y, b), AtMost(y, z, c), AtMost(if b then x else y, if c then z else y, d) ==> d"
      })
  void provesByGeneralising(String statement) {
    Problems.assertProves(Technique.GENERALISING, statement);
  }

  @ParameterizedTest
  @ValueSource(strings = {"RevOnto(xs, Nil) = Rev(xs)"})
  void provesByExploring(String statement) {
    Problems.assertProves(Technique.EXPLORING, statement);
  }

  /** Small tests suggest that Coin is a function, and that it is always 0. */
  @ParameterizedTest
  @EnumSource(names = {"GENERALISING", "EXPLORING"})
  void doesNotTakeTestsForProof(Technique technique) {
    assertThat(
            Problems.attempt(technique, Problems.claim("Coin(n, r), Coin(n, s) ==> r = s"), 20_000))
        .isInstanceOf(Finding.Unknown.class);
  }
}
