package org.inkhorn.tactic.equational;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.tactic.FunctionFacts;

/**
 * A conjunction in solved form, as in unification: a value for each variable that an equation
 * defines, and the conditions that remain. No value or condition mentions a variable with a value.
 * Unlike the search's solved form, it keeps the sides and the order in which terms were written.
 */
final class SolvedEquations {
  private static final int LARGEST_VALUE = 2000;

  private final Map<Var, Term> values = new LinkedHashMap<>();
  private final List<Term> conditions = new ArrayList<>();

  /** The results of calls, oldest first. An equation is solved for the newest, if it has one. */
  private final Map<Var, Integer> results = new HashMap<>();

  private final Set<Var> met = new HashSet<>();

  SolvedEquations copy() {
    SolvedEquations copy = new SolvedEquations();
    copy.values.putAll(values);
    copy.conditions.addAll(conditions);
    copy.results.putAll(results);
    copy.met.addAll(met);
    return copy;
  }

  /** Whether two normal terms are equal on their face. */
  static boolean same(Term one, Term other) {
    return one.sort().equals(other.sort()) && Simplifier.equation(one, other).equals(Terms.TRUE);
  }

  static boolean same(List<Term> some, List<Term> others) {
    for (int i = 0; i < some.size(); i++) {
      if (!same(some.get(i), others.get(i))) {
        return false;
      }
    }
    return true;
  }

  /** Notes the variables of an atom. The result of a call counts as one if it is new there. */
  void meet(Atom atom, boolean isCall) {
    if (isCall) {
      met.addAll(Terms.variables(FunctionFacts.inputs(atom)));
      if (FunctionFacts.result(atom) instanceof Var result && !met.contains(result)) {
        results.put(result, results.size());
      }
    }
    met.addAll(Terms.variables(atom.arguments()));
  }

  boolean isResult(Term term) {
    return term instanceof Var variable && results.containsKey(variable);
  }

  Term normal(Term term) {
    return withBranchesTaken(Simplifier.simplify(Terms.substitute(term, values)));
  }

  private Term withBranchesTaken(Term term) {
    if (conditions.isEmpty() || !(term instanceof App app)) {
      return term;
    }
    if (app.symbol() == Op.ITE && reduced(app.argument(0)) instanceof Term.Truth truth) {
      return withBranchesTaken(app.argument(truth.equals(Terms.TRUE) ? 1 : 2));
    }
    App changed = app.map(this::withBranchesTaken);
    return changed.equals(app) ? app : Simplifier.atRoot(changed);
  }

  Atom normal(Atom atom) {
    return atom.map(this::normal);
  }

  Map<Var, Term> values() {
    return Collections.unmodifiableMap(values);
  }

  List<Term> conditions() {
    return Collections.unmodifiableList(conditions);
  }

  boolean isContradictory() {
    return conditions.contains(Terms.FALSE);
  }

  /** The normal formula, with the truth value of each part that a condition asserts or denies. */
  Term reduced(Term formula) {
    if (conditions.contains(formula)) {
      return Terms.TRUE;
    }
    if (conditions.contains(Terms.not(formula))) {
      return Terms.FALSE;
    }
    return formula instanceof App app && isConnective(app.symbol())
        ? Simplifier.atRoot(app.map(this::reduced))
        : formula;
  }

  private static boolean isConnective(Symbol symbol) {
    return symbol == Op.AND || symbol == Op.OR || symbol == Op.NOT || symbol == Op.IMPLIES;
  }

  void assume(Term formula) {
    Deque<Term> pending = new ArrayDeque<>(List.of(formula));
    while (!pending.isEmpty()) {
      Term next = reduced(normal(pending.poll()));
      Term denied = Terms.is(next, Op.NOT) ? Terms.arguments(next).get(0) : Terms.TRUE;
      if (Terms.is(next, Op.AND)) {
        pending.addAll(Terms.arguments(next));
      } else if (Terms.is(denied, Op.OR)) {
        Terms.arguments(denied).forEach(part -> pending.add(Terms.not(part)));
      } else if (!next.equals(Terms.TRUE) && !solve(next, pending)) {
        conditions.add(next);
      }
    }
  }

  private boolean solve(Term condition, Deque<Term> pending) {
    List<Term> sides = Terms.arguments(condition);
    if (condition instanceof Var flag) {
      return bind(flag, Terms.TRUE, pending);
    }
    if (Terms.is(condition, Op.NOT) && sides.get(0) instanceof Var flag) {
      return bind(flag, Terms.FALSE, pending);
    }
    if (!Terms.is(condition, Op.EQ)) {
      return false;
    }
    List<Var> unknowns =
        sides.stream()
            .filter(Var.class::isInstance)
            .map(Var.class::cast)
            .sorted(Comparator.comparing(variable -> -results.getOrDefault(variable, -1)))
            .toList();
    return unknowns.stream()
        .anyMatch(unknown -> bind(unknown, sides.get(1 - sides.indexOf(unknown)), pending));
  }

  private boolean bind(Var variable, Term value, Deque<Term> pending) {
    if (value.size() > LARGEST_VALUE || Terms.variables(value).contains(variable)) {
      return false;
    }
    Map<Var, Term> one = Map.of(variable, value);
    Map<Var, Term> changed = new HashMap<>();
    for (Map.Entry<Var, Term> entry : values.entrySet()) {
      Term after = Terms.substitute(entry.getValue(), one);
      if (after.size() > LARGEST_VALUE) {
        return false;
      }
      if (!after.equals(entry.getValue())) {
        changed.put(entry.getKey(), Simplifier.simplify(after));
      }
    }
    values.putAll(changed);
    values.put(variable, value);
    conditions.removeIf(
        condition -> Terms.variables(condition).contains(variable) && pending.add(condition));
    return true;
  }
}
