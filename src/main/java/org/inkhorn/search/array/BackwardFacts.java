package org.inkhorn.search.array;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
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
import org.inkhorn.search.plan.Job;
import org.jspecify.annotations.Nullable;

/**
 * Guesses facts from the goal, by weakest preconditions. What must hold after a loop is split at
 * the loop's position: the cells behind it have the property already, and those ahead hold values
 * from which the loop will make it. The second part is then asked of the loops before.
 */
final class BackwardFacts {
  private static final int MOST_DEMANDS = 24;

  /**
   * A fact that a predicate should have.
   *
   * @param laps how many steps it has come back within one nest of loops
   * @param bypassed whether it has come unchanged through a loop that writes its cells
   */
  private record Demand(Predicate predicate, CellFact fact, int laps, boolean bypassed) {}

  private final Job job;
  private final Function<Predicate, LoopShape> loops;
  private final Deque<Demand> pending = new ArrayDeque<>();
  private final Map<Predicate, Set<CellFact>> demanded = new HashMap<>();
  private final Map<Predicate, Set<CellFact>> guessed = new HashMap<>();

  private BackwardFacts(Job job, Function<Predicate, LoopShape> loops) {
    this.job = job;
    this.loops = loops;
  }

  static Map<Predicate, Set<CellFact>> guess(
      Job job, List<ClausePath> goals, Function<Predicate, LoopShape> loops) {
    BackwardFacts search = new BackwardFacts(job, loops);
    goals.forEach(goal -> search.demand(goal, List.of(), 0, false));
    while (!search.pending.isEmpty()) {
      job.budget().check();
      search.meet(search.pending.removeFirst());
    }
    return search.guessed;
  }

  /** Asks of the path's source that the path cannot lead to where the literals hold. */
  private void demand(ClausePath path, Collection<Term> literals, int laps, boolean bypassed) {
    Predicate source = path.source();
    CellFact fact =
        withoutLocals(CellFact.both(path.guard(), literals.stream().map(path::before).toList()));
    if (source != null && fact != null) {
      Demand demand = new Demand(source, fact, laps, bypassed);
      if (bypassed || laps > 0) {
        pending.addLast(demand);
      } else {
        pending.addFirst(demand);
      }
    }
  }

  /** A local that picks a cell becomes a free index, and any other takes its extreme value. */
  private static @Nullable CellFact withoutLocals(List<Term> literals) {
    List<Term> rest = literals;
    for (Var local : PathSplitter.locals(literals)) {
      List<Term> properties = rest.stream().filter(Cells::occurIn).toList();
      if (!Terms.variables(properties).contains(local)) {
        rest = rest.stream().filter(term -> !Terms.variables(term).contains(local)).toList();
        continue;
      }
      List<Term> positions = Cells.in(properties).stream().map(cell -> cell.argument(1)).toList();
      Term value =
          local.sort().equals(Sort.INT) && Terms.variables(positions).contains(local)
              ? unusedIndex(rest)
              : Sums.boundary(rest.stream().filter(term -> !Cells.occurIn(term)).toList(), local);
      if (value == null) {
        return null;
      }
      rest = Terms.substitute(rest, Map.of(local, value));
    }
    return PathSplitter.locals(rest).isEmpty() ? CellFact.excluding(rest) : null;
  }

  private static @Nullable Var unusedIndex(Collection<Term> literals) {
    Set<Var> used = Terms.variables(literals);
    return CellFact.INDICES.stream()
        .filter(index -> !used.contains(index))
        .findFirst()
        .orElse(null);
  }

  private void meet(Demand demand) {
    Set<CellFact> seen = demanded.computeIfAbsent(demand.predicate(), unused -> new HashSet<>());
    if (seen.size() >= MOST_DEMANDS || !seen.add(demand.fact())) {
      return;
    }
    LoopShape loop = loops.apply(demand.predicate());
    Set<Term> literals = demand.fact().excluded();
    guess(demand, literals);
    List<Term> positions = Cells.in(literals).stream().map(cell -> cell.argument(1)).toList();
    if (positions.isEmpty()) {
      literals.forEach(literal -> guess(demand, List.of(literal)));
    }
    if (positions.stream().anyMatch(loop::counts)) {
      inEveryLaterRound(demand, loop);
    }
    // The condition under which the loop ends does not hold on the way there.
    List<Term> lasting =
        literals.stream()
            .filter(
                term -> CellFact.hasIndex(term) || !loop.counts(term) || isFixedCell(term, loop))
            .toList();
    if (!lasting.isEmpty() && Cells.in(lasting).stream().noneMatch(loop::counts)) {
      splitAtSweeps(demand, loop, lasting);
      withCountersForBounds(demand, loop, lasting);
    }
  }

  private static boolean isFixedCell(Term term, LoopShape loop) {
    return Cells.occurIn(term) && Cells.in(List.of(term)).stream().noneMatch(loop::counts);
  }

  /** Gries's rule: what is said of the bound at the end may be true of the counter all along. */
  private void withCountersForBounds(Demand demand, LoopShape loop, List<Term> lasting) {
    List<Term> ending = new ArrayList<>(demand.fact().excluded());
    ending.removeAll(lasting);
    for (Var bound : Terms.variables(ending)) {
      Term counter = loop.changes(bound) ? null : Sums.boundary(ending, bound);
      if (counter == null) {
        continue;
      }
      List<Term> running =
          lasting.stream()
              .map(
                  term ->
                      loop.changes(term) || Cells.occurIn(term)
                          ? Cells.tidy(term, Map.of(bound, counter))
                          : term)
              .toList();
      if (!running.equals(lasting)) {
        behind(demand, loop, running);
      }
    }
  }

