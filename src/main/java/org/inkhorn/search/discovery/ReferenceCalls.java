package org.inkhorn.search.discovery;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.NormalForm;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.testing.ClauseRunner;

/** Calls of plainer functions on a loop's own variables, in terms of which to describe the loop. */
final class ReferenceCalls {
  private static final int FUEL = 4000;

  private final ClauseRunner runner;
  private final List<Predicate> references;
  private final List<Term> arguments;
  private final Set<String> taken = new HashSet<>();

  /** The references are the other functions that are no wider than the loop, and do not call it. */
  ReferenceCalls(Job job, ClauseRunner runner, Atom loop, List<Predicate> functions) {
    this.runner = runner;
    references =
        functions.stream()
            .filter(function -> !job.group(loop.predicate()).contains(function))
            .filter(function -> !function.callees().contains(loop.predicate()))
            .filter(function -> function.arity() <= Math.min(3, loop.predicate().arity()))
            .toList();
    arguments = new ArrayList<>(CallLaws.inputs(loop));
    Terms.variables(loop.arguments()).forEach(variable -> taken.add(variable.name()));
  }

  /** Each reference on each choice of different variables. */
  List<Atom> all() {
    List<Atom> calls = new ArrayList<>();
    for (Predicate function : references) {
      for (Term last : arguments) {
        if (function.arity() == 2) {
          calls.add(function.of(last, newResult()));
        } else {
          arguments.stream()
              .filter(first -> !first.equals(last))
              .forEach(first -> calls.add(function.of(first, last, newResult())));
        }
      }
    }
    return calls;
  }

  /** The call with that much added to its last input. */
  Atom shifted(Atom call, int offset) {
    List<Term> changed = new ArrayList<>(CallLaws.inputs(call));
    Term last = changed.remove(changed.size() - 1);
    changed.add(NormalForm.of(Terms.app(Op.ADD, last, Terms.integer(offset))));
    changed.add(newResult());
    return new Atom(call.predicate(), changed);
  }

  private Var newResult() {
    Var result = new Var("v", Sort.INT).fresh(taken);
    taken.add(result.name());
    return result;
  }

  /** Adds the result of the call to the point. False if it gives none. */
  boolean evaluate(Atom call, Map<Var, Term> point) {
    List<Term> inputs = Evaluator.evaluate(CallLaws.inputs(call), point);
    List<Term> results = inputs == null ? null : runner.apply(call.predicate(), inputs, FUEL);
    if (results != null) {
      point.put((Var) CallLaws.result(call), results.get(0));
    }
    return results != null;
  }
}
