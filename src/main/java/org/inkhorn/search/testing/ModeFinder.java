package org.inkhorn.search.testing;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;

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
  private record Score(double rate, Mode.Coverage coverage, Set<Integer> signed) {}

  private static final Score NO_FUNCTION = new Score(0, Mode.Coverage.SOME, Set.of());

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
            new Mode(
                mode.arity(),
                mode.firstOutput(),
                mode.endOfOutputs(),
                own.coverage(),
                own.signed()));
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
    Set<Integer> signed = new HashSet<>();
    List<Set<Integer>> negativeInFailures = new ArrayList<>();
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
      if (results.isEmpty()) {
        negativeInFailures.add(negatives(inputs));
      } else {
        signed.addAll(negatives(inputs));
      }
    }
    if (successes == 0) {
      return NO_FUNCTION;
    }
    double rate = (double) successes / (TESTS - undecided);
    if (rate == 1 || negativeInFailures.contains(Set.of())) {
      return new Score(rate, rate == 1 ? Mode.Coverage.ALL : Mode.Coverage.SOME, Set.of());
    }
    // The base of a power may be negative, since the exponent alone explains each failure.
    boolean harmless =
        isArithmetic(List.of(predicate))
            && negativeInFailures.stream().noneMatch(signed::containsAll);
    return new Score(rate, Mode.Coverage.NATURAL, harmless ? Set.copyOf(signed) : Set.of());
  }

  /** The positions of the negative integers. */
  private static Set<Integer> negatives(List<Term> values) {
    return IntStream.range(0, values.size())
        .filter(i -> values.get(i).sort().equals(Sort.INT))
        .filter(i -> values.get(i) instanceof Term.Num number && number.value().signum() < 0)
        .boxed()
        .collect(Collectors.toSet());
  }

  private static boolean isArithmetic(List<Predicate> group) {
    return group.stream()
        .flatMap(predicate -> predicate.sorts().stream())
        .noneMatch(Sort.Data.class::isInstance);
  }
}
