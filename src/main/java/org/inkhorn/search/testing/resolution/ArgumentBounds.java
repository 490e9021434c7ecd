package org.inkhorn.search.testing.resolution;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.logic.collections.Graphs;
import org.inkhorn.search.plan.Budget;
import org.inkhorn.search.plan.Job;
import org.inkhorn.smt.Solver;

/**
 * The signs and the order of a predicate's integer arguments, which end a search that would count
 * down for ever: {@code Even(3)} fails because {@code Even(-1)} is out of bounds. They are the
 * candidates that the clauses preserve, found as in Houdini. That takes the solver, so they are
 * worked out only for a predicate that has run away.
 */
final class ArgumentBounds {
  private static final int MOST_ARGUMENTS = 4;

  private final Budget budget;
  private final Map<Predicate, List<Term>> bounds = new HashMap<>();

  ArgumentBounds(Budget budget) {
    this.budget = budget;
  }

  /** Whether no atom with these arguments, in which holes are variables, can be derived. */
  boolean exclude(Predicate predicate, List<Term> arguments) {
    List<Term> known = bounds.getOrDefault(predicate, List.of());
    if (known.isEmpty()) {
      return false;
    }
    Map<Var, Term> values = byParameter(arguments);
    values.values().removeIf(Var.class::isInstance);
    return known.stream().anyMatch(bound -> Terms.FALSE.equals(Evaluator.evaluate(bound, values)));
  }

  void learn(Predicate predicate) {
    if (bounds.containsKey(predicate) || !predicate.sorts().contains(Sort.INT)) {
      return;
    }
    for (List<Predicate> group : Graphs.components(List.of(predicate), Predicate::callees)) {
      if (!bounds.containsKey(group.get(0))) {
        // Kept apart until they are inductive, since the budget may run out before that.
        Map<Predicate, List<Term>> guesses = new HashMap<>(bounds);
        group.forEach(member -> guesses.put(member, candidates(member)));
        for (boolean changed = true; changed; ) {
          changed = false;
          for (Predicate member : group) {
            for (Clause clause : member.clauses()) {
              changed |= weaken(clause, guesses);
            }
          }
        }
        bounds.putAll(guesses);
      }
    }
  }

  private boolean weaken(Clause clause, Map<Predicate, List<Term>> guesses) {
    Atom head = clause.head();
    List<Term> own = Objects.requireNonNull(guesses.get(head.predicate()));
    if (own.isEmpty()) {
      return false;
    }
    List<Term> query = new ArrayList<>(List.of(clause.constraint()));
    for (Atom atom : clause.body()) {
      query.add(at(atom, Terms.and(Objects.requireNonNull(guesses.get(atom.predicate())))));
    }
    query.add(Terms.not(at(head, Terms.and(own))));
    Solver solver = budget.solver(Job.QUICK);
    Solver.Answer answer = solver.check(query);
    budget.check();
    if (answer == Solver.Answer.UNSAT) {
      return false;
    }
    Map<Var, Term> model =
        answer == Solver.Answer.SAT ? solver.values(Terms.variables(head.arguments())) : Map.of();
    if (!own.removeIf(bound -> !Terms.TRUE.equals(Evaluator.evaluate(at(head, bound), model)))) {
      own.clear();
    }
    return true;
  }

  private static List<Term> candidates(Predicate predicate) {
    List<Var> numbers =
        IntStream.range(0, predicate.arity())
            .filter(i -> predicate.sorts().get(i).equals(Sort.INT))
            .limit(MOST_ARGUMENTS)
            .mapToObj(ArgumentBounds::parameter)
            .toList();
    Term zero = Terms.integer(0);
    List<Term> candidates = new ArrayList<>();
    for (Var x : numbers) {
      for (Op side : List.of(Op.GE, Op.LE)) {
        candidates.add(Terms.app(side, x, zero));
        for (Var y : numbers) {
          if (!y.equals(x)) {
            candidates.add(Terms.or(Terms.not(Terms.app(side, x, zero)), Terms.app(side, y, zero)));
            candidates.add(Terms.app(side == Op.GE ? Op.GE : Op.GT, x, y));
          }
        }
      }
    }
    return candidates;
  }

  private static Term at(Atom atom, Term bound) {
    return Terms.substitute(bound, byParameter(atom.arguments()));
  }

  private static Map<Var, Term> byParameter(List<Term> arguments) {
    Map<Var, Term> values = new HashMap<>();
    for (int i = 0; i < arguments.size(); i++) {
      if (arguments.get(i).sort().equals(Sort.INT)) {
        values.put(parameter(i), arguments.get(i));
      }
    }
    return values;
  }

  private static Var parameter(int position) {
    return new Var("p" + position, Sort.INT);
  }
}
