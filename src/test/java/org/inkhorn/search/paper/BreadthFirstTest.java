package org.inkhorn.search.paper;

import static org.assertj.core.api.Assertions.assertThat;

import org.inkhorn.logic.Claim;
import org.inkhorn.search.Problems;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.schedule.Technique;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BreadthFirstTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"Mult(x, y) + a = MultAcc(x, y, a)", "Mult(x, y, r) ==> Mult(x - 1, y, r - y)"})
  void proves(String statement) {
    Problems.assertProves(Technique.PAPER, statement);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        // Fold gives Path(x, x) at once, which must not become a premise of the hypothesis.
        "Path(x, y), Path(y, z) ==> Path(x, z)",
        // The innermost Fold is of Path(z, z), and the points on the way are read off the formula.
        "edge(x, y), edge(y, z) ==> Path(x, z)",
        // It folds a predicate that the head does not mention.
        "Joined(x, x)"
      })
  void foldsTowardsTheHead(String statement) {
    Claim claim =
        Problems.claimIn(
            """
            function edge(Int, Int): Bool.
            inductive Path(Int, Int)
              | stay: Path(x, x)
              | move: Path(x, z) :- edge(x, y), Path(y, z).
            inductive Joined(Int, Int)
              | meet: Joined(x, y) :- Path(x, z), Path(y, z).
            """,
            statement);
    Problems.assertProof(claim, Problems.attempt(Technique.PAPER, claim, 20_000));
  }

  @Test
  void inventsNoLemma() {
    assertThat(Problems.assertProves(Technique.PAPER, "Length(xs, n) ==> n >= 0").lemmas())
        .isEmpty();
  }

  @Test
  void doesNotProveThatARelationIsAFunction() {
    assertThat(
            Problems.attempt(
                Technique.PAPER, Problems.claim("Coin(n, r), Coin(n, s) ==> r = s"), 300))
        .isInstanceOf(Finding.Unknown.class);
  }
}
