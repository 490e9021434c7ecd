package org.inkhorn.search.array;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Linear;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/**
 * Guesses facts about one predicate from what comes before it: what held on entry, what its loop
 * has written so far, and what it has added up. A cell whose value an earlier loop is known to have
 * set is replaced by that value, so that a sum over such cells gets a closed form.
 */
final class ForwardFacts {
  private final LoopShape loop;
  private final Set<CellFact> guessed = new LinkedHashSet<>();

  private final KnownContents contents = new KnownContents();

  private final Map<Term, Term> totalsOnEntry = new HashMap<>();

  private ForwardFacts(LoopShape loop) {
    this.loop = loop;
  }

  /** {@code known} has the facts of the predicates from which the loop is entered. */
  static Set<CellFact> guess(LoopShape loop, Function<Predicate, Set<CellFact>> known) {
    ForwardFacts facts = new ForwardFacts(loop);
    facts.exclude(List.of());
    for (ClausePath entry : loop.entries()) {
      facts.enter(entry, entry.source() == null ? Set.of() : known.apply(entry.source()));
    }
    facts.relateCounters();
    for (LoopShape.Sweep sweep : loop.sweeps()) {
      facts.exclude(List.of(Terms.not(loop.meets(sweep, sweep.index()))));
    }
    for (ClausePath round : loop.rounds()) {
      facts.boundCounters(round);
      loop.sweeps().forEach(sweep -> facts.describe(sweep, round));
      facts.accumulate(round);
    }
    return facts.guessed;
  }

  private void enter(ClausePath entry, Set<CellFact> known) {
    Map<Var, Term> after = entry.handedOn(loop.changed());
    CellFact.INDICES.forEach(index -> after.put(index, index));
    // A counter that is not handed on has stopped at its bound.
    for (Var lost : Terms.variables(entry.guard())) {
      Term bound = after.containsKey(lost) ? null : Sums.boundary(entry.guard(), lost);
      if (bound != null && Terms.isBound(bound, after)) {
        after.put(lost, Terms.substitute(bound, after));
      }
    }
    List<Collection<Term>> carried = new ArrayList<>();
    known.forEach(fact -> carried.add(fact.excluded()));
    entry.guard().forEach(term -> carried.add(List.of(Terms.not(term))));
    for (Collection<Term> literals : carried) {
      if (Terms.isBound(literals, after)) {
        keep(literals.stream().map(term -> Cells.tidy(term, after)).toList());
      }
    }
    entry.outputs().forEach((parameter, value) -> startAt(parameter, value, after));
  }

  private void startAt(Var parameter, Term value, Map<Var, Term> after) {
    if (!Terms.isBound(value, after) || PrefixSums.isGhost(parameter)) {
      return;
    }
    Term first = Cells.tidy(value, after);
    if (!Cells.isIndexedByIntegers(parameter.sort())) {
      compare(List.of(), parameter, first);
      if (!loop.changes(first)) {
        totalsOnEntry.put(parameter, first);
      }
      return;
    }
    List<Term> positions = new ArrayList<>();
    if (!Cells.root(first).equals(parameter)) {
      exclude(List.of(Terms.not(Terms.eq(parameter, first))));
      positions.add(CellFact.INDEX);
    }
    for (Term rest = first; Terms.is(rest, Op.STORE); rest = Terms.arguments(rest).get(0)) {
      positions.add(Terms.arguments(rest).get(1));
    }
    for (Term position : positions) {
      Term same = Terms.eq(Cells.read(parameter, position), Cells.read(first, position));
      keep(List.of(Cells.tidy(Terms.not(same))));
    }
  }

  /** A fact may go on holding everywhere, or only where the loop has not yet written. */
  private void keep(List<Term> literals) {
    exclude(literals);
    for (App cell : Cells.in(literals)) {
      for (LoopShape.Sweep sweep : loop.sweepsOver(cell)) {
        if (sweep.writes()) {
          exclude(CellFact.both(literals, List.of(Terms.not(sweep.passed(cell.argument(1))))));
        }
      }
    }
    literals.forEach(literal -> contents.note(Cells.negation(literal)));
    if (literals.size() == 1) {
      noteTotal(Cells.negation(literals.get(0)));
    }
  }

