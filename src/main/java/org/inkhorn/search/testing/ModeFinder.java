package org.inkhorn.search.testing;

import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;

/**
 * Guesses which arguments of a predicate are its results; logic programming calls this a mode. It
 * tries the usual places for results, runs the clauses on random inputs, and keeps the layout that
 * most often gives exactly one result.
 */
final class ModeFinder {
  private static final int TESTS = 24;

  /** Below this, the predicate is more likely the states of a loop than a partial function. */
  private static final double LEAST_RATE = 0.3;

  private static final int WIDEST = 14;
  private static final int MOST_IN_GROUP = 16;

  /** The result comes last, or first, or is two or three results at the end. */
  private static final List<IntFunction<Mode>> LAYOUTS =
      List.of(
          n -> new Mode(n, n - 1, n, Mode.Coverage.SOME),
          n -> new Mode(n, 0, 1, Mode.Coverage.SOME),
          n -> new Mode(n, n - 2, n, Mode.Coverage.SOME),
          n -> new Mode(n, n - 3, n, Mode.Coverage.SOME));

  /** The share of tests with a result, and which tests those are. */
  private record Score(double rate, Mode.Coverage coverage) {}

  private static final Score NO_FUNCTION = new Score(0, Mode.Coverage.SOME);

  private ModeFinder() {}

  static void find(ClauseRunner runner, List<Predicate> group) {
    if (group.size() > MOST_IN_GROUP
        || group.stream().anyMatch(p -> p.arity() == 0 || p.arity() > WIDEST)) {
      return;
    }
    Map<Predicate, Mode> best = Map.of();
    double bestRate = LEAST_RATE;
    for (IntFunction<Mode> layout : LAYOUTS) {
      Map<Predicate, Mode> trial = new LinkedHashMap<>();
      group.forEach(predicate -> trial.put(predicate, layout.apply(predicate.arity())));
      if (trial.values().stream().anyMatch(mode -> mode.firstOutput() < 0)) {
        continue;
      }
      trial.forEach(runner::setMode);
      double rate = 1;
      for (Map.Entry<Predicate, Mode> entry : trial.entrySet()) {
        Mode mode = entry.getValue();
        Score own = rate > 0 ? score(runner, entry.getKey(), mode) : NO_FUNCTION;
        entry.setValue(
            new Mode(mode.arity(), mode.firstOutput(), mode.endOfOutputs(), own.coverage()));
        rate = Math.min(rate, own.rate());
      }
      // An unusual layout has to be clearly better: any function can sometimes be run backwards.
      if (rate > bestRate && (best.isEmpty() || rate == 1)) {
        best = trial;
        bestRate = rate;
      }
      if (rate == 1 || (!best.isEmpty() && isArithmetic(group))) {
        break;
      }
    }
    for (Predicate predicate : group) {
      runner.setMode(predicate, best.get(predicate));
    }
  }

  /** It is no function if some test has two results, or if a result has to be guessed. */
  private static Score score(ClauseRunner runner, Predicate predicate, Mode mode) {
    BitSet known = mode.inputPositions();
    if (runner.routines(predicate, known).stream().anyMatch(CompiledClause::guesses)) {
      return NO_FUNCTION;
    }
    int successes = 0;
    int undecided = 0;
    boolean natural = true;
    for (int test = 0; test < TESTS; test++) {
      int size = 1 + test / 10;
      List<Term> inputs = runner.generator().values(mode.inputs(predicate.sorts()), size);
      Set<List<Term>> results = new HashSet<>();
      runner.begin(new ClauseRunner.Limits(size, 1, isArithmetic(List.of(predicate)) ? 300 : 1500));
      try {
        runner.solve(
            predicate, known, inputs, fact -> results.add(fact.arguments) && results.size() > 1);
        successes += results.size();
      } catch (ClauseRunner.Exhausted exhausted) {
        // Over datatypes, a long run is far more often a large result than a loop.
        undecided += inputs.stream().anyMatch(input -> input.sort().isNumeric()) ? 0 : 1;
      }
      if (results.size() > 1) {
        return NO_FUNCTION;
      }
      natural &=
          !results.isEmpty()
              || Terms.FALSE.equals(Evaluator.evaluate(Mode.areNatural(inputs), Map.of()));
    }
    if (successes == 0) {
      return NO_FUNCTION;
    }
    double rate = (double) successes / (TESTS - undecided);
    return new Score(
        rate, rate == 1 ? Mode.Coverage.ALL : natural ? Mode.Coverage.NATURAL : Mode.Coverage.SOME);
  }

  private static boolean isArithmetic(List<Predicate> group) {
    return group.stream()
        .flatMap(predicate -> predicate.sorts().stream())
        .noneMatch(Sort.Data.class::isInstance);
  }
}
