package org.inkhorn.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Claim;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Library;
import org.inkhorn.search.plan.Plan;
import org.inkhorn.search.plan.Task;
import org.inkhorn.search.schedule.Technique;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each technique on a problem of its kind. The kernel checks all that they find. */
class TechniqueTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      PAPER        # Mult(x, y) + a = MultAcc(x, y, a)
      PAPER        # Mult(x, y, r) ==> Mult(x - 1, y, r - y)
      DIRECT       # Append(Append(xs, ys), zs) = Append(xs, Append(ys, zs))
      DIRECT       # Mult(3, 4) = 12
      DIRECT       # exists r. Merge(xs, ys, r)
      DIRECT       # Append(xs, Nil, xs)
      DIRECT       # n >= 0 ==> exists ys. Take(n, xs, ys)
      GENERALISING # exists n. Count(xs, n)
      GENERALISING # Take(Length(xs), Append(xs, ys)) = xs
      GENERALISING # Rev(Rev(xs)) = xs
      GENERALISING # Sorted(Sort(xs), b) ==> b
      GENERALISING # Length(Rev(Sort(xs))) = Length(xs)
      GENERALISING # Plus(a, x, y), Plus(b, y, x), Differ(a, b) ==> false
      GENERALISING # Length(Quick(xs)) = Length(xs)
      GENERALISING # AtMost(x, y, b), AtMost(y, z, c), AtMost(if b then x else y, if c then z else y, d) ==> d
      EXPLORING    # RevOnto(xs, Nil) = Rev(xs)
      INVARIANTS   # Mult(x, y) = Mult(y, x)
      INVARIANTS   # Even(n), Odd(n) ==> false
      INVARIANTS   # Phases(i, j, n), i = 2 * n ==> j = i
      INVARIANTS   # Drain(c) ==> later(c) <= now(c)
      SPACER       # Coin(n, r) ==> r <= n
      GUIDED_SPACER # Odd(n) ==> n > 0
      """)
  void proves(Technique technique, String statement) {
    Claim claim = Problems.claim("goal", statement);
    Finding finding = Problems.attempt(technique, Problems.task(claim, Problems.PLENTY));
    assertThat(finding).isInstanceOf(Finding.Proved.class);
    Finding.Proved proved = (Finding.Proved) finding;
    assertThat(Problems.check(Proof.of(List.of(claim)), proved, new HashMap<>()).claim())
        .isEqualTo(claim);
    List<Step> steps = new ArrayList<>(proved.steps());
    proved.lemmas().forEach(lemma -> steps.addAll(lemma.steps()));
    assertThat(proved.lemmas())
        .as("only lemmas that are used")
        .allMatch(
            lemma ->
                lemma.claims().stream()
                    .map(Claim::name)
                    .anyMatch(Library.applied(steps)::contains));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      TESTING # Append(xs, ys) = Append(ys, xs)
      TESTING # Even(n) ==> n < 300
      BOUNDED # Mult(x, y, 1001), y = 7 ==> false
      BOUNDED # Length(xs, n), head(xs) = 5 ==> n > 1
      SPACER  # Coin(n, r) ==> r = 0
      """)
  void refutes(Technique technique, String statement) {
    Claim claim = Problems.claim("goal", statement);
    Finding finding = Problems.attempt(technique, Problems.task(claim, Problems.PLENTY));
    assertThat(finding).isInstanceOf(Finding.Refuted.class);
    assertThat(Problems.check(claim, (Finding.Refuted) finding).claim()).isEqualTo(claim);
  }

  /** Small tests suggest that Coin is a function, and that it is always 0. */
  @ParameterizedTest
  @ValueSource(strings = {"DIRECT", "GENERALISING", "EXPLORING", "PAPER"})
  void doesNotTakeTestsForProof(Technique technique) {
    Claim claim = Problems.claim("goal", "Coin(n, r), Coin(n, s) ==> r = s");
    assertThat(Problems.attempt(technique, Problems.task(claim, Duration.ofMillis(400))))
        .isNotInstanceOf(Finding.Proved.class);
  }

  @Test
  void usesTheHypothesesOfAProofInProgress() {
    Claim claim = Problems.claim("goal", "Mult(x, y) + a = MultAcc(x, y, a)");
    Proof begun = Proof.of(List.of(claim)).step(new Step.Induct("a1"), Map.of(), Plan.ON_TRUST);
    Task task =
        new Task(
            "goal",
            begun.open().get(0).judgment(),
            List.of(),
            claim,
            Set.of(),
            Task.Strategy.FULL,
            Problems.PLENTY);
    Finding.Proved found = (Finding.Proved) Problems.attempt(Technique.DIRECT, task);
    assertThat(Library.applied(found.steps())).contains("IH1");
    assertThat(Problems.check(begun, found, new HashMap<>()).claim()).isEqualTo(claim);
  }

  @Test
  void saysWhereItIsStuck() {
    Claim claim = Problems.claim("goal", "Rev(Rev(xs)) = xs");
    Finding.Unknown report =
        (Finding.Unknown) Problems.attempt(Technique.DIRECT, Problems.task(claim, Problems.PLENTY));
    assertThat(report.stuck())
        .isNotEmpty()
        .allMatch(
            goal ->
                goal.predicates().stream()
                    .anyMatch(predicate -> predicate.name().equals("Append")));
  }
}
