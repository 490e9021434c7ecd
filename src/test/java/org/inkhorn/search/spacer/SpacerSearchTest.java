package org.inkhorn.search.spacer;

import org.inkhorn.search.Problems;
import org.inkhorn.search.schedule.Technique;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpacerSearchTest {
  @ParameterizedTest
  @ValueSource(strings = {"Coin(n, r) ==> r <= n"})
  void turnsAModelIntoAProof(String statement) {
    Problems.assertProves(Technique.SPACER, statement);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Odd(n) ==> n > 0"})
  void provesWithGlobalGuidance(String statement) {
    Problems.assertProves(Technique.GUIDED_SPACER, statement);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Coin(n, r) ==> r = 0"})
  void turnsATraceIntoADerivation(String statement) {
    Problems.assertRefutes(Technique.SPACER, statement);
  }
}
