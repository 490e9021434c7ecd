package org.inkhorn.frontend.smtlib.tip;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.inkhorn.frontend.smtlib.axioms.Guards;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.logic.collections.Graphs;

/**
 * Sees that a function's calls of itself end, by linear ranking functions taken from its guards.
 * Calls that can follow each other in a cycle must all narrow the gap in one comparison, as when
 * {@code i} counts up to {@code n}.
 */
final class IntegerDescent {
  /** A call, in terms of variables that stand for the positions of the caller's arguments. */
  private record Descent(Term guard, Map<Var, Term> next) {
    boolean mayPrecede(Descent other) {
      return !Guards.exclude(guard, Terms.substitute(other.guard, next));
    }

    List<Term> gaps() {
      return Terms.conjuncts(guard).stream().flatMap(c -> Guards.slack(c).stream()).toList();
    }

    boolean lowers(Term gap) {
      return Guards.isBelow(Terms.substitute(gap, next), gap)
          && Guards.exclude(guard, Terms.app(Op.LT, gap, Terms.integer(0)));
    }
  }

  private IntegerDescent() {}

  static boolean ends(Predicate function) {
    List<Descent> calls = new ArrayList<>();
    for (Clause clause : function.clauses()) {
      clause.body().stream()
          .filter(atom -> atom.predicate().equals(function))
          .forEach(atom -> calls.add(descent(clause, atom)));
    }
    return Graphs.components(calls, call -> calls.stream().filter(call::mayPrecede).toList())
        .stream()
        .allMatch(IntegerDescent::ends);
  }

  private static boolean ends(List<Descent> cycle) {
    Descent first = cycle.get(0);
    return (cycle.size() == 1 && !first.mayPrecede(first))
        || cycle.stream()
            .flatMap(call -> call.gaps().stream())
            .anyMatch(gap -> cycle.stream().allMatch(call -> call.lowers(gap)));
  }

  private static Descent descent(Clause clause, Atom call) {
    List<Var> positions = new ArrayList<>();
    Map<Var, Term> named = new HashMap<>();
    for (int i = 0; i < call.arguments().size() - 1; i++) {
      positions.add(new Var("|" + i, call.argument(i).sort()));
      if (clause.head().argument(i) instanceof Var variable) {
        named.putIfAbsent(variable, positions.get(i));
      }
    }
    Map<Var, Term> next = new HashMap<>();
    positions.forEach(p -> next.put(p, Terms.substitute(call.argument(next.size()), named)));
    List<Term> conditions =
        Terms.conjuncts(clause.constraint()).stream().filter(c -> Terms.isBound(c, named)).toList();
    return new Descent(Terms.substitute(Terms.and(conditions), named), next);
  }
}
