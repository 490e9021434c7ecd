package org.inkhorn.search.discovery;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Matcher;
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
  private static final int MOST_INPUTS = 2;

  private final ClauseRunner runner;
  private final List<Predicate> references;
  private final Set<Var> variables;
  private final Set<String> taken = new HashSet<>();

  /** The references are the other recursive functions to the integers that do not call the loop. */
  ReferenceCalls(Job job, ClauseRunner runner, Atom loop) {
    this.runner = runner;
    variables = Terms.variables(CallLaws.inputs(loop));
    references =
        job.predicates().stream()
            .filter(other -> job.isRecursive(other) && CallLaws.hasLastAsResult(runner, other))
            .filter(other -> other.sorts().get(other.arity() - 1).equals(Sort.INT))
            .filter(other -> !job.group(loop.predicate()).contains(other))
            .filter(other -> !other.callees().contains(loop.predicate()))
            .filter(other -> other.arity() <= Math.min(MOST_INPUTS + 1, variables.size()))
            .toList();
    Terms.variables(loop.arguments()).forEach(variable -> taken.add(variable.name()));
  }

  /** Each reference on each choice of different variables. */
  List<Atom> all() {
    List<Atom> calls = new ArrayList<>();
    for (Predicate function : references) {
      for (Var first : ofSort(function, 0)) {
        if (function.arity() == 2) {
          calls.add(function.of(first, newResult()));
        } else if (function.arity() == 3) {
          ofSort(function, 1).stream()
              .filter(second -> !second.equals(first))
              .forEach(second -> calls.add(function.of(first, second, newResult())));
        }
      }
    }
    return calls;
  }

  private List<Var> ofSort(Predicate function, int position) {
    return variables.stream().filter(x -> x.sort().equals(function.sorts().get(position))).toList();
  }

  /** The call with that much added to its last input, which is an integer. */
  Atom shifted(Atom call, int offset) {
    return withLast(call, last -> NormalForm.of(Terms.app(Op.ADD, last, Terms.integer(offset))));
  }

  /** The call at the successor of its last input, if that is an integer or a Peano number. */
  Optional<Atom> next(Atom call) {
    Sort sort = call.argument(call.arguments().size() - 2).sort();
    if (sort instanceof Sort.Data data) {
      return data.constructors().stream()
          .filter(constructor -> constructor.fieldSorts().equals(List.of(sort)))
          .findFirst()
          .map(successor -> withLast(call, last -> Terms.app(successor, last)));
    }
    return sort.equals(Sort.INT) ? Optional.of(shifted(call, 1)) : Optional.empty();
  }

  private Atom withLast(Atom call, UnaryOperator<Term> change) {
    List<Term> changed = new ArrayList<>(CallLaws.inputs(call));
    changed.add(change.apply(changed.remove(changed.size() - 1)));
    changed.add(newResult());
    return new Atom(call.predicate(), changed);
  }

  private Var newResult() {
    Var result = new Var("v", Sort.INT).fresh(taken);
    taken.add(result.name());
    return result;
  }

  /** Adds the variables of the call's result to the point. False if it gives none. */
  boolean evaluate(Atom call, Map<Var, Term> point) {
    List<Term> inputs = Evaluator.evaluate(CallLaws.inputs(call), point);
    List<Term> results = inputs == null ? null : runner.apply(call.predicate(), inputs, FUEL);
    if (results != null) {
      point.putAll(Matcher.forced(List.of(CallLaws.result(call)), results));
    }
    return results != null;
  }
}
