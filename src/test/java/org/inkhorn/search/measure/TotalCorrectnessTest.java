package org.inkhorn.search.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Objects;
import org.inkhorn.logic.Claim;
import org.inkhorn.search.Problems;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.relational.Effort;
import org.inkhorn.search.relational.RuleInduction;
import org.inkhorn.search.schedule.Technique;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TotalCorrectnessTest {
  private static final String THEORY =
      """
      type List = Nil | Cons(Int, List).
      inductive Gcd(Int, Int, Int)
        | same: Gcd(a, a, a)
        | left: Gcd(a, b, g) :- a > b, Gcd(a - b, b, g)
        | right: Gcd(a, b, g) :- a < b, Gcd(a, b - a, g).
      inductive Div(Int, Int, Int, Int)
        | small: Div(a, b, 0, a) :- a < b
        | big: Div(a, b, q + 1, r) :- a >= b, Div(a - b, b, q, r).
      inductive Euclid(Int, Int, Int)
        | zero: Euclid(a, 0, a)
        | step: Euclid(a, b, g) :- b > 0, Euclid(b, r, g), Div(a, b, q, r).
      inductive Root(Int, Int, Int, Int)
        | done: Root(n, lo, lo + 1, lo)
        | low: Root(n, lo, hi, r) :- hi > lo + 1, m = (lo + hi) div 2, m * m > n, Root(n, lo, m, r)
        | high: Root(n, lo, hi, r) :- hi > lo + 1, m = (lo + hi) div 2, m * m <= n, Root(n, m, hi, r).
      inductive Up(Int, Int, Int, Int)
        | stop: Up(n, n, s, s)
        | go: Up(i, n, s, r) :- i != n, Up(i + 1, n, s + 2, r).
      inductive Ack(Int, Int, Int)
        | zero: Ack(0, n, n + 1)
        | first: Ack(m, 0, Ack(m - 1, 1)) :- m > 0
        | next: Ack(m, n, Ack(m - 1, Ack(m, n - 1))) :- m > 0, n > 0.
      inductive Power(Int, Int, Int)
        | zero: Power(x, 0, 1)
        | even: Power(x, 2 * k, r) :- k > 0, Power(x * x, k, r)
        | odd: Power(x, 2 * k + 1, x * r) :- k >= 0, Power(x * x, k, r).
      inductive McCarthy(Int, Int)
        | big: McCarthy(n, n - 10) :- n > 100
        | small: McCarthy(n, McCarthy(McCarthy(n + 11))) :- n <= 100.
      inductive Split(List, List, List)
        | nil: Split(Nil, Nil, Nil)
        | cons: Split(Cons(x, xs), Cons(x, r), l) :- Split(xs, l, r).
      inductive Depth(List, Int)
        | nil: Depth(Nil, 0)
        | cons: Depth(Cons(x, xs), m + n) :- Split(xs, l, r), Depth(l, m), Depth(r, n).
      inductive Third(Int, Int) | only: Third(n, n div 3 + 1).
      inductive Thirds(Int, Int) | stop: Thirds(n, n) :- n < 5 | go: Thirds(n, Thirds(Third(n + 4))) :- n >= 5.
      inductive Range(Int, Int, List)
        | empty: Range(a, b, Nil) :- a >= b
        | more: Range(a, b, Cons(a, Range(a + 1, b))) :- a < b.
      inductive Below(List, Int) | nil: Below(Nil, b) | cons: Below(Cons(x, xs), b) :- x < b, Below(xs, b).
      inductive Divides(Int, Int) | zero: Divides(d, 0) | add: Divides(d, n + d) :- Divides(d, n).
      inductive Even(Int) | zero: Even(0) | step: Even(n + 2) :- Even(n).
      inductive AtMost(Int, Int) | same: AtMost(n, n) | step: AtMost(m, n + 1) :- AtMost(m, n).
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a > 0, b > 0 ==> exists g. Gcd(a, b, g)",
        "a >= 0, b > 0 ==> exists q r. Div(a, b, q, r), a = q * b + r, r < b",
        "a >= 0, b >= 0 ==> exists g. Euclid(a, b, g)",
        "n >= 0 ==> exists r. Root(n, 0, n + 1, r), r * r <= n, n < (r + 1) * (r + 1)",
        "m >= 0, n >= 0 ==> exists r. Ack(m, n, r)",
        "n >= 0 ==> exists r. Power(x, n, r)",
        "n <= 100 ==> McCarthy(n, 91)",
        "exists r. Thirds(n, r)",
        "exists n. Depth(xs, n)",
        "n >= 0 ==> Even(2 * n)",
        "m <= n ==> AtMost(m, n)"
      })
  void guessesTheContractAndTheMeasure(String statement) {
    proof(statement);
  }

  @Test
  void provesWhatNoGuessedContractSaysInALemmaOfItsOwn() {
    assertThat(proof("n >= 0 ==> Up(0, n, 0, 2 * n)").lemmas())
        .anyMatch(lemma -> lemma.claims().get(0).name().equals("up_result"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a >= 0, b > 0 ==> exists g. Gcd(a, b, g)",
        "exists r. Up(0, n, 0, r)",
        "n >= 0 ==> Even(n)"
      })
  void assumesNothingOfACallThatMayNotReturn(String statement) {
    assertThat(Problems.attempt(Technique.MEASURE, Problems.claimIn(THEORY, statement)))
        .isInstanceOf(Finding.Unknown.class);
  }

  @Test
  void provesARelationOfTheResultByInductionOnTheCall() {
    proof("exists xs. Range(a, b, xs), Below(xs, b)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"n > 3 ==> Even(n) || Even(n + 1)", "k >= 0 ==> Divides(d, k * d)"})
  void ruleInductionCountsFromTheBoundOfAnInteger(String statement) {
    Claim claim = Problems.claimIn(THEORY, statement);
    Problems.assertProof(
        claim,
        Problems.onJob(
            claim,
            job ->
                job.proved(
                    Objects.requireNonNull(
                        new RuleInduction(job).prove(job.task().goal(), Effort.FULL).plan()),
                    RuleInduction.NAME)));
  }

  private static Finding.Proved proof(String statement) {
    Claim claim = Problems.claimIn(THEORY, statement);
    return Problems.assertProof(claim, Problems.attempt(Technique.MEASURE, claim));
  }
}
