package org.inkhorn.frontend.c;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.jspecify.annotations.Nullable;

/**
 * All the facts of predicates whose inputs range over {@link RandomC#DOMAIN}, bottom up. A
 * recursive premise must be its clause's first, as a loop's is.
 */
final class LeastModel {
  private final Map<Predicate, Set<List<Term>>> facts = new HashMap<>();
  private final Deque<Atom> fresh = new ArrayDeque<>();

  LeastModel(List<List<Predicate>> groups) {
    for (List<Predicate> group : groups) {
      List<Clause> recursive = new ArrayList<>();
      for (Clause clause : group.stream().flatMap(p -> p.clauses().stream()).toList()) {
        if (!clause.body().isEmpty() && group.contains(clause.body().get(0).predicate())) {
          recursive.add(clause);
        } else {
          extend(clause, 0, Terms.conjuncts(clause.constraint()), Map.of());
        }
      }
      while (!fresh.isEmpty()) {
        Atom fact = fresh.pop();
        for (Clause clause : recursive) {
          if (clause.body().get(0).predicate().equals(fact.predicate())) {
            match(clause, 0, fact.arguments(), Terms.conjuncts(clause.constraint()), Map.of());
          }
        }
      }
    }
  }

  Set<List<Term>> of(Predicate predicate) {
    return facts.computeIfAbsent(predicate, unused -> new HashSet<>());
  }

  private void match(
      Clause clause, int index, List<Term> fact, List<Term> pending, Map<Var, Term> known) {
    Map<Var, Term> values = new HashMap<>(known);
    List<Term> conditions = new ArrayList<>();
    for (int i = 0; i < fact.size(); i++) {
      Term argument = clause.body().get(index).argument(i);
      if (argument instanceof Var variable) {
        values.putIfAbsent(variable, fact.get(i));
      }
      Term value = Evaluator.evaluate(argument, values);
      if (value == null) {
        conditions.add(Terms.eq(argument, fact.get(i)));
      } else if (!value.equals(fact.get(i))) {
        return;
      }
    }
    conditions.addAll(pending);
    extend(clause, index + 1, conditions, values);
  }

  private void extend(Clause clause, int index, List<Term> conditions, Map<Var, Term> values) {
    List<Term> pending = new ArrayList<>();
    for (Term condition : conditions) {
      Term truth = Evaluator.evaluate(condition, values);
      if (truth == null) {
        pending.add(condition);
      } else if (truth.equals(Terms.FALSE)) {
        return;
      }
    }
    for (Term condition : pending) {
      List<Var> unknown =
          Terms.variables(condition).stream().filter(v -> !values.containsKey(v)).toList();
      Term value =
          unknown.size() == 1 && Terms.is(condition, Op.EQ)
              ? solve(Terms.arguments(condition), unknown.get(0), values)
              : null;
      if (value != null) {
        extend(clause, index, pending, with(values, unknown.get(0), value));
        return;
      }
    }
    // What neither a premise nor an equation fixes is an input.
    List<Term> needed = index == clause.body().size() ? List.copyOf(clause.variables()) : List.of();
    Optional<Var> open =
        Terms.variables(needed).stream().filter(v -> !values.containsKey(v)).findFirst();
    if (open.isPresent()) {
      List<Term> domain =
          open.get().sort().equals(Sort.BOOL)
              ? List.of(Terms.FALSE, Terms.TRUE)
              : RandomC.DOMAIN.stream().map(n -> Terms.integer(n)).toList();
      domain.forEach(value -> extend(clause, index, pending, with(values, open.get(), value)));
    } else if (index < clause.body().size()) {
      of(clause.body().get(index).predicate()).stream()
          .toList()
          .forEach(fact -> match(clause, index, fact, pending, values));
    } else if (pending.isEmpty()) {
      List<Term> fact =
          Objects.requireNonNull(Evaluator.evaluate(clause.head().arguments(), values));
      if (of(clause.head().predicate()).add(fact)) {
        fresh.add(new Atom(clause.head().predicate(), fact));
      }
    }
  }

  /** The value that an equation gives the variable, if it stands alone or as a summand. */
  private static @Nullable Term solve(List<Term> sides, Var variable, Map<Var, Term> values) {
    if (sides.contains(variable)) {
      return Evaluator.evaluate(sides.get(1 - sides.indexOf(variable)), values);
    }
    if (!variable.sort().equals(Sort.INT) || !sides.get(0).sort().equals(Sort.INT)) {
      return null;
    }
    return Stream.of(sides, List.of(sides.get(1), sides.get(0)))
        .map(
            pair ->
                Simplifier.simplify(
                    Terms.app(Op.ADD, variable, Terms.app(Op.SUB, pair.get(0), pair.get(1)))))
        .filter(rest -> !Terms.variables(rest).contains(variable))
        .findFirst()
        .map(rest -> Evaluator.evaluate(rest, values))
        .orElse(null);
  }

  private static Map<Var, Term> with(Map<Var, Term> values, Var variable, Term value) {
    Map<Var, Term> more = new HashMap<>(values);
    more.put(variable, value);
    return more;
  }
}
