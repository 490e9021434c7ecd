package org.inkhorn.server.document;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.inkhorn.tactic.KeptAnswer;
import org.inkhorn.tactic.KeptSteps;

/** The answers of {@code auto} for the goals that were last asked about. Threads may share it. */
final class RecentAnswers implements KeptSteps {
  private static final int MOST_GOALS = 20_000;
  private static final int MOST_FOR_A_GOAL = 8;

  private final Map<String, List<KeptAnswer>> byGoal = new LinkedHashMap<>(16, 0.75f, true);

  @Override
  public synchronized List<KeptAnswer> find(String goal) {
    return byGoal.getOrDefault(goal, List.of());
  }

  @Override
  public synchronized List<KeptAnswer> all() {
    return byGoal.values().stream().flatMap(List::stream).toList();
  }

  @Override
  public synchronized void keep(KeptAnswer answer) {
    // Each letter that is typed in the name of a claim gives the same steps another owner.
    Stream<KeptAnswer> others =
        find(answer.goal()).stream().filter(other -> !other.steps().equals(answer.steps()));
    byGoal.put(
        answer.goal(), Stream.concat(Stream.of(answer), others).limit(MOST_FOR_A_GOAL).toList());
    if (byGoal.size() > MOST_GOALS) {
      byGoal.remove(byGoal.keySet().iterator().next());
    }
  }
}
