package org.inkhorn.search.discovery;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.induction.Conjecture;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Parameters;
import org.inkhorn.search.testing.ClauseRunner;
import org.jspecify.annotations.Nullable;

/**
 * Conjectures a lemma for a loop from the states that it passes through, as Daikon does. It runs
 * the goal's call on small values, and notes which variables always equal a call of another
 * function, and which bounds they keep. The lemma says that the loop gives the expected result from
 * any such state: if {@code a = fact(i - 1)} and {@code 1 <= i <= n + 1}, then {@code loop(i, n, a)
 * = fact(n)}.
 */
final class LoopInvariants {
  private static final int RUNS = 20;
  private static final int LONGEST_RUN = 12;
  private static final int LARGEST_INPUT = 7;
  private static final int FEWEST_STATES = 12;
  private static final List<Integer> OFFSETS = List.of(0, -1, 1);

  private final Job job;
  private final ClauseRunner runner;
  private final Atom loop;
  private final ReferenceCalls references;
  private final List<Map<Var, Term>> states = new ArrayList<>();

  private LoopInvariants(Job job, ClauseRunner runner, Predicate loop) {
    this.job = job;
    this.runner = runner;
    this.loop = Parameters.generalAtom(loop);
    references = new ReferenceCalls(job, runner, this.loop);
  }

  static List<List<Conjecture>> conjectures(
      Job job, ClauseRunner runner, List<Predicate> functions) {
    // The goal may call the loop itself, or through a function that only starts it.
    Stream<Atom> inWrappers =
        job.predicates().stream()
            .filter(predicate -> !job.isRecursive(predicate))
            .flatMap(wrapper -> wrapper.clauses().stream())
            .flatMap(clause -> clause.body().stream());
    return Stream.concat(job.goalAsClaim().atoms().stream(), inWrappers)
        .filter(call -> functions.contains(call.predicate()) && call.arguments().size() > 3)
        .map(call -> new LoopInvariants(job, runner, call.predicate()).forms(call))
        .toList();
  }

  private List<Conjecture> forms(Atom start) {
    IntStream.range(0, RUNS).forEach(run -> follow(start));
    if (states.size() < FEWEST_STATES) {
      return List.of();
    }
    List<Atom> calls = new ArrayList<>();
    for (Atom call : references.all()) {
      OFFSETS.forEach(offset -> calls.add(references.shifted(call, offset)));
    }
    calls.removeIf(call -> !states.stream().allMatch(state -> references.evaluate(call, state)));
    List<Atom> atoms = new ArrayList<>(List.of(loop));
    List<Term> invariant = new ArrayList<>();
    List<Term> counters = new ArrayList<>();
    Term conclusion = null;
    for (Term variable : loop.arguments()) {
      Atom equal =
          calls.stream()
              .filter(call -> !Terms.variables(call.arguments()).contains(variable))
              .filter(call -> always(Terms.eq(variable, CallLaws.result(call))))
              .findFirst()
              .orElse(null);
      if (equal == null) {
        counters.add(variable);
        continue;
      }
      atoms.add(equal);
      if (variable.equals(CallLaws.result(loop))) {
        conclusion = Terms.eq(variable, CallLaws.result(equal));
      } else {
        invariant.add(Terms.eq(variable, CallLaws.result(equal)));
      }
    }
    if (conclusion == null || invariant.isEmpty()) {
      return List.of();
    }
    return CallLaws.forms(atoms, ranges(counters), Terms.and(invariant), conclusion);
  }

  /**
   * The bounds on the variables that change and their distance to the others; and then all bounds.
   * The tests had natural inputs only, so a bound on a fixed variable may be an accident.
   */
  private List<Term> ranges(List<Term> counters) {
    List<Term> moving = counters.stream().filter(this::changes).toList();
    List<Term> compared = counters.stream().filter(x -> moving.contains(x) || isTested(x)).toList();
    return List.of(bounds(moving, compared), bounds(counters, compared));
  }

  private Term bounds(List<Term> bounded, List<Term> compared) {
    List<Term> found = new ArrayList<>();
    for (Term x : bounded) {
      firstThatHolds(Stream.of(2, 1, 0).map(low -> Terms.app(Op.GE, x, Terms.integer(low))), found);
    }
    for (Term x : compared) {
      for (Term y : compared.stream().filter(other -> !other.equals(x)).toList()) {
        Term next = Terms.app(Op.ADD, y, Terms.integer(1));
        firstThatHolds(Stream.of(y, next).map(high -> Terms.app(Op.LE, x, high)), found);
      }
    }
    return Terms.and(found);
  }

  private void firstThatHolds(Stream<Term> bounds, List<Term> found) {
    bounds.filter(this::always).findFirst().ifPresent(found::add);
  }

  private boolean changes(Term variable) {
    int position = loop.arguments().indexOf(variable);
    return loop.predicate().clauses().stream()
        .anyMatch(
            clause ->
                recursiveCalls(clause)
                    .anyMatch(
                        call -> !call.argument(position).equals(clause.head().argument(position))));
  }

  private boolean isTested(Term variable) {
    int position = loop.arguments().indexOf(variable);
    return loop.predicate().clauses().stream()
        .anyMatch(
            clause ->
                !Collections.disjoint(
                    Terms.variables(clause.head().argument(position)),
                    Terms.variables(clause.constraint())));
  }

  private Stream<Atom> recursiveCalls(Clause clause) {
    return clause.body().stream().filter(call -> call.predicate().equals(loop.predicate()));
  }

  private boolean always(Term formula) {
    return states.stream().allMatch(state -> Terms.TRUE.equals(Evaluator.evaluate(formula, state)));
  }

  /** Adds the states of one run, each with the result that the loop gives from there. */
  private void follow(Atom start) {
    Map<Var, Term> values = new HashMap<>();
    Terms.variables(CallLaws.inputs(start))
        .forEach(x -> values.put(x, Terms.integer(runner.generator().below(LARGEST_INPUT + 1))));
    List<Term> inputs = Evaluator.evaluate(CallLaws.inputs(start), values);
    for (int step = 0; inputs != null && step < LONGEST_RUN; step++) {
      job.budget().check();
      Map<Var, Term> state = Matcher.forced(CallLaws.inputs(loop), inputs);
      if (!references.evaluate(loop, state)) {
        return;
      }
      states.add(state);
      inputs = next(inputs);
    }
  }

  /** The inputs of the recursive call; null if there is none, or if they need another call. */
  private @Nullable List<Term> next(List<Term> inputs) {
    for (Clause clause : loop.predicate().clauses()) {
      List<Term> patterns = CallLaws.inputs(clause.head());
      Map<Var, Term> values = new HashMap<>();
      new Matcher(Map.of())
          .match(patterns, inputs)
          .guess(clause.constraint(), List.of())
          .bindings()
          .forEach(
              (x, value) -> values.compute(x, (same, old) -> Evaluator.evaluate(value, Map.of())));
      Term fits = Terms.and(Terms.allEqual(patterns, inputs), clause.constraint());
      Optional<Atom> call = recursiveCalls(clause).findFirst();
      if (call.isPresent() && Terms.TRUE.equals(Evaluator.evaluate(fits, values))) {
        return Evaluator.evaluate(CallLaws.inputs(call.get()), values);
      }
    }
    return null;
  }
}
