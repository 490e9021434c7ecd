package org.inkhorn.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Step;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Claim;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Task;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** The portfolio in its worker processes. */
class AutoTest {
  private static final Auto AUTO = new Auto();

  @AfterAll
  static void stopWorkers() {
    AUTO.close();
  }

  private static Finding run(Task task) {
    return AUTO.run(task, () -> false, line -> {});
  }

  @Test
  void lemmasOutliveTheSearchThatProvedThem() {
    Claim claim = Problems.claim("goal", "Rev(Rev(xs)) = xs");
    Task task = Problems.task(claim, Problems.PLENTY);
    assertThat(run(task)).isInstanceOf(Finding.Proved.class);
    Finding cancelled = AUTO.run(task, () -> true, line -> {});
    List<Finding.Lemma> kept = ((Finding.Unknown) cancelled).lemmas();
    assertThat(kept).isNotEmpty();
    // They are whole: the kernel takes them with nothing else in scope.
    Claim trivial = Problems.claim("trivial", "true");
    Problems.check(
        Proof.of(List.of(trivial)),
        new Finding.Proved(kept, List.of(Step.Valid.PLAIN), ""),
        new HashMap<>());
  }

  @Test
  void aCrashCostsOnlyOneAttempt() {
    // The attempt after the lost one proves this at once, so no share of the time has to run out.
    Claim claim = Problems.claim("goal", "Length(xs, n) ==> n >= 0");
    try (Auto doomed = new Auto()) {
      Set<ProcessHandle> others = ProcessHandle.current().children().collect(Collectors.toSet());
      AtomicBoolean crashed = new AtomicBoolean();
      Finding finding =
          doomed.run(
              Problems.task(claim, Problems.PLENTY),
              () -> false,
              line -> {
                if (!crashed.getAndSet(true)) {
                  ProcessHandle.current()
                      .children()
                      .filter(child -> !others.contains(child))
                      .forEach(ProcessHandle::destroyForcibly);
                }
              });
      assertThat(crashed).isTrue();
      assertThat(
              Problems.check(Proof.of(List.of(claim)), (Finding.Proved) finding, new HashMap<>())
                  .claim())
          .isEqualTo(claim);
    }
  }

  @Test
  void onlyGentleTechniquesRunOnAThreadOfADisposableHost() {
    Set<ProcessHandle> others = ProcessHandle.current().children().collect(Collectors.toSet());
    Supplier<Long> started =
        () -> ProcessHandle.current().children().filter(child -> !others.contains(child)).count();
    try (Auto hasty = new Auto()) {
      hasty.warmUp(Auto.Host.DISPOSABLE);
      Claim wrong = Problems.claim("wrong", "Length(xs) < 2");
      Function<Task.Strategy, Finding> search =
          strategy ->
              hasty.run(
                  new Task(
                      "wrong",
                      Judgment.of(wrong),
                      List.of(),
                      wrong,
                      Set.of(),
                      strategy,
                      Duration.ofSeconds(15)),
                  () -> false,
                  line -> {});
      assertThat(search.apply(Task.Strategy.TEST)).isInstanceOf(Finding.Refuted.class);
      assertThat(started.get()).isEqualTo(1);
      assertThat(search.apply(Task.Strategy.INVARIANTS)).isNotInstanceOf(Finding.Proved.class);
      assertThat(started.get()).isEqualTo(2);
    }
  }

  @Test
  void aCancelledSearchLeavesTheWorkersUsable() {
    AtomicBoolean started = new AtomicBoolean();
    Finding stopped =
        AUTO.run(
            Problems.task(
                Problems.claim("hard", "n > 0 ==> exists r. Collatz(n, r)"), Problems.PLENTY),
            started::get,
            line -> started.set(true));
    assertThat(((Finding.Unknown) stopped).reason()).isEqualTo("interrupted");
    assertThat(run(Problems.task(Problems.claim("easy", "Length(xs) >= 0"), Problems.PLENTY)))
        .isInstanceOf(Finding.Proved.class);
  }

  @Test
  void aJointProofBecomesAProofOfEachClaim() {
    List<Claim> claims =
        List.of(
            Problems.claim("even", "Even(n) ==> n >= 0"),
            Problems.claim("apart", "Even(n), Odd(n) ==> false"));
    JointTask joint = new JointTask(claims, List.of());
    Map<String, Finding> answers = joint.split(run(joint.task(Set.of(), Problems.PLENTY)));
    assertThat(answers).containsOnlyKeys("even", "apart");
    Map<String, Theorem> lemmas = new HashMap<>();
    claims.forEach(
        claim ->
            assertThat(
                    Problems.check(
                            Proof.of(List.of(claim)),
                            (Finding.Proved) answers.get(claim.name()),
                            lemmas)
                        .claim())
                .isEqualTo(claim));
  }

  @Test
  void aJointCounterexampleNamesItsClaim() {
    Claim wrong = Problems.claim("wrong", "Odd(n) ==> n < 5");
    JointTask joint =
        new JointTask(List.of(Problems.claim("right", "Even(n) ==> n >= 0"), wrong), List.of());
    Map<String, Finding> answers = joint.split(run(joint.task(Set.of(), Problems.PLENTY)));
    assertThat(answers).containsOnlyKeys("wrong");
    assertThat(Problems.check(wrong, (Finding.Refuted) answers.get("wrong")).claim())
        .isEqualTo(wrong);
  }
}
