package org.inkhorn.search.termination;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Terms;
import org.inkhorn.search.Problems;
import org.inkhorn.search.plan.Finding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TerminationSearchTest {
  private static Finding.Proved prove(Claim claim) {
    return TotalityProver.prove(claim, List.of(), Set.of(), () -> {}).orElseThrow();
  }

  private static boolean isUnproved(Finding.Lemma lemma) {
    return lemma.steps().contains(new Step.Sorry());
  }

  /** By structure, by a lexicographic order, by a measure under a precondition, and by sizes. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "exists r. Rev(xs, r)",
        "exists r. Merge(xs, ys, r)",
        "y >= 0 ==> exists r. Mult(x, y, r)",
        "exists r. Quick(xs, r)"
      })
  void provesThatCallsReturn(String statement) {
    Claim claim = Problems.claim(statement);
    assertThat(Problems.assertProof(claim, prove(claim)).lemmas())
        .noneMatch(TerminationSearchTest::isUnproved);
    assertThat(NonTermination.find(claim, () -> {})).isEmpty();
  }

  @Test
  void namesTheFunctionThatItCannotProveTotal() {
    assertThat(prove(Problems.claim("exists r. Mult(x, y, r)")).lemmas())
        .filteredOn(TerminationSearchTest::isUnproved)
        .flatMap(Finding.Lemma::claims)
        .map(Claim::name)
        .containsExactly("Mult" + TotalityProver.TERMINATES);
  }

  @Test
  void findsACallThatNeedsItself() {
    assertThat(NonTermination.find(Problems.claim("exists r. Spin(n, r)"), () -> {})).isPresent();
  }

  @Test
  void findsACallInARecurrentSet() {
    assertThat(
            NonTermination.find(Problems.claim("exists r. Mult(x, y, r)"), () -> {})
                .orElseThrow()
                .arguments())
        .endsWith(Terms.integer(-1));
  }
}
