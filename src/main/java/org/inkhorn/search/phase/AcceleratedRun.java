package org.inkhorn.search.phase;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.plan.Budget;
import org.inkhorn.smt.Solver;
import org.jspecify.annotations.Nullable;

/**
 * One run of a transition system, with loop acceleration. It takes single steps until its last
 * moves repeat those before them, with every integer changed by a constant. Z3 then finds the first
 * round in which that progression breaks or the program goes wrong, and the run leaps there. A leap
 * is a move like any other, so a loop around loops is accelerated in its turn.
 */
final class AcceleratedRun {
  private static final int MOST_STEPS = 1000;
  private static final int LONGEST_ROUND = 24;
  private static final int MOST_BITS = 200;

  /** A shorter phase is left as single steps, which may be part of a longer round. */
  private static final int FEWEST_ROUNDS = 12;

  private final TransitionSystem system;
  private final Solver solver;
  private final Budget budget;
  private final List<Move> moves = new ArrayList<>();
  private List<Move.Single> exit = List.of();
  private boolean whole;

  /** Of the steps that can be taken, it always takes the first. */
  AcceleratedRun(
      TransitionSystem system,
      Move.Single start,
      List<Clause> steps,
      Solver solver,
      Budget budget) {
    this.system = system;
    this.solver = solver;
    this.budget = budget;
    moves.add(start);
    for (int taken = 0; taken < MOST_STEPS && !whole && !isHuge(last()); taken++) {
      budget.check();
      exit = system.exitFrom(last());
      if (!exit.isEmpty()) {
        return;
      }
      leap();
      if (!whole) {
        Atom from = last();
        steps.stream()
            .map(clause -> system.step(clause, from))
            .filter(Objects::nonNull)
            .findFirst()
            .ifPresentOrElse(moves::add, () -> whole = true);
      }
    }
  }

  List<Move> moves() {
    return moves;
  }

  /** The moves from its end to the claim, if it went wrong. */
  List<Move.Single> exit() {
    return exit;
  }

  /** Whether it was followed to its end, or into a phase that never ends. */
  boolean isWhole() {
    return whole;
  }

  private Atom last() {
    return moves.get(moves.size() - 1).end();
  }

  private static boolean isHuge(Atom atom) {
    return atom.arguments().stream()
        .anyMatch(a -> a instanceof Term.Num n && n.value().numerator().bitLength() > MOST_BITS);
  }

  private void leap() {
    int size = moves.size();
    for (int length = 1; length <= LONGEST_ROUND && 2 * length < size; length++) {
      int from = size - 2 * length;
      Move.Repeat endless =
          Progression.through(
              moves.get(from - 1).end(),
              moves.subList(from, from + length),
              moves.subList(from + length, size));
      Move.Repeat phase = endless != null && seemsToLast(endless) ? bounded(endless) : null;
      if (phase != null) {
        moves.subList(from, size).clear();
        moves.add(phase);
        whole = phase.count() == null;
        return;
      }
    }
  }

  /** Evaluation turns most guesses down, which spares the solver. */
  private static boolean seemsToLast(Move.Repeat endless) {
    Term possible = endless.isRoundPossible();
    Map<Var, Term> counters = new HashMap<>();
    Terms.variables(possible).forEach(counter -> counters.put(counter, Terms.integer(0)));
    for (int round = 2; round < FEWEST_ROUNDS; round++) {
      counters.put(endless.counter(), Terms.integer(round));
      if (!Terms.TRUE.equals(Evaluator.evaluate(possible, counters))) {
        return false;
      }
    }
    return true;
  }

  /** The rounds before the first that breaks or goes wrong, by bisection; null if they are few. */
  private Move.@Nullable Repeat bounded(Move.Repeat endless) {
    List<Term> stops = new ArrayList<>(List.of(Terms.not(endless.isRoundPossible())));
    for (Visit visit : Visit.of(endless.body())) {
      stops.add(Terms.and(visit.range(), system.goesWrongAt(visit.atom())));
    }
    Var counter = endless.counter();
    Term stopped = Terms.and(endless.inRange(), Terms.or(stops));
    Solver.Answer answer = solver.check(List.of(stopped));
    if (answer != Solver.Answer.SAT) {
      return answer == Solver.Answer.UNSAT ? endless : null;
    }
    BigInteger low = BigInteger.ZERO;
    BigInteger high = valueOf(counter);
    // The solver's first answer is often the least.
    BigInteger limit = high.subtract(BigInteger.ONE);
    while (low.compareTo(high) < 0) {
      budget.check();
      answer = solver.check(List.of(stopped, Terms.app(Op.LE, counter, Terms.integer(limit))));
      if (answer == Solver.Answer.UNKNOWN) {
        return null;
      } else if (answer == Solver.Answer.SAT) {
        high = valueOf(counter).min(limit);
      } else {
        low = limit.add(BigInteger.ONE);
      }
      limit = low.add(high).shiftRight(1);
    }
    return high.compareTo(BigInteger.valueOf(FEWEST_ROUNDS)) < 0
        ? null
        : new Move.Repeat(counter, Terms.integer(high), endless.state(), endless.body());
  }

  private BigInteger valueOf(Var counter) {
    return solver.values(List.of(counter)).get(counter) instanceof Term.Num number
        ? number.value().numerator()
        : BigInteger.ZERO;
  }
}
