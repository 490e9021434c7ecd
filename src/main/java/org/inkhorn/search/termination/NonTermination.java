package org.inkhorn.search.termination;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Values;
import org.inkhorn.logic.Var;
import org.inkhorn.search.plan.Job;
import org.inkhorn.smt.Solver;
import org.inkhorn.smt.Z3Solver;

/**
 * Looks for a call that never returns, among those that a termination claim makes on small values.
 * A call that needs itself is one. A run that goes too deep is only a suspect: it counts once its
 * stack is shown to lie in a {@link RecurrentSet}. A clause's calls are made in the order written,
 * each after the conditions that can be checked by then, so the run makes only calls that the
 * result needs.
 */
public final class NonTermination {
  private static final int DEEPEST = 120;
  private static final int MOST_CALLS = 1500;
  private static final int MOST_TESTS = 150;
  private static final int MOST_SUSPECTS = 6;
  private static final int LARGEST_VALUE = 2000;
  private static final int VALUES_OF_A_SORT = 7;

  /** A function with ground arguments. */
  public record GroundCall(Predicate function, List<Term> arguments) {}

  /** The run went too deep, took too long, or met a value that it cannot compute. */
  private static final class Abandoned extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Abandoned() {
      super(null, null, false, false);
    }
  }

  private final List<GroundCall> stack = new ArrayList<>();
  private int calls;
  private boolean tooDeep;
  private boolean repeats;

  private NonTermination() {}

  /** The claim is {@code φ ==> exists results. calls}. {@code checkpoint} may throw. */
  public static Optional<GroundCall> find(Claim claim, Runnable checkpoint) {
    try (Solver solver = new Z3Solver(Job.QUICK)) {
      int suspects = 0;
      for (Map<Var, Term> values : tests(claim, solver)) {
        checkpoint.run();
        NonTermination run = new NonTermination();
        try {
          run.body(claim.head().atoms(), claim.head().constraint(), values);
        } catch (Abandoned unfinished) {
          if (run.repeats
              || (run.tooDeep
                  && suspects++ < MOST_SUSPECTS
                  && RecurrentSet.holds(run.stack, solver))) {
            return Optional.of(run.stack.get(0));
          }
        }
      }
      return Optional.empty();
    }
  }

  /** Small values that meet the condition, and last those that the solver gives. */
  private static List<Map<Var, Term>> tests(Claim claim, Solver solver) {
    List<Var> variables = List.copyOf(claim.variables());
    List<Map<Var, Term>> tests = new ArrayList<>();
    for (List<Term> tuple : tuples(variables.stream().map(Var::sort).toList(), 3, MOST_TESTS)) {
      tests.add(Matcher.forced(variables, tuple));
    }
    if (solver.check(List.of(claim.constraint())) == Solver.Answer.SAT) {
      Map<Var, Term> model = new HashMap<>(solver.values(variables));
      variables.forEach(variable -> model.computeIfAbsent(variable, v -> Values.any(v.sort())));
      tests.add(model);
    }
    tests.removeIf(values -> !Terms.TRUE.equals(Evaluator.evaluate(claim.constraint(), values)));
    return tests;
  }

  /** The first so many tuples, by the sum of their members' places among the small values. */
  private static List<List<Term>> tuples(List<Sort> sorts, int depth, int most) {
    List<List<Term>> tuples = List.of(List.of());
    for (Sort sort : sorts) {
      List<Term> values = smallValues(sort, depth);
      List<List<Term>> longer = new ArrayList<>();
      for (int sum = 0; sum < tuples.size() + values.size(); sum++) {
        for (int i = Math.max(0, sum - tuples.size() + 1); i <= sum && i < values.size(); i++) {
          List<Term> tuple = new ArrayList<>(tuples.get(sum - i));
          tuple.add(values.get(i));
          longer.add(tuple);
        }
      }
      tuples = longer.subList(0, Math.min(most, longer.size()));
    }
    return tuples;
  }

  private static List<Term> smallValues(Sort sort, int depth) {
    List<Term> values = new ArrayList<>();
    if (sort.equals(Sort.INT)) {
      for (int i = 0; i < VALUES_OF_A_SORT; i++) {
        values.add(Terms.integer(i % 2 == 0 ? -i / 2 : (i + 1) / 2));
      }
    } else if (sort.equals(Sort.BOOL)) {
      values.addAll(List.of(Terms.FALSE, Terms.TRUE));
    } else if (sort instanceof Sort.Data data && depth > 0) {
      for (Symbol.Constructor constructor : data.constructors()) {
        tuples(constructor.fieldSorts(), depth - 1, VALUES_OF_A_SORT)
            .forEach(fields -> values.add(new App(constructor, fields)));
      }
    } else {
      values.add(Values.any(sort));
    }
    return values;
  }

  private Term call(Predicate function, List<Term> arguments) {
    GroundCall call = new GroundCall(function, arguments);
    repeats = stack.contains(call);
    stack.add(call);
    tooDeep = stack.size() > DEEPEST || arguments.stream().anyMatch(NonTermination::isHuge);
    if (repeats || tooDeep || ++calls > MOST_CALLS) {
      throw new Abandoned();
    }
    for (Clause clause : function.clauses()) {
      Map<Var, Term> values = new LinkedHashMap<>();
      if (match(Ranking.inputs(clause.head()), arguments, values)
          && body(clause.body(), clause.constraint(), values)) {
        stack.remove(stack.size() - 1);
        return value(Ranking.result(clause.head()), values);
      }
    }
    throw new Abandoned();
  }

  private static boolean isHuge(Term value) {
    return value.size() > LARGEST_VALUE
        || (value instanceof Term.Num number && number.value().floor().bitLength() > LARGEST_VALUE)
        || Terms.arguments(value).stream().anyMatch(NonTermination::isHuge);
  }

  private boolean body(List<Atom> atoms, Term constraint, Map<Var, Term> values) {
    for (Atom atom : atoms) {
      if (!allows(constraint, values)) {
        return false;
      }
      List<Term> arguments = Ranking.inputs(atom).stream().map(t -> value(t, values)).toList();
      if (!match(
          List.of(Ranking.result(atom)), List.of(call(atom.predicate(), arguments)), values)) {
        return false;
      }
    }
    return allows(constraint, values);
  }

  /** Whether the conditions whose variables have values all hold. */
  private static boolean allows(Term constraint, Map<Var, Term> values) {
    new Matcher(values)
        .guess(constraint, List.of())
        .bindings()
        .forEach((variable, term) -> values.computeIfAbsent(variable, v -> value(term, Map.of())));
    return Terms.conjuncts(constraint).stream()
        .allMatch(part -> !Terms.isBound(part, values) || value(part, values).equals(Terms.TRUE));
  }

  private static boolean match(List<Term> patterns, List<Term> targets, Map<Var, Term> values) {
    new Matcher(values).match(patterns, targets).bindings().forEach(values::putIfAbsent);
    return Terms.isBound(patterns, values)
        && value(Terms.allEqual(Terms.substitute(patterns, values), targets), Map.of())
            .equals(Terms.TRUE);
  }

  private static Term value(Term term, Map<Var, Term> values) {
    Term value = Terms.isBound(term, values) ? Evaluator.evaluate(term, values) : null;
    if (value == null) {
      throw new Abandoned();
    }
    return value;
  }
}
