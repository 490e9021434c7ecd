package org.inkhorn.search.array;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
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

  /** For an array, what it holds at {@link CellFact#INDEX} on entry, in some range. */
  private final Map<Term, Term> contents = new HashMap<>();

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
    if (!Terms.isBound(value, after)) {
      return;
    }
    Term first = Cells.tidy(value, after);
    if (!Cells.isIndexedByIntegers(parameter.sort())) {
      compare(List.of(), parameter, first);
      return;
    }
    exclude(List.of(Terms.not(Terms.eq(parameter, first))));
    List<Term> positions = new ArrayList<>(List.of(CellFact.INDEX));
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
    literals.forEach(this::noteContents);
  }

  private void noteContents(Term literal) {
    List<Term> sides = Terms.arguments(Terms.not(literal));
    List<App> cells = Cells.in(List.of(literal));
    if (!Terms.is(Terms.not(literal), Op.EQ)
        || !sides.get(0).sort().equals(Sort.INT)
        || cells.size() != 1
        || Terms.variables(literal).contains(CellFact.INDICES.get(1))) {
      return;
    }
    App cell = cells.get(0);
    Term value = Linear.difference(sides.get(0), sides.get(1)).solveFor(cell);
    Term offset = Sums.minus(cell.argument(1), CellFact.INDEX);
    if (value != null && !CellFact.hasIndex(offset)) {
      Term shifted = Cells.tidy(value, Map.of(CellFact.INDEX, Sums.minus(CellFact.INDEX, offset)));
      contents.put(cell.argument(0), shifted);
    } else if (value != null && !CellFact.hasIndex(literal)) {
      contents.put(cell, value);
    }
  }

  /** The term with the values that its cells had on entry, where those are known. */
  private Term withContents(Term term) {
    Map<Term, Term> values = new HashMap<>();
    for (App cell : Cells.in(List.of(term))) {
      Term value = contents.getOrDefault(cell, contents.get(cell.argument(0)));
      if (value != null) {
        values.put(cell, Terms.substitute(value, Map.of(CellFact.INDEX, cell.argument(1))));
      }
    }
    return Cells.tidy(Cells.replace(term, values));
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
    for (Term value : List.of(written, withContents(written))) {
      compare(
          CellFact.both(range, List.of(sweep.meets(CellFact.INDEX))),
          cell,
          loop.after(sweep.roundsTo(CellFact.INDEX), value));
    }
  }

  /** Closed forms of the parameters, and the cells at fixed indices, that a round adds to. */
  private void accumulate(ClausePath round) {
    List<Term> totals = new ArrayList<>(loop.changed());
    totals.removeAll(loop.steps().keySet());
    round.reads().stream()
        .filter(cell -> loop.changes(cell) && !loop.changes(cell.argument(1)))
        .forEach(totals::add);
    for (Term total : totals) {
      Term first = total instanceof Var ? loop.atStart(total) : withContents(total);
      if (first != null && total.sort().equals(Sort.INT)) {
        Term added = withContents(Sums.minus(round.before(total), total));
        for (Term summand : alternatives(added)) {
          sumUp(Sums.minus(total, first), summand);
        }
      }
    }
  }

  /** A sum of conditional terms may be bounded by the sum of either side. */
  private static List<Term> alternatives(Term term) {
    Term choice =
        Terms.subterms(List.of(term))
            .filter(part -> Terms.is(part, Op.ITE))
            .findFirst()
            .orElse(null);
    return choice == null
        ? List.of(term)
        : Terms.arguments(choice).subList(1, 3).stream()
            .map(side -> Cells.tidy(Cells.replace(term, Map.of(choice, side))))
            .toList();
  }

  /** By Newton's forward differences, which is exact for a summand of degree two or less. */
  private void sumUp(Term gained, Term summand) {
    for (Var counter : loop.steps().keySet()) {
      Term start = loop.atStart(counter);
      Term first = loop.atStart(summand);
      Term second = loop.atStart(loop.after(Sums.ONE, summand));
      Term third = loop.atStart(loop.after(Terms.integer(2), summand));
      if (start == null
          || first == null
          || second == null
          || third == null
          || !step(counter).abs().equals(Rational.ONE)) {
        continue;
      }
      Term count = Sums.times(step(counter), Sums.minus(counter, start));
      Term slope = Sums.minus(second, first);
      Term bend = Sums.minus(Sums.minus(third, second), slope);
      Term pairs = Terms.app(Op.MUL, count, Sums.minus(count, Sums.ONE));
      Term triples = Terms.app(Op.MUL, pairs, Sums.minus(count, Terms.integer(2)));
      Term sixfold =
          Terms.app(
              Op.ADD,
              Terms.app(Op.MUL, Terms.integer(6), count, first),
              Terms.app(Op.MUL, Terms.integer(3), pairs, slope),
              Terms.app(Op.MUL, triples, bend));
      Rational scale = Rational.of(!bend.equals(Sums.ZERO) ? 6 : !slope.equals(Sums.ZERO) ? 2 : 1);
      compare(
          List.of(),
          Sums.times(scale, gained),
          Sums.quotient(Cells.tidy(sixfold), Rational.of(6).over(scale)));
      return;
    }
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
