package org.inkhorn.search.discovery;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.NormalForm;
import org.inkhorn.search.discovery.Expression.Operator;
import org.inkhorn.search.induction.Conjecture;
import org.inkhorn.search.plan.Budget;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.testing.ClauseRunner;
import org.jspecify.annotations.Nullable;

/**
 * Theory exploration in the manner of QuickSpec (Claessen, Smallbone and Hughes). It enumerates
 * terms over the goal's functions by size, and evaluates each on the same random tests. A term with
 * the values of an earlier one gives the conjecture that the two are equal; any other starts a new
 * class.
 *
 * <p>Larger terms are built only from the first term of each class, and a term that an earlier
 * equation already rewrites is not tested. This keeps the number of terms small, and most
 * conjectures new.
 */
final class TheoryExplorer {
  private static final int TESTS = 32;
  private static final int SMALL_TESTS = 12;
  private static final int MOST_TERMS_OF_A_SIZE = 9000;
  private static final int FUEL = 1500;
  private static final int MOST_UNFINISHED = TESTS / 4;

  private record Equation(Expression left, Expression right) {
    /** Whether the other is an instance of this one, either way round. */
    boolean covers(Equation other) {
      return covers(other.left, other.right) || covers(other.right, other.left);
    }

    private boolean covers(Expression first, Expression second) {
      if (!left.operator().equals(first.operator())) {
        return false;
      }
      Map<Operator, Expression> sigma = new HashMap<>();
      return left.matches(first, sigma) && right.matches(second, sigma);
    }
  }

  /** Terms with the same values; null stands for a test that did not finish. */
  private record TermClass(Expression representative, List<@Nullable Term> values) {}

  private final ClauseRunner runner;
  private final Budget budget;
  private final List<Operator> operators;
  private final Map<Sort, List<List<TermClass>>> bySize = new HashMap<>();
  private final Map<List<@Nullable Term>, List<TermClass>> bySmallTests = new HashMap<>();
  private final Map<List<Object>, TermClass> byParts = new HashMap<>();
  private final Map<Operator, List<Equation>> equations = new HashMap<>();
  private final List<Equation> found = new ArrayList<>();
  private int size;
  private int terms;

  TheoryExplorer(Job job, ClauseRunner runner, List<Predicate> functions) {
    this.runner = runner;
    budget = job.budget();
    operators = Vocabulary.of(runner, functions);
  }

  /**
   * The conjectures whose larger side has the next size, less those that are instances of earlier
   * ones.
   */
  List<Conjecture> next() {
    size++;
    terms = 0;
    found.clear();
    for (Operator operator : operators) {
      combine(operator, new ArrayList<>(), size - 1);
    }
    return found.stream()
        .filter(
            equation ->
                found.stream()
                    .noneMatch(other -> other.covers(equation) && !equation.covers(other)))
        .map(this::conjecture)
        .filter(conjecture -> !conjecture.atoms().isEmpty())
        .sorted(Comparator.comparing(TheoryExplorer::generality).reversed())
        .toList();
  }

  private List<TermClass> classes(Sort sort, int ofSize) {
    List<List<TermClass>> all = bySize.computeIfAbsent(sort, unused -> new ArrayList<>());
    while (all.size() <= ofSize) {
      all.add(new ArrayList<>());
    }
    return all.get(ofSize);
  }

  private void combine(Operator operator, List<TermClass> chosen, int left) {
    int open = operator.parameters().size() - chosen.size();
    if (open == 0 && left == 0) {
      consider(operator, List.copyOf(chosen));
    }
    for (int part = open == 1 ? left : 1;
        open > 0 && part >= 1 && part <= left - (open - 1);
        part++) {
      for (TermClass known : classes(operator.parameters().get(chosen.size()), part)) {
        if (terms > MOST_TERMS_OF_A_SIZE) {
          return;
        }
        chosen.add(known);
        combine(operator, chosen, left - part);
        chosen.remove(chosen.size() - 1);
      }
    }
  }