  private void noteTotal(Term formula) {
    List<Term> sides = Terms.arguments(formula);
    if (Terms.is(formula, Op.EQ) && sides.get(0).sort().equals(Sort.INT)) {
      Linear difference = Linear.difference(sides.get(0), sides.get(1));
      for (Term total : difference.coefficients().keySet()) {
        Term value = difference.solveFor(total);
        if (value != null && !loop.changes(value) && !CellFact.hasIndex(value)) {
          totalsOnEntry.put(total, value);
        }
      }
    }
  }

  private void relateCounters() {
    List<Var> counters = List.copyOf(loop.steps().keySet());
    for (int i = 0; i < counters.size(); i++) {
      for (Var other : counters.subList(0, i)) {
        Var counter = counters.get(i);
        Term steady =
            Sums.minus(Sums.times(step(other), counter), Sums.times(step(counter), other));
        Term first = loop.atStart(steady);
        if (first != null) {
          compare(List.of(), steady, first);
        }
      }
    }
  }

  private Rational step(Var counter) {
    return loop.steps().getOrDefault(counter, Rational.ZERO);
  }

  /** The guard held one round ago, unless the loop has only just begun. */
  private void boundCounters(ClausePath round) {
    for (Term condition : round.guard()) {
      if (loop.counts(condition) && !Cells.occurIn(condition)) {
        Term overshot = Terms.not(loop.after(Terms.integer(-1), condition));
        exclude(List.of(overshot));
        for (Var counter : Terms.variables(condition)) {
          Term first = loop.steps().containsKey(counter) ? loop.atStart(counter) : null;
          if (first != null) {
            exclude(List.of(overshot, Terms.not(Terms.eq(counter, first))));
          }
        }
      }
    }
  }

  /** What the cells behind the sweep hold, and how they compare with what was made from them. */
  private void describe(LoopShape.Sweep sweep, ClausePath round) {
    Term cell = Cells.read(sweep.array(), CellFact.INDEX);
    List<Term> range = loop.swept(sweep, CellFact.INDEX);
    for (Var parameter : loop.changed()) {
      if (parameter.sort().equals(cell.sort())
          && Cells.in(List.of(round.output(parameter)))
              .contains(Cells.read(sweep.array(), sweep.index()))) {
        compare(range, cell, parameter);
      }
    }
    if (!sweep.writes()) {
      return;
    }
    Term written = Cells.read(round.output(sweep.array()), sweep.index());
    for (Var local : PathSplitter.locals(List.of(written))) {
      Term bound = Sums.boundary(round.guard(), local);
      written = bound == null ? written : Cells.tidy(written, Map.of(local, bound));
    }
    List<Term> met = CellFact.both(range, List.of(loop.meets(sweep, CellFact.INDEX)));
    Term count = sweep.roundsTo(CellFact.INDEX);
    for (Term value : CellFact.both(List.of(written), contents.estimatesOf(written))) {
      compare(met, cell, loop.after(count, value));
    }
    solveRecurrence(sweep, written);
  }

  /** A closed form for cells that are each the one before, plus something. */
  private void solveRecurrence(LoopShape.Sweep sweep, Term written) {
    Term previous = Sums.minus(sweep.index(), Sums.number(sweep.stride()));
    Term origin = loop.atStart(previous);
    Term last = Cells.read(sweep.array(), previous);
    if (origin == null
        || !last.sort().equals(Sort.INT)
        || !Cells.in(List.of(written)).contains(last)) {
      return;
    }
    Term count = Sums.quotient(Sums.minus(CellFact.INDEX, origin), sweep.stride());
    List<Term> range = List.of(Terms.app(Op.GE, count, Sums.ZERO), sweep.passed(CellFact.INDEX));
    Term seed = Cells.read(sweep.array(), origin);
    Term first = contents.valueOf(seed);
    for (Term sum : sums(Sums.minus(written, last), count)) {
      compare(range, Cells.read(sweep.array(), CellFact.INDEX), Sums.plus(first, sum));
    }
  }

