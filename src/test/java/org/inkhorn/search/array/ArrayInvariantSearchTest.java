package org.inkhorn.search.array;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Claim;
import org.inkhorn.search.Problems;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Task;
import org.inkhorn.search.portfolio.Portfolio;
import org.inkhorn.search.schedule.Technique;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArrayInvariantSearchTest {
  private static final String THEORY =
      """
      inductive Number(Array(Int, Int), Int, Int)
        | start: Number(a, 0, n) :- n >= 0
        | step: Number(a[i := i], i + 1, n) :- Number(a, i, n), i < n.
      inductive Mirror(Array(Int, Int), Array(Int, Int), Int, Int)
        | start: Mirror(a, b, n - 1, n) :- Number(a, i, n), i >= n
        | step: Mirror(a, b[j := a[n - 1 - j]], j - 1, n) :- Mirror(a, b, j, n), j >= 0.
      inductive Stripe(Array(Int, Int), Int)
        | start: Stripe(a, 0)
        | step: Stripe(a[i := 7], i + 2) :- Stripe(a, i).
      inductive Sift(Array(Int, Int), Int, Int)
        | start: Sift(a, base, 0)
        | step: Sift(b, base, j) :- Sift(a, base, i), keep = (x > 3),
            keep => b = a[base + i := x] && j = i + 1, keep || b = a && j = i.
      inductive Check(Array(Int, Int), Int, Int, Int)
        | start: Check(a, base, 0, n) :- Sift(a, base, n)
        | step: Check(a, base, i + 1, n) :- Check(a, base, i, n), i < n.
      inductive Squares(Array(Int, Int), Array(Int, Int), Int, Int)
        | start: Squares(a, b[0 := 0], 1, n) :- Number(a, i, n), i >= n
        | step: Squares(a, b[i := b[i - 1] + 2 * a[i] - 1], i + 1, n) :- Squares(a, b, i, n), i < n.
      inductive Running(Array(Int, Int), Int, Int, Int)
        | start: Running(a, 0, 0, n) :- Squares(b, a, i, n), i >= n
        | step: Running(a, i + 1, s + a[i], n) :- Running(a, i, s, n), i < n.
      inductive Add(Array(Int, Int), Int, Int)
        | start: Add(a, 0, 0)
        | step: Add(a, i + 1, s + a[i]) :- Add(a, i, s).
      inductive TakeBack(Array(Int, Int), Int, Int)
        | start: TakeBack(a, i - 1, s) :- Add(a, i, s)
        | step: TakeBack(a, j - 1, s - a[j]) :- TakeBack(a, j, s), j >= 0.
      inductive Count(Int) | zero: Count(0) | step: Count(n + 1) :- Count(n).
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Number(a, i, n), i >= n, 0 <= p, p < q, q < n ==> a[p] < a[q]",
        "Mirror(a, b, j, n), j < 0, 0 <= k, k < n ==> b[k] + k = n - 1",
        "Running(a, i, s, n), i >= n ==> 6 * s = n * (n - 1) * (2 * n - 1)",
        "Stripe(a, i), 0 <= k, 2 * k < i ==> a[2 * k] = 7",
        "Check(a, base, i, n), i < n ==> a[base + i] > 2"
      })
  void provesAtChosenIndices(String statement) {
    Claim claim = Problems.claimIn(THEORY, statement);
    Finding.Proved proved = Problems.assertProof(claim, Problems.attempt(Technique.ARRAYS, claim));
    assertThat(proved.lemmas().get(0).steps())
        .filteredOn(Step.Apply.class::isInstance)
        .isNotEmpty()
        .allMatch(step -> !((Step.Apply) step).with().isEmpty());
  }

  @Test
  void inventsASumOfCellsWhoseValuesAreUnknown() {
    Claim claim = Problems.claimIn(THEORY, "TakeBack(a, j, s), j < 0 ==> s = 0");
    Finding.Proved proved = Problems.assertProof(claim, Problems.attempt(Technique.ARRAYS, claim));
    assertThat(proved.lemmas().stream().map(lemma -> lemma.claims().get(0).name()))
        .contains("sum_total", "sum_step");
  }

  @Test
  void findsNothingForACellThatTheLoopStepsOver() {
    Claim claim = Problems.claimIn(THEORY, "Stripe(a, i), 0 <= k, k < i ==> a[k] = 7");
    assertThat(Problems.attempt(Technique.ARRAYS, claim)).isInstanceOf(Finding.Unknown.class);
  }

  @ParameterizedTest
  @EnumSource(names = {"FULL", "JOINT"})
  void getsATurnOnlyWhereALoopHasAnArray(Task.Strategy strategy) {
    assertThat(techniques("Stripe(a, i) ==> i >= 0", strategy)).contains(Technique.ARRAYS);
    assertThat(techniques("Count(n) ==> a[n := 1][n] = 1", strategy))
        .doesNotContain(Technique.ARRAYS);
  }

  private static List<Technique> techniques(String statement, Task.Strategy strategy) {
    Claim claim = Problems.claimIn(THEORY, statement);
    Task task =
        new Task(
            "goal",
            Judgment.of(claim),
            List.of(),
            claim,
            Set.of(),
            strategy,
            Duration.ofSeconds(10));
    return Portfolio.lanes(task).stream()
        .flatMap(List::stream)
        .map(Portfolio.Attempt::technique)
        .toList();
  }
}
