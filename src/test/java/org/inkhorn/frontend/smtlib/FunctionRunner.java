package org.inkhorn.frontend.smtlib;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/** Runs the clauses that stand for functions, from left to right. */
final class FunctionRunner {
  private static final int MAX_CALLS = 400;

  /** The run needs an open value, or else has made too many calls. */
  static final class Stuck extends RuntimeException {
    private static final long serialVersionUID = 1;

    final boolean open;

    Stuck(boolean open) {
      super(open ? "a value is open" : "the calls do not end");
      this.open = open;
    }
  }

  private int calls;
  private final Map<List<Object>, Term> results = new HashMap<>();

  /** Checks that exactly one clause fits. */
  Term call(Predicate function, List<Term> arguments) {
    Term known = results.get(List.of(function, arguments));
    if (known != null) {
      return known;
    }
    if (++calls > MAX_CALLS) {
      throw new Stuck(false);
    }
    List<Term> found = new ArrayList<>();
    for (Clause clause : function.clauses()) {
      Map<Var, Term> values = new HashMap<>();
      List<Term> equations = new ArrayList<>();
      for (int i = 0; i < arguments.size(); i++) {
        equations.add(Terms.eq(clause.head().argument(i), arguments.get(i)));
      }
      if (holds(clause.body(), clause.constraint(), values, equations)) {
        found.add(Evaluator.evaluate(clause.head().argument(arguments.size()), values));
      }
    }
    assertThat(found).as("%s%s", function, arguments).hasSize(1);
    if (found.get(0) == null) {
      throw new Stuck(true);
    }
    results.put(List.of(function, arguments), found.get(0));
    return found.get(0);
  }

  boolean holds(List<Atom> atoms, Term constraint, Map<Var, Term> values, List<Term> pending) {
    pending.addAll(Terms.conjuncts(constraint));
    for (Atom atom : atoms) {
      if (!settle(pending, values)) {
        return false;
      }
      int last = atom.arguments().size() - 1;
      List<Term> arguments = Evaluator.evaluate(atom.arguments().subList(0, last), values);
      if (arguments == null) {
        throw new Stuck(true);
      }
      pending.add(Terms.eq(atom.argument(last), call(atom.predicate(), arguments)));
    }
    if (!settle(pending, values)) {
      return false;
    }
    if (!pending.isEmpty()) {
      throw new Stuck(true);
    }
    return true;
  }

  /** Checks the conditions that have a value and matches patterns, for as long as either helps. */
  private static boolean settle(List<Term> pending, Map<Var, Term> values) {
    for (int i = 0; i < pending.size(); i++) {
      Term condition = pending.get(i);
      Term truth = Evaluator.evaluate(condition, values);
      if (Terms.FALSE.equals(truth)) {
        return false;
      }
      boolean done = truth != null;
      for (int side = 0; !done && side < 2 && Terms.is(condition, Op.EQ); side++) {
        Term pattern = Terms.arguments(condition).get(side);
        Term value = Evaluator.evaluate(Terms.arguments(condition).get(1 - side), values);
        if (value != null && pattern instanceof Var variable) {
          values.put(variable, value);
          done = true;
        } else if (value != null && Terms.constructor(pattern) != null) {
          pending.addAll(Terms.conjuncts(Simplifier.equation(pattern, value)));
          done = true;
        }
      }
      if (done) {
        pending.remove(i);
        i = -1;
      }
    }
    return true;
  }
}
