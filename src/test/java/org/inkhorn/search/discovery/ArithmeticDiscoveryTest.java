package org.inkhorn.search.discovery;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.inkhorn.logic.Claim;
import org.inkhorn.search.Problems;
import org.inkhorn.search.schedule.Technique;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArithmeticDiscoveryTest {
  private static final String THEORY =
      """
      type Tree = Tip | Fork(Tree, Tree).
      inductive Tips(Tree, Int) | tip: Tips(Tip, 1) | fork: Tips(Fork(l, r), Tips(l) + Tips(r)).
      inductive Depth(Tree, Int)
        | tip: Depth(Tip, 0)
        | fork: Depth(Fork(l, r), 1 + (if m < n then n else m)) :- Depth(l, m), Depth(r, n).
      inductive Pow(Int, Int, Int)
        | zero: Pow(x, 0, 1)
        | step: Pow(x, n, x * Pow(x, n - 1)) :- n > 0.
      inductive Fact(Int, Int) | zero: Fact(0, 1) | step: Fact(n, n * Fact(n - 1)) :- n > 0.
      inductive Product(Int, Int, Int, Int)
        | stop: Product(i, n, a, a) :- i > n
        | go: Product(i, n, a, Product(i + 1, n, a * i)) :- i <= n.
      inductive Fib(Int, Int)
        | small: Fib(n, n) :- 0 <= n, n <= 1
        | step: Fib(n, Fib(n - 1) + Fib(n - 2)) :- n > 1.
      inductive Slide(Int, Int, Int, Int)
        | stop: Slide(0, a, b, a)
        | go: Slide(n, a, b, Slide(n - 1, b, a + b)) :- n > 0.
      type Pair = Pair(first: Int, second: Int).
      inductive Carry(Int, Pair, Pair)
        | stop: Carry(0, p, p)
        | go: Carry(n, Pair(a, b), Carry(n - 1, Pair(b, a + b))) :- n > 0.
      inductive Squaring(Int, Int, Int)
        | zero: Squaring(x, 0, 1)
        | even: Squaring(x, n, Squaring(x * x, n div 2)) :- n > 0, n mod 2 = 0
        | odd: Squaring(x, n, x * Squaring(x, n - 1)) :- n > 0, n mod 2 = 1.
      inductive Total(Int, Int, Int) | stop: Total(0, s, s) | go: Total(n, s, Total(n - 1, s + n)) :- n > 0.
      inductive Cubes(Int, Int) | zero: Cubes(0, 0) | step: Cubes(n, Cubes(n - 1) + n * n * n) :- n > 0.
      inductive Rounds(Int, Int, Int)
        | none: Rounds(stock, use, 0) :- stock <= use
        | more: Rounds(stock, use, Rounds(stock - use, use) + 1) :- stock > use.
      function start(Int): Int.
      inductive Level(Int, Int)
        | low: Level(n, start(n)) :- n <= 3
        | high: Level(n, Level(n - 1)) :- n > 3.
      inductive Log(Int, Int) | small: Log(n, 0) :- n <= 1 | half: Log(n, Log(n div 2) + 1) :- n > 1.
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Tips(t) <= Pow(2, Depth(t))",
        "0 < u, u <= v ==> Rounds(s, v) <= Rounds(s, u)",
        "Slide(n, 0, 1) = Fib(n)",
        "first(Carry(n, Pair(0, 1))) = Fib(n)",
        "2 * Total(n, 0) = n * (n + 1)",
        "Product(1, n, 1) = Fact(n)",
        "Pow(x, m + n) = Pow(x, m) * Pow(x, n)",
        "Squaring(x, n) = Pow(x, n)",
        "n >= 5 ==> Level(n) = Level(500)",
        "n >= 900 ==> 4 * Cubes(n) = n * n * (n + 1) * (n + 1)",
        "x >= 0 ==> Pow(1 + x, n) >= 1 + n * x",
        "n >= 4 ==> Fact(n) > Pow(2, n)",
        "4 * Cubes(n) = n * n * (n + 1) * (n + 1)"
      })
  void provesWithLawsFittedToTests(String statement) {
    Claim claim = Problems.claimIn(THEORY, statement);
    Problems.assertProof(claim, Problems.attempt(Technique.ARITHMETIC, claim));
  }

  @Test
  void theFieldsOfAPairHavePlainNamesInItsLaw() {
    Claim claim = Problems.claimIn(THEORY, "first(Carry(n, Pair(0, 1))) = Fib(n)");
    assertThat(Problems.assertProof(claim, Problems.attempt(Technique.ARITHMETIC, claim)).lemmas())
        .flatMap(lemma -> lemma.claims().get(0).variables())
        .map(variable -> variable.name())
        .contains("a", "b", "c")
        .noneMatch(name -> name.contains("'"));
  }

  @Test
  void aFunctionThatHalvesItsArgumentCanBeCalled() {
    Claim claim = Problems.claimIn(THEORY, "exists k. Log(n, k)");
    Problems.assertProof(claim, Problems.attempt(Technique.DIRECT, claim));
  }

  @Test
  void leavesATheoryWithoutSuchFunctionsAlone() {
    Claim claim = Problems.claimIn(THEORY, "Depth(t) < Tips(t)");
    assertThat(ArithmeticDiscovery.suits(Problems.task(claim, Duration.ZERO))).isFalse();
  }
}
