package org.inkhorn.search.termination;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Linear;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.NormalForm;
import org.jspecify.annotations.Nullable;

/**
 * The formulas from which {@link Contracts} picks a function's precondition and postcondition. They
 * speak of the variables of its general call: signs, comparisons, what its clauses test, and what
 * the goal says of a call.
 */
final class ContractCandidates {
  private static final Term ZERO = Terms.integer(0);
  private static final Term ONE = Terms.integer(1);
  private static final Rational LONGEST_STRIDE = Rational.of(5);

  private final CallLayout layout;
  private final Judgment goal;
  private final Predicate function;
  private final List<Var> parameters;

  ContractCandidates(CallLayout layout, Judgment goal, Predicate function) {
    this.layout = layout;
    this.goal = goal;
    this.function = function;
    parameters = layout.parameters(function);
  }

  List<Term> preconditions() {
    List<Term> found = new ArrayList<>();
    for (Var number : integers(parameters)) {
      found.addAll(List.of(Terms.app(Op.GE, number, ZERO), Terms.app(Op.GT, number, ZERO)));
      for (Var other : integers(parameters)) {
        found.add(Terms.app(Op.LT, number, other));
        found.add(Terms.app(Op.LE, number, other));
        found.add(Terms.app(Op.LE, number, Terms.app(Op.ADD, other, ONE)));
      }
    }
    for (Clause clause : function.clauses()) {
      for (Atom call : clause.body()) {
        if (call.predicate().equals(function)) {
          found.addAll(saidOf(call, clause.constraint(), false));
          found.addAll(remainders(clause.head(), call));
        }
      }
    }
    wanted().forEach(call -> found.addAll(saidOf(call, Terms.and(goal.formula()), false)));
    return normal(found);
  }

  List<Term> postconditions() {
    List<Term> found = new ArrayList<>();
    for (Var result : integers(layout.resultVariables(function))) {
      found.addAll(List.of(Terms.app(Op.GE, result, ZERO), Terms.app(Op.GT, result, ZERO)));
      for (Var number : integers(parameters)) {
        Stream.of(Op.LT, Op.LE, Op.GT, Op.GE)
            .forEach(order -> found.add(Terms.app(order, result, number)));
      }
    }
    if (function.clauses().stream().anyMatch(this::recursOnItsResult)) {
      function.clauses().stream()
          .filter(clause -> clause.body().isEmpty())
          .forEach(clause -> found.addAll(likeBaseCase(clause)));
    }
    for (Atom call : wanted()) {
      List<Term> claimed = saidOf(call, goal.head().constraint(), true);
      claimed.addAll(values(call));
      found.addAll(claimed);
      // A recursive call may leave the range that the goal speaks of.
      Term range = Terms.and(saidOf(call, Terms.and(goal.formula()), false));
      claimed.forEach(part -> found.add(Terms.app(Op.IMPLIES, range, part)));
    }
    return normal(found);
  }

  private List<Atom> wanted() {
    return goal.head().atoms().stream().filter(atom -> atom.predicate().equals(function)).toList();
  }

  /** Whether the function's termination depends on what it returns, as McCarthy's 91 does. */
  private boolean recursOnItsResult(Clause clause) {
    List<Atom> calls = clause.body().stream().filter(c -> c.predicate().equals(function)).toList();
    Set<Var> results = new HashSet<>();
    calls.forEach(call -> results.addAll(Terms.variables(layout.results(call))));
    return calls.stream()
        .anyMatch(call -> !Collections.disjoint(Terms.variables(layout.inputs(call)), results));
  }

  /** That a base case gives the result where its guard holds, and a bound on it everywhere. */
  private List<Term> likeBaseCase(Clause clause) {
    Term guard = Terms.and(saidOf(clause.head(), clause.constraint(), false));
    List<Term> found = new ArrayList<>();
    for (Term equation : values(clause.head())) {
      found.add(Terms.app(Op.IMPLIES, guard, equation));
      if (Terms.arguments(equation).get(0).sort().equals(Sort.INT)) {
        Stream.of(Op.LE, Op.GE).forEach(op -> found.add(new App(op, Terms.arguments(equation))));
      }
    }
    return found;
  }

  /** An equation for each result that the call gives in terms of its inputs. */
  private List<Term> values(Atom call) {
    List<Term> equations = new ArrayList<>();
    List<Var> results = layout.resultVariables(function);
    for (int i = 0; i < results.size(); i++) {
      Term value = renamed(layout.results(call).get(i), layout.inputs(call), parameters);
      if (value != null) {
        equations.add(Terms.eq(results.get(i), value));
      }
    }
    return equations;
  }

  /** A parameter that moves in strides keeps its remainder. */
  private List<Term> remainders(Atom head, Atom call) {
    List<Term> found = new ArrayList<>();
    for (Var number : integers(parameters)) {
      int position = parameters.indexOf(number);
      Linear change = Linear.difference(head.argument(position), call.argument(position));
      Rational stride = change.constant().abs();
      if (change.isConstant()
          && stride.compareTo(Rational.ONE) > 0
          && stride.compareTo(LONGEST_STRIDE) <= 0) {
        Term remainder = Terms.app(Op.MOD, number, new Term.Num(stride, Sort.INT));
        IntStream.range(0, stride.floor().intValue())
            .forEach(value -> found.add(Terms.eq(remainder, Terms.integer(value))));
      }
    }
    return found;
  }

  /** The parts of the formula that speak only of the call's inputs, and perhaps of its results. */
  private List<Term> saidOf(Atom call, Term formula, boolean withResults) {
    List<Term> arguments = withResults ? call.arguments() : layout.inputs(call);
    List<Term> general = layout.generalCall(function).arguments();
    return Terms.conjuncts(formula).stream()
        .flatMap(part -> Stream.ofNullable(renamed(part, arguments, general)))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** The term with a name in place of each argument. Null if it has a variable besides. */
  private static @Nullable Term renamed(
      Term term, List<Term> arguments, List<? extends Term> names) {
    if (arguments.contains(term) && !Terms.variables(term).isEmpty()) {
      return names.get(arguments.indexOf(term));
    }
    if (!(term instanceof App app)) {
      return Terms.variables(term).isEmpty() ? term : null;
    }
    List<Term> parts = new ArrayList<>();
    for (Term argument : app.arguments()) {
      Term part = renamed(argument, arguments, names);
      if (part == null) {
        return null;
      }
      parts.add(part);
    }
    return new App(app.symbol(), parts);
  }

  static List<Var> integers(List<Var> variables) {
    return variables.stream().filter(variable -> variable.sort().equals(Sort.INT)).toList();
  }

  private static List<Term> normal(List<Term> formulas) {
    return formulas.stream()
        .map(NormalForm::of)
        .filter(formula -> !Terms.variables(formula).isEmpty())
        .distinct()
        .toList();
  }
}
