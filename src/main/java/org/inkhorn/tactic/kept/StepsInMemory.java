package org.inkhorn.tactic.kept;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.inkhorn.tactic.KeptAnswer;
import org.inkhorn.tactic.KeptSteps;

/**
 * Keeps every answer for as long as it lives, and offers the latest first. Threads may share it.
 */
public final class StepsInMemory implements KeptSteps {
  private final Map<String, List<KeptAnswer>> byGoal = new LinkedHashMap<>();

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
    byGoal.put(
        answer.goal(),
        Stream.concat(Stream.of(answer), find(answer.goal()).stream()).distinct().toList());
  }
}
