package org.inkhorn.search.testing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.testing.resolution.Interpretation;
import org.inkhorn.search.testing.resolution.LogicProgram;
import org.inkhorn.search.testing.resolution.RandomDerivation;
import org.inkhorn.search.testing.resolution.TabledSearch;
import org.inkhorn.search.testing.values.ValueCache;
import org.inkhorn.search.testing.values.ValueGenerator;

/** The numbered interpretations under which tests run, each with the facts derived under it. */
final class TestModels {
  /** These many serve every conjecture. A long series goes on to others, one at a time. */
  private static final int KEPT = 24;

  private static final int ATTEMPTS_EACH = 8;

  final LogicProgram program;
  private final ValueGenerator forInstances;
  private final ValueGenerator forInterpretations;
  private final Map<Integer, TabledSearch> searches = new HashMap<>();

  TestModels(Job job) {
    program = new LogicProgram(job.budget());
    ValueCache cache = new ValueCache();
    forInstances = new ValueGenerator(cache, Constants.of(job), Interpretation.ELEMENTS);
    forInterpretations = new ValueGenerator(cache, List.of(), Interpretation.ELEMENTS);
  }

  static int forAttempt(int number) {
    return number < KEPT * ATTEMPTS_EACH ? number % KEPT : number / ATTEMPTS_EACH;
  }

  TabledSearch search(int model) {
    if (model >= KEPT && !searches.containsKey(model)) {
      searches.keySet().removeIf(other -> other >= KEPT);
    }
    return searches.computeIfAbsent(model, this::newSearch);
  }

  /** A search that has derived nothing, and has not consulted its interpretation yet. */
  TabledSearch newSearch(int model) {
    return new TabledSearch(program, new Interpretation(model, forInterpretations));
  }

  /** Only the latest derivation may be run, since they draw from one generator. */
  RandomDerivation derivation(int model, long seed, int size) {
    return new RandomDerivation(program, search(model).interpretation, forInstances, seed, size);
  }
}
