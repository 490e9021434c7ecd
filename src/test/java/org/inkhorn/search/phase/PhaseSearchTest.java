package org.inkhorn.search.phase;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import org.inkhorn.kernel.Disproof;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Refutation;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Terms;
import org.inkhorn.search.Problems;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.schedule.Technique;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhaseSearchTest {
  private static final String THEORY =
      """
      inductive Tank(Int, Int)
        | start: Tank(0, 0)
        | fill: Tank(t + 1, v + 3) :- Tank(t, v), t < 1000000
        | drain: Tank(t + 1, v - 2) :- Tank(t, v), t >= 1000000.
      inductive Clock(Int, Int, Int)
        | start: Clock(0, 0, 0)
        | tick: Clock(m, s + 1, n + 1) :- Clock(m, s, n), s < 59
        | carry: Clock(m + 1, 0, n + 1) :- Clock(m, s, n), s >= 59.
      inductive Up(Int, Bool)
        | start: Up(0, true)
        | step: Up(x + 7, !b) :- Up(x, b), x < 70000.
      inductive Down(Int, Int)
        | turn: Down(x, 0) :- Up(x, true), x >= 70000
        | step: Down(x - 5, k + 1) :- Down(x, k), x > 0.
      inductive Window(Int, Int, Int)
        | start: Window(0, w, 0) :- w >= 0
        | inside: Window(i + 1, w, c + 1) :- Window(i, w, c), i div 300 = w
        | outside: Window(i + 1, w, c) :- Window(i, w, c), i div 300 != w.
      inductive Choice(Int, Int)
        | start: Choice(0, 0)
        | slow: Choice(i + 1, x + 1) :- Choice(i, x), i < 50
        | fast: Choice(i + 1, x + 2) :- Choice(i, x), i < 50.
      inductive Entry(Int) | any: Entry(x).
      inductive Twice(Int, Int)
        | zero: Twice(0, 0) :- Entry(0)
        | call: Twice(n, r + 2) :- Entry(n), Twice(n - 1, r), Entry(r).
      inductive Small(Int)
        | start: Small(0)
        | step: Small(x + 1) :- Small(x), x < 5.
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "Tank(t, v) ==> v >= 0; t; 2500001; 2",
        "Clock(m, s, n), s = 30 ==> m < 5000000; n; 300000030; 3",
        "Twice(n, r) ==> r != 90000; n; 45000; 1",
        "Down(x, k) ==> x > 0; k; 14000; 2"
      })
  void refutesAtAnyDepthWithALemmaForEachPhase(
      String statement, String variable, long value, int lemmas) {
    Claim claim = Problems.claimIn(THEORY, statement);
    Finding.Disproved found = (Finding.Disproved) Problems.attempt(Technique.PHASES, claim);
    Disproof disproof = new Disproof(claim, found.terms(), new Refutation.Builder());
    Theorem premises =
        Problems.check(
            Proof.of(disproof.obligations()),
            new Finding.Proved(found.lemmas(), found.steps(), found.technique()),
            new HashMap<>());
    assertThat(disproof.refutedBy(List.of(premises)).claim()).isEqualTo(claim);
    assertThat(found.terms()).containsEntry(variable, Terms.integer(value));
    assertThat(found.lemmas()).hasSize(lemmas);
  }

  @Test
  void writesAShortRunOut() {
    Claim claim = Problems.claimIn(THEORY, "Clock(m, s, n) ==> m < 2");
    assertThat(Problems.attempt(Technique.PHASES, claim))
        .isInstanceOfSatisfying(
            Finding.Refuted.class, found -> assertThat(found.uses()).hasSize(121));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "Tank(t, v), t = 2500000 ==> v = 0; loop acceleration",
        "Clock(m, s, n) ==> s = n mod 60; loop acceleration",
        "Down(x, k), x <= 0 ==> k = 14000; loop acceleration",
        "Window(i, w, c), i > 300 * w + 300 ==> c = 300; phase invariants",
        "Choice(i, x) ==> i <= 50; phase invariants"
      })
  void provesByACaseForEachPhase(String statement, String technique) {
    Claim claim = Problems.claimIn(THEORY, statement);
    assertThat(Problems.assertProof(claim, Problems.attempt(Technique.PHASES, claim)).technique())
        .isEqualTo(technique);
  }

  @Test
  void derivesThePremisesThatHoldOfEverything() {
    Claim claim = Problems.claimIn(THEORY, "Twice(n, r) ==> r != 40");
    assertThat(Problems.attempt(Technique.PHASES, claim)).isInstanceOf(Finding.Refuted.class);
  }

  @Test
  void oneRunOfALoopThatChoosesProvesNothing() {
    Claim claim = Problems.claimIn(THEORY, "Choice(50, x) ==> x != 75");
    assertThat(Problems.attempt(Technique.PHASES, claim)).isInstanceOf(Finding.Unknown.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "Small(x) ==> x < 600; true",
        "Small(x) ==> x < 6; false",
        "Tank(t, v), Tank(t, w) ==> v = w; false"
      })
  void suitsOneRunWithALargeConstant(String statement, boolean suits) {
    Claim claim = Problems.claimIn(THEORY, statement);
    assertThat(PhaseSearch.suits(Problems.task(claim, Duration.ofSeconds(1)))).isEqualTo(suits);
  }
}
