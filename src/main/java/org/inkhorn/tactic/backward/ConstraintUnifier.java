package org.inkhorn.tactic.backward;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Linear;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/**
 * First-order unification with constraints, modulo the equations of the goal. The unknowns may take
 * values and the goal's variables may not. What cannot be solved stays as a condition, so the
 * values and the conditions together say just what was assumed. No value or condition mentions an
 * unknown that has a value.
 */
final class ConstraintUnifier {
  private final GoalFacts facts;

  /** Of two unknowns that are equal, the later gives way. */
  private final List<Var> unknowns;

  private final Map<Var, Term> values = new HashMap<>();
  private final List<Term> conditions = new ArrayList<>();

  ConstraintUnifier(GoalFacts facts, List<Var> unknowns) {
    this.facts = facts;
    this.unknowns = unknowns;
  }

  ConstraintUnifier copy() {
    ConstraintUnifier copy = new ConstraintUnifier(facts, unknowns);
    copy.values.putAll(values);
    copy.conditions.addAll(conditions);
    return copy;
  }

  Term resolve(Term term) {
    return Simplifier.simplify(Terms.substitute(term, values));
  }

  List<Term> conditions() {
    return List.copyOf(conditions);
  }

  void forget(Term condition) {
    conditions.remove(condition);
  }

  /** The unknowns that have no value. */
  List<Var> unsolved() {
    return unknowns.stream().filter(unknown -> !values.containsKey(unknown)).toList();
  }

  Set<Var> unknownsIn(List<Term> terms) {
    Set<Var> found = Terms.variables(Terms.substitute(terms, values));
    found.retainAll(unknowns);
    return found;
  }

  boolean isFixed(Term term) {
    return unknownsIn(List.of(term)).isEmpty();
  }

  /** Makes the atoms equal. False if they cannot be, and the unifier is then of no more use. */
  boolean unify(Atom pattern, Atom target) {
    List<Term> earlier = conditions();
    if (!pattern.predicate().equals(target.predicate())
        || !assume(Terms.allEqual(target.arguments(), pattern.arguments()))) {
      return false;
    }
    for (Term left : conditions()) {
      List<Term> sides = Terms.arguments(left);
      // A sum has many ways to be equal to another, so its equation is kept.
      if (!earlier.contains(left)
          && Terms.is(left, Op.EQ)
          && !isFixed(left)
          && !Terms.is(sides.get(0), Op.ADD)
          && copy().align(sides.get(1), sides.get(0))) {
        align(sides.get(1), sides.get(0));
      }
    }
    return true;
  }

  /** Makes the terms equal part by part, with no new condition. False if that cannot be done. */
  boolean align(Term pattern, Term target) {
    Term left = Terms.substitute(pattern, values);
    Term right = Terms.substitute(target, values);
    if (!left.sort().equals(right.sort())) {
      return false;
    }
    if (left instanceof App one
        && right instanceof App other
        && one.symbol().equals(other.symbol())
        && one.arguments().size() == other.arguments().size()) {
      return IntStream.range(0, one.arguments().size())
          .allMatch(i -> align(one.argument(i), other.argument(i)));
    }
    if (left.sort().equals(Sort.BOOL) && !(left instanceof Var)) {
      return left.equals(right);
    }
    ConstraintUnifier alone = new ConstraintUnifier(facts, unknowns);
    Term equation = Terms.eq(/* left= */ right, /* right= */ left);
    return alone.assume(equation)
        && alone.conditions.stream().allMatch(facts::implies)
        && assume(equation);
  }

  /** Adds the formula. False if it is plainly false, and the unifier is then of no more use. */
  boolean assume(Term formula) {
    Deque<Term> pending = new ArrayDeque<>(List.of(formula));
    while (!pending.isEmpty()) {
      Term next = resolve(pending.poll());
      if (next.equals(Terms.FALSE)) {
        return false;
      }
      if (Terms.is(next, Op.AND)) {
        pending.addAll(Terms.arguments(next));
      } else if (!next.equals(Terms.TRUE) && !conditions.contains(next) && !solve(next, pending)) {
        conditions.add(next);
      }
    }
    return true;
  }

  private boolean solve(Term condition, Deque<Term> pending) {
    List<Term> sides = Terms.arguments(condition);
    boolean negated = Terms.is(condition, Op.NOT);
    if ((negated ? sides.get(0) : condition) instanceof Var flag) {
      return bind(flag, Terms.truth(!negated), pending);
    }
    if (!Terms.is(condition, Op.EQ)) {
      return false;
    }
    boolean swap = unknowns.indexOf(sides.get(0)) < unknowns.indexOf(sides.get(1));
    Term first = sides.get(swap ? 1 : 0);
    Term second = sides.get(swap ? 0 : 1);
    if (first instanceof Var unknown && bind(unknown, second, pending)) {
      return true;
    }
    if (first.sort().isNumeric()) {
      // With several unknowns, the equation reads better than its solution for one of them.
      Set<Var> open = unknownsIn(sides);
      Var only = open.size() == 1 ? open.iterator().next() : null;
      Term value = only == null ? null : Linear.difference(first, second).solveFor(only);
      return only != null && value != null && bind(only, value, pending);
    }
    Term left = facts.opened(sides.get(0));
    Term right = facts.opened(sides.get(1));
    if (Terms.constructor(left) == null || Terms.constructor(right) == null) {
      return false;
    }
    pending.addFirst(Terms.eq(left, right));
    return true;
  }

  private boolean bind(Var unknown, Term value, Deque<Term> pending) {
    if (!unknowns.contains(unknown) || Terms.variables(value).contains(unknown)) {
      return false;
    }
    values.replaceAll((unused, term) -> Terms.substitute(term, Map.of(unknown, value)));
    values.put(unknown, value);
    conditions.removeIf(
        condition -> Terms.variables(condition).contains(unknown) && pending.add(condition));
    return true;
  }
}
