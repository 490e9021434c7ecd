package org.inkhorn.search.portfolio;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.inkhorn.search.Problems;
import org.inkhorn.search.plan.Task;
import org.inkhorn.search.schedule.Schedule;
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
    assertThat(lanes("Append(xs, Nil, xs)", 10).get(0)).startsWith("PAPER");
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
    assertThat(
            Stream.of(Schedule.HEADS, Schedule.DATA, Schedule.NUMBERS)
                .flatMap(schedule -> schedule.lanes().stream())
                .flatMap(List::stream)
                .map(Schedule.Turn::technique))
        .contains(Technique.values());
  }
}
