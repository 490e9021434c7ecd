package org.inkhorn.search.termination;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Parameters;
import org.inkhorn.search.testing.ClauseRunner;
import org.inkhorn.search.testing.Mode;

/**
 * Which arguments of each predicate are its inputs. The others stand at the end and are its
 * results. A predicate may have several results, or none.
 */
final class CallLayout {
  /** Every predicate has one result, as the functions of a {@code def} do. */
  static final CallLayout ONE_RESULT = new CallLayout();

  private final Map<Predicate, Integer> inputCounts = new HashMap<>();
  private final Map<Predicate, Atom> namedCalls = new HashMap<>();

  private CallLayout() {}

  /**
   * The layout in which the head's atoms can be run. It starts from what tests suggest. Wherever a
   * call would have to be made with an input still unknown, that input becomes a result.
   */
  static CallLayout forRunning(Head head, Job job, ClauseRunner runner) {
    CallLayout layout = new CallLayout();
    for (Predicate predicate : job.predicates()) {
      Atom named = Parameters.generalAtom(predicate);
      if (!hasAmbiguousName(named)) {
        layout.namedCalls.put(predicate, named);
      }
      Mode mode = runner.mode(predicate);
      boolean atEnd = mode != null && mode.endOfOutputs() == predicate.arity();
      layout.inputCounts.put(
          predicate, mode != null && atEnd ? mode.firstOutput() : predicate.arity());
    }
    Map<Predicate, Integer> before = Map.of();
    while (!before.equals(layout.inputCounts)) {
      before = Map.copyOf(layout.inputCounts);
      layout.allowFor(List.copyOf(head.variables()), head.atoms(), head.constraint());
      for (Predicate predicate : job.predicates()) {
        for (Clause clause : predicate.clauses()) {
          layout.allowFor(layout.inputs(clause.head()), clause.body(), clause.constraint());
        }
      }
    }
    return layout;
  }

  private void allowFor(List<Term> given, List<Atom> calls, Term constraint) {
    Set<Var> known = Terms.variables(given);
    for (Atom call : inOrder(given, calls, constraint)) {
      addDefined(known, constraint);
      int count = 0;
      while (count < inputCount(call.predicate())
          && known.containsAll(Terms.variables(call.argument(count)))) {
        count++;
      }
      inputCounts.put(call.predicate(), count);
      known.addAll(Terms.variables(call.arguments()));
    }
  }

  /** The calls of the clause, each after those that give its inputs. */
  List<Atom> inOrder(Clause clause) {
    return inOrder(inputs(clause.head()), clause.body(), clause.constraint());
  }

  private List<Atom> inOrder(List<Term> given, List<Atom> calls, Term constraint) {
    Set<Var> known = Terms.variables(given);
    List<Atom> waiting = new ArrayList<>(calls);
    List<Atom> ordered = new ArrayList<>();
    while (!waiting.isEmpty()) {
      addDefined(known, constraint);
      Atom next =
          waiting.stream()
              .filter(call -> known.containsAll(Terms.variables(inputs(call))))
              .findFirst()
              .orElse(waiting.get(0));
      waiting.remove(next);
      ordered.add(next);
      known.addAll(Terms.variables(next.arguments()));
    }
    return ordered;
  }

  /** Adds the variables to which the constraint's equations give a value. */
  private static void addDefined(Set<Var> known, Term constraint) {
    Map<Var, Term> same = new HashMap<>();
    known.forEach(variable -> same.put(variable, variable));
    known.addAll(new Matcher(same).guess(constraint, List.of()).bindings().keySet());
  }

  private int inputCount(Predicate predicate) {
    return inputCounts.getOrDefault(predicate, predicate.arity() - 1);
  }

  List<Term> inputs(Atom call) {
    return call.arguments().subList(0, inputCount(call.predicate()));
  }

  List<Term> results(Atom call) {
    return call.arguments().subList(inputCount(call.predicate()), call.arguments().size());
  }

  /** Whether a name could be taken for that of a {@link Ranking}'s bound, or of a size. */
  private static boolean hasAmbiguousName(Atom call) {
    List<String> names = Terms.variables(call.arguments()).stream().map(Var::name).toList();
    return names.stream().anyMatch(name -> name.matches("k\\d") || names.contains("n" + name));
  }

  /**
   * The function applied to variables. In a search they are named as in its clauses. Otherwise they
   * are x1, x2, … with the result r, or the results r1, r2, ….
   */
  Atom generalCall(Predicate function) {
    Atom named = namedCalls.get(function);
    if (named != null) {
      return named;
    }
    int inputs = inputCount(function);
    List<Term> arguments = new ArrayList<>();
    for (Sort sort : function.sorts()) {
      int number = arguments.size() + 1;
      String result = function.arity() == inputs + 1 ? "r" : "r" + (number - inputs);
      arguments.add(new Var(number <= inputs ? "x" + number : result, sort));
    }
    return new Atom(function, arguments);
  }

  /** The inputs of the general call. */
  List<Var> parameters(Predicate function) {
    return List.copyOf(Terms.variables(inputs(generalCall(function))));
  }

  /** The results of the general call. */
  List<Var> resultVariables(Predicate function) {
    return List.copyOf(Terms.variables(results(generalCall(function))));
  }
}