  private void consider(Operator operator, List<TermClass> arguments) {
    budget.check();
    Expression term =
        Expression.of(operator, arguments.stream().map(TermClass::representative).toList());

    TermClass known = derived(term);
    if (known == null && !isReducible(term)) {
      terms++;
      List<@Nullable Term> values = values(operator, arguments);
      if (values.stream().filter(Objects::isNull).count() > MOST_UNFINISHED) {
        return;
      }
      List<TermClass> similar =
          bySmallTests.computeIfAbsent(values.subList(0, SMALL_TESTS), unused -> new ArrayList<>());
      known =
          similar.stream().filter(other -> agree(other.values(), values)).findFirst().orElse(null);
      if (known == null) {
        known = new TermClass(term, values);
        similar.add(known);
        classes(operator.result(), size).add(known);
      } else {
        addEquation(term, known.representative());
      }
    }
    if (known != null) {
      byParts.put(List.of(operator, term.arguments()), known);
    }
  }

  /** Values grow fast, so of two equal terms only one may finish a test. */
  private static boolean agree(List<@Nullable Term> left, List<@Nullable Term> right) {
    return IntStream.range(SMALL_TESTS, TESTS)
        .allMatch(
            i ->
                left.get(i) == null
                    || right.get(i) == null
                    || Objects.equals(left.get(i), right.get(i)));
  }

  private void addEquation(Expression left, Expression right) {
    index(new Equation(left, right));
    if (!right.isVariable()) {
      index(new Equation(right, left));
    }
    found.add(new Equation(left, right));
  }

  private void index(Equation equation) {
    equations.computeIfAbsent(equation.left().operator(), key -> new ArrayList<>()).add(equation);
  }

  private Conjecture conjecture(Equation equation) {
    Map<Expression, Atom> calls = new LinkedHashMap<>();
    Term left = equation.left().flatten(calls, runner);
    Term right = equation.right().flatten(calls, runner);
    Term denial = NormalForm.of(Terms.not(Terms.eq(left, right)));
    return new Conjecture(List.copyOf(calls.values()), List.of(denial));
  }

  /** The class of a term that an earlier equation turns into one seen before. */
  private @Nullable TermClass derived(Expression term) {
    for (Equation equation : equations.getOrDefault(term.operator(), List.of())) {
      Map<Operator, Expression> sigma = new HashMap<>();
      TermClass known =
          equation.left().matches(term, sigma) ? lookUp(equation.right(), sigma) : null;
      if (known != null) {
        return known;
      }
    }
    return null;
  }

  private boolean isReducible(Expression term) {
    return equations.getOrDefault(term.operator(), List.of()).stream()
        .anyMatch(
            e -> e.left().size() > e.right().size() && e.left().matches(term, new HashMap<>()));
  }

  private @Nullable TermClass lookUp(Expression pattern, Map<Operator, Expression> sigma) {
    if (pattern.isVariable()) {
      Expression value = sigma.get(pattern.operator());
      return value == null ? null : byParts.get(List.of(value.operator(), value.arguments()));
    }
    List<Expression> parts = new ArrayList<>();
    for (Expression argument : pattern.arguments()) {
      TermClass known = lookUp(argument, sigma);
      if (known == null) {
        return null;
      }
      parts.add(known.representative());
    }
    return byParts.get(List.of(pattern.operator(), parts));
  }

  private List<@Nullable Term> values(Operator operator, List<TermClass> arguments) {
    List<@Nullable Term> values = new ArrayList<>(TESTS);
    int unfinished = 0;
    for (int test = 0; test < TESTS; test++) {
      List<Term> inputs = new ArrayList<>();
      for (TermClass argument : arguments) {
        Term input = argument.values().get(test);
        if (input != null) {
          inputs.add(input);
        }
      }
      Term value =
          inputs.size() < arguments.size() || unfinished > MOST_UNFINISHED
              ? null
              : value(operator, inputs, test);
      unfinished += value == null ? 1 : 0;
      values.add(value);
    }
    return values;
  }

  private @Nullable Term value(Operator operator, List<Term> inputs, int test) {
    if (operator.meaning() instanceof Var) {
      runner.generator().forget();
      int largest = test < SMALL_TESTS ? 2 : 3 + test % 2 + (test % 5 == 0 ? 2 : 0);
      return runner.generator().value(operator.result(), largest);
    }
    if (operator.meaning() instanceof Term constant) {
      return constant;
    }
    if (operator.meaning() instanceof Symbol symbol) {
      return Evaluator.apply(symbol, inputs);
    }
    List<Term> outputs = runner.apply((Predicate) operator.meaning(), inputs, FUEL);
    return outputs == null ? null : outputs.get(0);
  }

  private static int generality(Conjecture conjecture) {
    return Terms.variables(conjecture.terms()).size() - conjecture.atoms().size();
  }
}
