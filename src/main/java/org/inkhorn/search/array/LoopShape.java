package org.inkhorn.search.array;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.jspecify.annotations.Nullable;

/**
 * What one round of a predicate's loop does: which parameters count, and which cells it sweeps.
 * This only guides guesses, so it may be inexact, as for a counter that some rounds leave alone.
 */
final class LoopShape {
  /** An index of an array that moves by {@code stride} in each round. */
  record Sweep(Var array, Term index, Rational stride, boolean writes) {
    /** That the sweep has left the position behind. */
    Term passed(Term position) {
      return Terms.app(stride.signum() > 0 ? Op.LT : Op.GT, position, index);
    }

    /** How many rounds from now the sweep is at the position; negative if it has been there. */
    Term roundsTo(Term position) {
      return Sums.quotient(Sums.minus(position, index), stride);
    }
  }

  private final List<ClausePath> rounds;
  private final List<ClausePath> entries;
  private final Set<Var> changed = new LinkedHashSet<>();
  private final Map<Var, Rational> steps = new LinkedHashMap<>();
  private final Map<Var, Term> initial = new HashMap<>();
  private final Set<Sweep> sweeps = new LinkedHashSet<>();

  /** {@code into} has the paths that conclude each predicate. */
  LoopShape(Predicate predicate, Function<Predicate, List<ClausePath>> into) {
    entries = into.apply(predicate).stream().filter(p -> !predicate.equals(p.source())).toList();
    rounds = shortestCycles(predicate, into);
    for (ClausePath round : rounds) {
      round.outputs().forEach(this::noteChange);
    }
    rounds.forEach(this::noteSweeps);
    for (ClausePath entry : entries) {
      Map<Var, Term> after = entry.handedOn(changed);
      after.values().removeIf(this::changes);
      for (Var parameter : changed) {
        if (Terms.isBound(entry.output(parameter), after)) {
          initial.putIfAbsent(parameter, Cells.tidy(entry.output(parameter), after));
        }
      }
    }
  }

  /** The round of an outer loop is taken as if its inner loops did not run. */
  private static List<ClausePath> shortestCycles(
      Predicate predicate, Function<Predicate, List<ClausePath>> into) {
    List<ClausePath> ways = into.apply(predicate);
    for (int length = 1; length <= 4; length++) {
      List<ClausePath> cycles =
          ways.stream().filter(way -> predicate.equals(way.source())).toList();
      if (!cycles.isEmpty()) {
        return cycles;
      }
      List<ClausePath> longer = new ArrayList<>();
      for (ClausePath way : ways.subList(0, Math.min(ways.size(), 8))) {
        Predicate source = way.source();
        if (source != null) {
          into.apply(source).stream()
              .filter(earlier -> !source.equals(earlier.source()))
              .forEach(earlier -> longer.add(earlier.then(way)));
        }
      }
      ways = longer;
    }
    return List.of();
  }

  private void noteChange(Var parameter, Term value) {
    if (value.equals(parameter)) {
      return;
    }
    changed.add(parameter);
    if (Terms.is(value, Op.ITE)) {
      Terms.arguments(value).subList(1, 3).forEach(side -> noteChange(parameter, side));
    } else if (value.sort().equals(Sort.INT)
        && Sums.minus(value, parameter) instanceof Term.Num step) {
      steps.putIfAbsent(parameter, step.value());
    }
  }

  private void noteSweeps(ClausePath round) {
    round
        .outputs()
        .forEach(
            (array, value) ->
                Terms.subterms(List.of(value))
                    .filter(term -> Terms.is(term, Op.STORE) && term.sort().equals(array.sort()))
                    .forEach(store -> noteSweep(array, Terms.arguments(store).get(1), true)));
    round.reads().forEach(cell -> noteSweep((Var) cell.argument(0), cell.argument(1), false));
  }

  private void noteSweep(Var array, Term index, boolean writes) {
    if (index.sort().equals(Sort.INT)
        && PathSplitter.locals(List.of(array, index)).isEmpty()
        && Sums.minus(after(Sums.ONE, index), index) instanceof Term.Num stride
        && stride.value().signum() != 0
        && !sweeps.contains(new Sweep(array, index, stride.value(), true))) {
      sweeps.add(new Sweep(array, index, stride.value(), writes));
    }
  }

  List<ClausePath> rounds() {
    return rounds;
  }

  /** The paths from facts and from other predicates. */
  List<ClausePath> entries() {
    return entries;
  }

  Set<Var> changed() {
    return changed;
  }

  boolean changes(Term term) {
    return !Collections.disjoint(Terms.variables(term), changed);
  }

  /** The counters, each with what a round adds to it. */
  Map<Var, Rational> steps() {
    return steps;
  }

  boolean counts(Term term) {
    return !Collections.disjoint(Terms.variables(term), steps.keySet());
  }

  Set<Sweep> sweeps() {
    return sweeps;
  }

  List<Sweep> sweepsOver(App cell) {
    return sweeps.stream().filter(sweep -> sweep.array().equals(cell.argument(0))).toList();
  }

  /** The term with the counters as they will be that many rounds from now. */
  Term after(Term count, Term term) {
    Map<Var, Term> later = new HashMap<>();
    steps.forEach(
        (counter, step) -> later.put(counter, Sums.plus(counter, Sums.times(step, count))));
    return Cells.tidy(term, later);
  }

  /** The value that the term had when the loop began, if the parameters still tell it. */
  @Nullable Term atStart(Term term) {
    Term first = Cells.tidy(term, initial);
    return changes(first) ? null : first;
  }

  /** How many rounds there have been, if a counter tells it. */
  @Nullable Term roundsDone() {
    for (Map.Entry<Var, Rational> step : steps.entrySet()) {
      Term start = atStart(step.getKey());
      if (start != null) {
        return Sums.quotient(Sums.minus(step.getKey(), start), step.getValue());
      }
    }
    return null;
  }

  /** That the sweep does not step over the position. */
  Term meets(Sweep sweep, Term position) {
    Rational stride = sweep.stride().abs();
    Term start = Objects.requireNonNullElse(atStart(sweep.index()), sweep.index());
    return stride.equals(Rational.ONE)
        ? Terms.TRUE
        : Terms.eq(Terms.app(Op.MOD, Sums.minus(position, start), Sums.number(stride)), Sums.ZERO);
  }

  /** That the position lies between the start of the sweep and where it is now. */
  List<Term> swept(Sweep sweep, Term position) {
    Term start = atStart(sweep.index());
    return start == null
        ? List.of(sweep.passed(position))
        : List.of(
            Terms.app(sweep.stride().signum() > 0 ? Op.GE : Op.LE, position, start),
            sweep.passed(position));
  }
}
