package org.inkhorn.search.paper;

import static org.assertj.core.api.Assertions.assertThat;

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
