package org.inkhorn.search.portfolio;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.search.Problems;
import org.inkhorn.search.plan.Task;
import org.inkhorn.search.schedule.Technique;
import org.junit.jupiter.api.Test;

class PortfolioTest {
  private static List<String> lanes(String statement, int seconds) {
    Task task = Problems.task(Problems.claim(statement), Duration.ofSeconds(seconds));
    return Portfolio.lanes(task).stream()
        .map(
            lane ->
                String.join(
                    ", ",
                    lane.stream()
                        .map(turn -> turn.technique() + " " + turn.time().toMillis())
                        .toList()))
        .toList();
  }

  @Test
  void theSortsAndTheHeadChooseTheSchedule() {
    assertThat(lanes("Even(n) ==> n >= 0", 10).get(0)).startsWith("DIRECT");
    assertThat(lanes("Length(xs) >= 0", 10).get(0)).startsWith("GENERALISING");
    assertThat(lanes("Append(xs, Nil, xs)", 10).get(0)).startsWith("CONJECTURING");
  }

  @Test
  void aStatedLemmaIsTriedOnRelationsAtOnce() {
    Duration time = Duration.ofSeconds(10);
    Task alone = Problems.task(Problems.claim("Differ(x, y) ==> x != y"), time);
    Task helped = alone.with(List.of(Problems.claim("!Differ(x, x)")), time);
    assertThat(Portfolio.lanes(alone).get(1).get(0).technique()).isEqualTo(Technique.TESTING);
    assertThat(Portfolio.lanes(helped).get(1).get(0).technique())
        .isEqualTo(Technique.CONJECTURING_ON_RELATIONS);
  }

  @Test
  void aFirstLookDoesNotGrowWithTheTimeOut() {
    assertThat(lanes("Length(xs) >= 0", 10).get(1))
        .startsWith("TESTING 400, BOUNDED 400, SPACER 1000,");
    assertThat(lanes("Length(xs) >= 0", 40).get(1))
        .startsWith("TESTING 400, BOUNDED 400, SPACER 4000,");
    assertThat(lanes("Length(xs) >= 0", 1).get(1))
        .startsWith("TESTING 60, BOUNDED 60, SPACER 100,");
  }

  @Test
  void everyTechniqueHasATurn() {
    String loops =
        """
        inductive Fill(Array(Int, Int), Int) | start: Fill(a, 0) | step: Fill(a[i := 0], i + 1) :- Fill(a, i).
        inductive Tick(Int) | start: Tick(0) | step: Tick(i + 1) :- Tick(i), i < 90000.
        """;
    assertThat(
            Stream.concat(
                    Stream.of(
                            "Length(xs) >= 0",
                            "Mult(x, 0) = 0",
                            "exists n. Length(xs, n)",
                            "AtMost(x, x, b) ==> b")
                        .map(Problems::claim),
                    Stream.of("Fill(a, i) ==> i >= 0", "Tick(i) ==> i <= 90000")
                        .map(statement -> Problems.claimIn(loops, statement)))
                .map(
                    claim ->
                        new Task(
                            "goal",
                            Judgment.of(claim),
                            List.of(),
                            claim,
                            Set.of(),
                            Task.Strategy.FULL,
                            Duration.ofSeconds(10)))
                .flatMap(task -> Portfolio.lanes(task).stream())
                .flatMap(List::stream)
                .map(Portfolio.Attempt::technique))
        .contains(Technique.values());
  }
}
