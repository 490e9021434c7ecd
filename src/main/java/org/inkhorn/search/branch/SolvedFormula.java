package org.inkhorn.search.branch;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Linear;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.jspecify.annotations.Nullable;

/**
 * The formula φ in solved form, as in unification: a value for each variable that its equations
 * determine, and the conditions that remain. No value or condition mentions a variable that has a
 * value, so one substitution gives a term's normal form.
 */
public final class SolvedFormula {
  private static final int LARGEST_VALUE = 400;

  private final Map<Var, Term> values;
  private final Map<Var, Integer> ages;
  private final List<Term> conditions;
  private final List<Var> bound = new ArrayList<>();
  private boolean contradictory;
  private @Nullable Set<Var> constrained;

  public SolvedFormula() {
    this(new HashMap<>(), new HashMap<>(), new ArrayList<>());
  }

  private SolvedFormula(Map<Var, Term> values, Map<Var, Integer> ages, List<Term> conditions) {
    this.values = values;
    this.ages = ages;
    this.conditions = conditions;
  }

  public SolvedFormula copy() {
    SolvedFormula copy =
        new SolvedFormula(new HashMap<>(values), new HashMap<>(ages), new ArrayList<>(conditions));
    copy.contradictory = contradictory;
    return copy;
  }

  public Term normal(Term term) {
    return NormalForm.of(term, values);
  }

  public List<Term> conditions() {
    return Collections.unmodifiableList(conditions);
  }

  /** The variables of the conditions. */
  public Set<Var> constrained() {
    if (constrained == null) {
      constrained = Terms.variables(conditions);
    }
    return constrained;
  }

  public boolean isContradictory() {
    return contradictory;
  }

  void contradict() {
    contradictory = true;
  }

  /** Of two variables that an equation could give, the one met later is solved for. */
  public void meet(Collection<Var> variables) {
    variables.forEach(variable -> ages.putIfAbsent(variable, ages.size()));
  }

  /** The variables that got a value since the last call. */
  List<Var> takeBound() {
    List<Var> taken = List.copyOf(bound);
    bound.clear();
    return taken;
  }

  /**
   * The normal formula, with each part that is a condition, or the negation of one, replaced by its
   * truth value.
   */
  public Term reduce(Term formula) {
    if (Terms.is(formula, Op.OR) || Terms.is(formula, Op.AND)) {
      List<Term> parts = Terms.arguments(formula).stream().map(this::reduce).toList();
      return Terms.is(formula, Op.OR) ? Terms.or(parts) : Terms.and(parts);
    }
    return conditions.contains(formula)
        ? Terms.TRUE
        : conditions.contains(Terms.not(formula)) ? Terms.FALSE : formula;
  }

  public void assume(Term formula) {
    constrained = null;
    Deque<Term> pending = new ArrayDeque<>(List.of(formula));
    while (!pending.isEmpty() && !contradictory) {
      Term next = reduce(normal(pending.poll()));
      if (Terms.is(next, Op.AND)) {
        pending.addAll(Terms.arguments(next));
      } else if (next instanceof Term.Truth) {
        contradictory = next.equals(Terms.FALSE);
      } else if (!conditions.contains(next) && !solve(next, pending)) {
        keep(next, pending);
      }
    }
  }

  private void keep(Term condition, Deque<Term> pending) {
    Term slack = slack(condition);
    for (Iterator<Term> each = conditions.iterator(); each.hasNext(); ) {
      Term other = each.next();
      Term otherSlack = slack == null ? null : slack(other);
      if (slack != null && otherSlack != null) {
        Linear sum = Linear.of(Terms.app(Op.ADD, slack, otherSlack));
        if (sum.isConstant() && sum.constant().signum() <= 0) {
          pending.add(
              sum.constant().signum() < 0 ? Terms.FALSE : Terms.eq(slack, Terms.integer(0)));
        }
      } else if (Terms.is(other, Op.OR) && !Terms.is(condition, Op.OR)) {
        each.remove();
        pending.add(other);
      }
    }
    conditions.add(condition);
  }

  /** For a comparison of integers, the term that it says is ≥ 0. */
  private static @Nullable Term slack(Term condition) {
    if (!(condition instanceof App app
        && app.symbol() instanceof Op op
        && app.argument(0).sort().equals(Sort.INT))) {
      return null;
    }
    Term left = app.argument(0);
    Term right = app.argument(1);
    return switch (op) {
      case GE -> Terms.app(Op.SUB, left, right);
      case LE -> Terms.app(Op.SUB, right, left);
      case GT -> Terms.app(Op.SUB, left, Terms.app(Op.ADD, right, Terms.integer(1)));
      case LT -> Terms.app(Op.SUB, right, Terms.app(Op.ADD, left, Terms.integer(1)));
      default -> null;
    };
  }

  private boolean solve(Term condition, Deque<Term> pending) {
    List<Term> sides = Terms.arguments(condition);
    if (condition instanceof Var flag) {
      return bind(flag, Terms.TRUE, pending);
    }
    if (Terms.is(condition, Op.NOT) && sides.get(0) instanceof Var flag) {
      return bind(flag, Terms.FALSE, pending);
    }
    if (Terms.is(condition, Op.NOT)
        && Terms.is(sides.get(0), Op.EQ)
        && Terms.arguments(sides.get(0)).get(0) instanceof Var flag
        && flag.sort().equals(Sort.BOOL)) {
      Term other = Terms.arguments(sides.get(0)).get(1);
      return !(other instanceof Var)
          && !NormalForm.mentions(other, flag)
          && bind(flag, NormalForm.not(other), pending);
    }
    if (!Terms.is(condition, Op.EQ)) {
      return false;
    }
    Linear sum =
        sides.get(0).sort().isNumeric() ? Linear.difference(sides.get(0), sides.get(1)) : null;
    List<Var> unknowns =
        (sum == null ? sides.stream() : sum.coefficients().keySet().stream())
            .filter(Var.class::isInstance)
            .map(Var.class::cast)
            .sorted(Comparator.comparing(variable -> -ages.getOrDefault(variable, 0)))
            .toList();
    for (Var unknown : unknowns) {
      Term value = sum == null ? sides.get(1 - sides.indexOf(unknown)) : sum.solveFor(unknown);
      if (value != null && value.size() <= LARGEST_VALUE && !NormalForm.mentions(value, unknown)) {
        return bind(unknown, NormalForm.of(value), pending);
      }
    }
    return false;
  }

  private boolean bind(Var variable, Term value, Deque<Term> pending) {
    values.replaceAll((unused, term) -> NormalForm.replace(term, variable, value));
    values.put(variable, value);
    bound.add(variable);
    conditions.removeIf(
        condition -> NormalForm.mentions(condition, variable) && pending.add(condition));
    return true;
  }
}
