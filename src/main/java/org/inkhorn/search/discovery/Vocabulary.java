package org.inkhorn.search.discovery;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.discovery.Expression.Operator;
import org.inkhorn.search.testing.ClauseRunner;
import org.inkhorn.search.testing.Mode;

/** What the explorer builds its terms from. */
final class Vocabulary {
  private static final List<String> NAMES = List.of("x", "y", "z");

  private Vocabulary() {}

  /**
   * Variables, then constructors and constants, then the functions: simpler terms are met first.
   */
  static List<Operator> of(ClauseRunner runner, List<Predicate> functions) {
    Set<Sort> sorts = new LinkedHashSet<>();
    List<Operator> calls = new ArrayList<>();
    for (Predicate function : functions) {
      Mode mode = Objects.requireNonNull(runner.mode(function));
      calls.add(
          new Operator(
              function, mode.inputs(function.sorts()), function.sorts().get(mode.firstOutput())));
      sorts.addAll(function.sorts());
    }
    List<Operator> builders = new ArrayList<>();
    for (Sort sort : List.copyOf(sorts)) {
      if (sort instanceof Sort.Data data) {
        for (Symbol.Constructor constructor : data.constructors()) {
          builders.add(new Operator(constructor, constructor.fieldSorts(), sort));
          sorts.addAll(constructor.fieldSorts());
        }
      }
    }
    List<Operator> operators = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (Sort sort : sorts) {
      boolean computed = calls.stream().anyMatch(call -> call.result().equals(sort));
      for (String name : NAMES.subList(0, variableCount(sort, computed))) {
        Var variable = new Var(isCollection(sort) ? name + "s" : name, sort).fresh(taken);
        taken.add(variable.name());
        operators.add(leaf(variable));
      }
      if (computed) {
        builders.addAll(builtIn(sort));
      }
    }
    operators.addAll(builders);
    operators.addAll(calls);
    return operators;
  }

  private static int variableCount(Sort sort, boolean computed) {
    if (sort.equals(Sort.BOOL)) {
      return 0;
    }
    if (sort instanceof Sort.Array) {
      return 1;
    }
    return computed || sort instanceof Sort.Data ? 3 : 2;
  }

  private static List<Operator> builtIn(Sort sort) {
    if (sort.equals(Sort.INT)) {
      return List.of(
          leaf(Terms.integer(0)),
          leaf(Terms.integer(1)),
          new Operator(Op.ADD, List.of(sort, sort), sort));
    }
    return sort.equals(Sort.BOOL) ? List.of(leaf(Terms.TRUE), leaf(Terms.FALSE)) : List.of();
  }

  private static Operator leaf(Term term) {
    return new Operator(term, List.of(), term.sort());
  }

  private static boolean isCollection(Sort sort) {
    return sort instanceof Sort.Data data
        && data.constructors().stream().anyMatch(c -> c.fieldSorts().size() > 1);
  }
}