  /** Closed forms of the parameters, and the cells at fixed indices, that a round adds to. */
  private void accumulate(ClausePath round) {
    List<Term> totals = new ArrayList<>(loop.changed());
    totals.removeAll(loop.steps().keySet());
    round.reads().stream()
        .filter(cell -> loop.changes(cell) && !loop.changes(cell.argument(1)))
        .forEach(totals::add);
    Term count = loop.roundsDone();
    for (Term total : totals) {
      if (count == null || !total.sort().equals(Sort.INT)) {
        continue;
      }
      Term first = totalsOnEntry.getOrDefault(total, loop.atStart(contents.valueOf(total)));
      Term added = Sums.minus(round.before(total), total);
      // A total that has no value to begin with is usually cleared in the first round.
      List<Term> range = first == null ? List.of(Terms.app(Op.GT, count, Sums.ZERO)) : List.of();
      for (Term sum : sums(added, count)) {
        compare(range, total, first == null ? sum : Sums.plus(first, sum));
      }
      for (Term sum : prefixSums(round, added, count)) {
        Term value = first == null ? sum : Sums.plus(first, sum);
        exclude(CellFact.both(range, List.of(Terms.not(Terms.eq(total, value)))));
      }
    }
  }

  /**
   * The sum of a summand that reads one cell of unknown value in each round. Every array is tried
   * for the one that is read, which may be a copy of another.
   */
  private List<Term> prefixSums(ClausePath round, Term summand, Term count) {
    List<Term> sums = new ArrayList<>();
    for (LoopShape.Sweep sweep : loop.sweeps()) {
      Term cell = Cells.read(sweep.array(), sweep.index());
      Rational factor = Linear.of(summand).coefficients().get(cell);
      if (factor == null || !sweep.stride().abs().equals(Rational.ONE)) {
        continue;
      }
      Term rest = Series.sum(loop, Sums.minus(summand, Sums.times(factor, cell)), count);
      Term edge = sweep.stride().signum() > 0 ? sweep.index() : Sums.plus(sweep.index(), Sums.ONE);
      Term start = loop.atStart(edge);
      for (Var array : round.outputs().keySet()) {
        if (rest != null && start != null && PrefixSums.canSum(array) && !loop.changes(array)) {
          Term swept = Sums.minus(PrefixSums.upTo(array, edge), PrefixSums.upTo(array, start));
          sums.add(Sums.plus(Sums.times(factor.times(sweep.stride()), swept), rest));
        }
      }
    }
    return sums;
  }

  /** What the summand may come to in that many rounds, exactly or at the extremes. */
  private List<Term> sums(Term summand, Term count) {
    return Series.extremes(summand).stream()
        .flatMap(side -> contents.estimatesOf(side).stream())
        .flatMap(estimate -> Series.extremes(estimate).stream())
        .distinct()
        .flatMap(estimate -> Stream.ofNullable(Series.sum(loop, estimate, count)))
        .toList();
  }

  private void compare(List<Term> range, Term left, Term right) {
    exclude(CellFact.both(range, List.of(Terms.not(Terms.eq(left, right)))));
    if (left.sort().isNumeric()) {
      exclude(CellFact.both(range, List.of(Terms.app(Op.LT, left, right))));
      exclude(CellFact.both(range, List.of(Terms.app(Op.GT, left, right))));
    }
  }

  private void exclude(List<Term> literals) {
    CellFact fact = CellFact.excluding(literals);
    if (fact != null && PathSplitter.locals(fact.excluded()).isEmpty()) {
      guessed.add(fact);
    }
  }
}
