package org.inkhorn.search.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.inkhorn.search.GivenLemmas.LISTS;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.inkhorn.logic.Claim;
import org.inkhorn.search.GivenLemmas;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Task;
import org.inkhorn.search.schedule.Technique;
import org.junit.jupiter.api.Test;

class LemmaCacheTest {
  private static final String GOAL = "theorem t: Rev(Rev(xs)) = xs.";

  private final LemmaCache cache = new LemmaCache();

  /** One attempt, fed from the cache and feeding it, as a lane does. */
  private Finding attempt(Technique technique, Task task) {
    List<Finding.Lemma> earlier = cache.offer(task);
    List<Claim> lemmas = new ArrayList<>(task.lemmas());
    earlier.forEach(lemma -> lemmas.addAll(lemma.claims()));
    Map<String, Claim> named = new HashMap<>();
    lemmas.forEach(lemma -> named.put(lemma.name(), lemma));
    return GivenLemmas.attempt(
        technique,
        task.with(lemmas, task.timeout()),
        job ->
            job.library()
                .share(
                    earlier,
                    lemma -> {
                      cache.keep(lemma, named);
                      lemma.claims().forEach(claim -> named.put(claim.name(), claim));
                    }));
  }

  private Set<String> offered(Task task) {
    return cache.offer(task).stream()
        .map(lemma -> lemma.claims().get(0).name())
        .collect(Collectors.toSet());
  }

  @Test
  void aLaterAttemptStartsFromTheLemmasOfAnEarlierOneAndCarriesTheirProofs() {
    GivenLemmas problem = GivenLemmas.of(LISTS + GOAL);
    Task task = problem.task();
    assertThat(problem.attempt(Technique.DIRECT)).isInstanceOf(Finding.Unknown.class);
    attempt(Technique.GENERALISING, task);
    Set<String> taken = offered(task);
    Task later =
        new Task("t", task.goal(), List.of(), null, taken, task.strategy(), task.timeout());
    assertThat(offered(later)).hasSameSizeAs(taken).doesNotContainAnyElementsOf(taken);
    assertThat(problem.assertProof(attempt(Technique.DIRECT, later))).isEmpty();
  }

  @Test
  void aLemmaIsOfferedOnlyWithWhatItRestsOn() {
    String given = "lemma given: Rev(Append(xs, ys)) = Append(Rev(ys), Rev(xs)).\n";
    GivenLemmas problem = GivenLemmas.of(LISTS + given + GOAL);
    Task task = problem.task();
    attempt(Technique.DIRECT, task);
    Task withoutIt = task.with(List.of(), task.timeout());
    assertThat(offered(withoutIt)).hasSizeLessThan(offered(task).size());
    assertThat(attempt(Technique.DIRECT, withoutIt)).isInstanceOf(Finding.Unknown.class);

    GivenLemmas renamed =
        new GivenLemmas(List.of(problem.given().get(0).named("other")), problem.goal());
    assertThat(offered(renamed.task())).isEqualTo(offered(task));
    assertThat(renamed.assertProof(attempt(Technique.DIRECT, renamed.task())))
        .containsExactly("other");
  }

  @Test
  void nothingIsOfferedForPredicatesThatWereDefinedAnew() {
    Task first = GivenLemmas.of(LISTS + GOAL).task();
    attempt(Technique.GENERALISING, first);
    assertThat(offered(first)).isNotEmpty();
    assertThat(offered(GivenLemmas.of(LISTS + GOAL).task())).isEmpty();
  }
}
