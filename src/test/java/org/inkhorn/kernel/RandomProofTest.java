package org.inkhorn.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import org.inkhorn.smt.Solver;
import org.inkhorn.smt.Z3Solver;
import org.junit.jupiter.api.Test;

class RandomProofTest {
  /** For the long mode: {@code -Dinkhorn.walks=100000 -Dinkhorn.seed=2}. */
  private static final int WALKS = Integer.getInteger("inkhorn.walks", 500);

  @Test
  void noStepLosesACounterexampleAndNoTrueClaimIsRefuted() {
    try (Solver z3 = new Z3Solver()) {
      Attack attack = new Attack(Long.getLong("inkhorn.seed", 1), z3);
      for (int i = 1; i <= WALKS; i++) {
        attack.run();
        if (i % 10_000 == 0 || i == WALKS) {
          System.out.println(i + " sequences: " + attack.taken);
        }
      }
      assertThat(attack.taken)
          .containsKeys(
              "Induct",
              "InductTogether",
              "Unfold",
              "Apply IH1",
              "Apply IH2",
              "Apply IH3",
              "Apply lemma",
              "Fold",
              "Weaken",
              "Cases",
              "AddDomain",
              "Cut",
              "Unfold on a datatype",
              "Apply on a datatype",
              "Fold on a datatype",
              "AddDomain on a datatype",
              "Cut on a datatype",
              "disprove",
              "derive",
              "refute");
    }
  }
}
