package org.inkhorn.server.document.searching;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.inkhorn.tactic.KeptAnswer;

/**
 * What the searches of an editor have found lately. {@code check} has none of this, so an answer
 * serves only the search that would find it again: one for that goal, with those options. Threads
 * may share it.
 */
public final class RecentAnswers {
  private static final int MOST_SEARCHES = 20_000;
  private static final int MOST_FOR_A_SEARCH = 8;

  private record Asked(String goal, String options) {}

  private final Map<Asked, List<KeptAnswer>> answers = new LinkedHashMap<>(16, 0.75f, true);

  synchronized List<KeptAnswer> find(String goal, String options) {
    return answers.getOrDefault(new Asked(goal, options), List.of());
  }

  synchronized void keep(KeptAnswer answer, String options) {
    Stream<KeptAnswer> others =
        find(answer.goal(), options).stream()
            .filter(other -> !other.steps().equals(answer.steps()));
    answers.put(
        new Asked(answer.goal(), options),
        Stream.concat(Stream.of(answer), others).limit(MOST_FOR_A_SEARCH).toList());
    if (answers.size() > MOST_SEARCHES) {
      answers.remove(answers.keySet().iterator().next());
    }
  }
}