  /** A loop that checks one cell in each round needs all the cells ahead of it to pass. */
  private void inEveryLaterRound(Demand demand, LoopShape loop) {
    Set<Term> literals = demand.fact().excluded();
    Var index = unusedIndex(literals);
    if (index == null) {
      return;
    }
    Term count =
        loop.steps().entrySet().stream()
            .filter(step -> step.getValue().abs().equals(Rational.ONE))
            .filter(step -> Terms.variables(literals).contains(step.getKey()))
            .map(step -> Sums.times(step.getValue(), Sums.minus(index, step.getKey())))
            .findFirst()
            .orElse(index);
    List<Term> later = new ArrayList<>(List.of(Terms.app(Op.GE, count, Sums.ZERO)));
    literals.forEach(literal -> later.add(loop.after(count, literal)));
    guess(demand, later);
    handBack(demand, loop, later, demand.bypassed());
  }

  private void splitAtSweeps(Demand demand, LoopShape loop, List<Term> literals) {
    guess(demand, literals);
    List<App> cells = Cells.in(literals);
    List<Term> property = literals.stream().filter(Cells::occurIn).toList();
    List<Term> allPassed = new ArrayList<>();
    boolean written = false;
    for (App cell : cells) {
      Term position = cell.argument(1);
      for (LoopShape.Sweep sweep : loop.sweepsOver(cell)) {
        behind(demand, loop, CellFact.both(literals, List.of(sweep.passed(position))));
        guess(demand, CellFact.both(property, loop.swept(sweep, position)));
        if (sweep.writes()) {
          written = true;
          ahead(demand, loop, literals, sweep, position);
          between(demand, loop, literals, sweep, position);
        }
      }
      loop.sweepsOver(cell).stream().limit(1).forEach(s -> allPassed.add(s.passed(position)));
    }
    guess(demand, CellFact.both(literals, allPassed));
    for (Var index : demand.fact().indices()) {
      loop.steps()
          .forEach(
              (counter, step) -> {
                Term passed = Terms.app(step.signum() > 0 ? Op.LT : Op.GT, index, counter);
                behind(demand, loop, CellFact.both(literals, List.of(passed)));
              });
    }
    if (!written || !demand.bypassed()) {
      handBack(demand, loop, literals, written || demand.bypassed());
    }
  }

  /** What an outer loop has achieved, its inner loops must keep. */
  private void behind(Demand demand, LoopShape loop, List<Term> literals) {
    guess(demand, literals);
    for (ClausePath entry : loop.entries()) {
      if (demand.laps() + 1 < job.group(demand.predicate()).size() && isInNest(entry)) {
        demand(entry, literals, demand.laps() + 1, demand.bypassed());
      }
    }
  }

  /** The literals, said of the values that the cells will get when the sweep is at the position. */
  private void ahead(
      Demand demand, LoopShape loop, List<Term> literals, LoopShape.Sweep sweep, Term position) {
    Term count = sweep.roundsTo(position);
    for (ClausePath round : loop.rounds()) {
      Map<Term, Term> values = new HashMap<>();
      for (App cell : Cells.in(literals)) {
        for (LoopShape.Sweep own : loop.sweepsOver(cell)) {
          if (own.writes() && (own.equals(sweep) || !own.array().equals(sweep.array()))) {
            Term value = Cells.read(round.output(own.array()), own.index());
            values.put(cell, loop.after(own.roundsTo(cell.argument(1)), value));
          }
        }
      }
      List<Term> future = new ArrayList<>();
      future.add(Terms.not(sweep.passed(position)));
      future.add(loop.meets(sweep, position));
      loop.sweeps().stream()
          .filter(other -> other.writes() && other.array().equals(sweep.array()))
          .filter(other -> other.stride().signum() != sweep.stride().signum())
          .forEach(oncoming -> future.add(Terms.not(oncoming.passed(position))));
      literals.forEach(literal -> future.add(Cells.replace(literal, values)));
      round.guard().stream()
          .filter(term -> loop.rounds().size() > 1 || !PathSplitter.locals(List.of(term)).isEmpty())
          .forEach(term -> future.add(loop.after(count, term)));
      CellFact fact = withoutLocals(future.stream().map(Cells::tidy).toList());
      if (fact != null) {
        guess(demand, fact.excluded());
        handBack(demand, loop, fact.excluded(), demand.bypassed());
      }
    }
  }

  /** A loop that strides leaves the cells in between to the loops before it. */
  private void between(
      Demand demand, LoopShape loop, List<Term> literals, LoopShape.Sweep sweep, Term position) {
    Term met = loop.meets(sweep, position);
    long writers =
        loop.sweeps().stream().filter(s -> s.writes() && s.array().equals(sweep.array())).count();
    if (sweep.stride().abs().compareTo(Rational.of(writers)) > 0) {
      guess(demand, CellFact.both(literals, List.of(met, sweep.passed(position))));
      List<Term> missed = CellFact.both(literals, List.of(Terms.not(met)));
      guess(demand, missed);
      handBack(demand, loop, missed, demand.bypassed());
    }
  }

  private void handBack(
      Demand demand, LoopShape loop, Collection<Term> literals, boolean bypassed) {
    for (ClausePath entry : loop.entries()) {
      if (!isInNest(entry)) {
        demand(entry, literals, 0, bypassed);
      } else if (demand.laps() + 1 < job.group(demand.predicate()).size()) {
        demand(entry, literals, demand.laps() + 1, bypassed);
      }
    }
  }

  private boolean isInNest(ClausePath path) {
    return path.source() != null && job.group(path.target()).contains(path.source());
  }

  private void guess(Demand demand, Collection<Term> literals) {
    CellFact fact = CellFact.excluding(literals);
    if (fact != null) {
      guessed.computeIfAbsent(demand.predicate(), unused -> new LinkedHashSet<>()).add(fact);
    }
  }
}
