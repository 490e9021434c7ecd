package org.inkhorn.search.termination;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.NormalForm;
import org.inkhorn.search.testing.ClauseRunner;
import org.inkhorn.search.testing.Mode;

/**
 * The conjecture that says exactly how large a function's result is, such as that {@code take(n,
 * xs)} has the lesser of n and the size of xs. A recursion that splits a list by its length shrinks
 * only by such laws. The conjecture is the first of a few usual forms that no test breaks.
 *
 * @param ranking along which it is to be proved, with the condition under which calls return
 * @param isConditional whether there is such a condition
 */
record SizeEquation(Ranking ranking, Head head, boolean isConditional) {
  private static final int TESTS = 90;
  private static final int FUEL = 2000;
  private static final int MOST_QUANTITIES = 4;

  /** A call on values this small that gives no result is taken never to return. */
  private static final int SMALL = 3;

  private static final Term ZERO = Terms.integer(0);
  private static final Term ONE = Terms.integer(1);

  static Optional<SizeEquation> guess(
      Predicate function, CallLayout layout, Sizes sizes, ClauseRunner runner) {
    List<Var> parameters = layout.parameters(function);
    List<Var> results = layout.resultVariables(function);
    List<Var> measured = parameters.stream().filter(SizeEquation::isMeasured).toList();
    Mode mode = runner.mode(function);
    if (mode == null
        || mode.firstOutput() != parameters.size()
        || results.size() != 1
        || measured.size() > MOST_QUANTITIES) {
      return Optional.empty();
    }
    Var result = results.get(0);
    List<Map<Var, Term>> returning = new ArrayList<>();
    List<Map<Var, Term>> failing = new ArrayList<>();
    for (int test = 0; test < TESTS; test++) {
      int size = 2 + test % 9;
      List<Term> inputs = runner.generator().values(mode.inputs(function.sorts()), size);
      List<Term> outputs = runner.apply(function, inputs, FUEL);
      Map<Var, Term> point = new HashMap<>();
      measured.forEach(x -> note(point, x, inputs.get(parameters.indexOf(x)), sizes));
      if (outputs != null) {
        note(point, result, outputs.get(0), sizes);
        returning.add(point);
      } else if (size <= SMALL) {
        failing.add(point);
      }
    }
    List<Term> quantities = measured.stream().<Term>map(x -> quantity(x, sizes)).toList();
    Optional<Term> condition =
        conditions(quantities)
            .filter(each -> holdsAt(failing, Terms.not(each)) && holdsAt(returning, each))
            .findFirst();
    Optional<Term> law =
        laws(quantity(result, sizes), quantities).filter(l -> holdsAt(returning, l)).findFirst();
    return condition.flatMap(c -> law.map(l -> of(function, layout, sizes, c, l)));
  }

  private static SizeEquation of(
      Predicate function, CallLayout layout, Sizes sizes, Term condition, Term law) {
    List<Var> parameters = layout.parameters(function);
    Set<Var> mentioned = Terms.variables(List.of(condition, law));
    List<Var> used =
        parameters.stream()
            .filter(x -> isMeasured(x) && mentioned.contains(quantity(x, sizes)))
            .toList();
    List<Atom> atoms = used.stream().filter(SizeEquation::isData).map(sizes::of).toList();
    Ranking ranking =
        new Ranking(
            function,
            parameters,
            List.of(atoms.isEmpty() ? used.get(0) : Sizes.sum(atoms)),
            Terms.and(Sizes.areNatural(atoms), condition),
            atoms);
    Var result = layout.resultVariables(function).get(0);
    Atom call = layout.generalCall(function);
    Head head =
        isData(result)
            ? new Head(
                List.of(result, quantity(result, sizes)),
                List.of(call, sizes.of(result)),
                Terms.and(Sizes.areNatural(List.of(sizes.of(result))), law))
            : new Head(List.of(result), List.of(call), law);
    return new SizeEquation(ranking, head, !condition.equals(Terms.TRUE));
  }

  private static boolean isData(Var variable) {
    return variable.sort() instanceof Sort.Data data && data.isRecursive();
  }

  private static boolean isMeasured(Var variable) {
    return isData(variable) || variable.sort().equals(Sort.INT);
  }

  /** The size of data; anything else stands for itself. */
  private static Var quantity(Var variable, Sizes sizes) {
    return isData(variable) ? (Var) Ranking.result(sizes.of(variable)) : variable;
  }

  private static void note(Map<Var, Term> point, Var variable, Term value, Sizes sizes) {
    point.put(
        quantity(variable, sizes), isData(variable) ? Terms.integer(sizes.count(value)) : value);
  }

  private static boolean holdsAt(List<Map<Var, Term>> points, Term formula) {
    return points.stream().allMatch(point -> Terms.TRUE.equals(Evaluator.evaluate(formula, point)));
  }

  private static Stream<Term> conditions(List<Term> quantities) {
    return Stream.concat(
        Stream.of(Terms.TRUE),
        Stream.of(Op.GE, Op.GT)
            .flatMap(order -> quantities.stream().map(x -> Terms.app(order, x, ZERO))));
  }

  private static Stream<Term> laws(Var result, List<Term> quantities) {
    List<Term> values = new ArrayList<>();
    List<Term> relations = new ArrayList<>();
    for (Term x : quantities) {
      values.addAll(List.of(x, Terms.app(Op.ADD, x, ONE)));
      for (int divisor = 2; divisor <= 3; divisor++) {
        for (int factor = 1; factor < divisor; factor++) {
          for (int offset = 0; offset < divisor; offset++) {
            Term multiple = Terms.app(Op.MUL, Terms.integer(factor), x);
            Term dividend = NormalForm.of(Terms.app(Op.ADD, multiple, Terms.integer(offset)));
            values.add(Terms.app(Op.DIV, dividend, Terms.integer(divisor)));
          }
        }
      }
    }
    for (Term x : quantities) {
      for (Term y : quantities.stream().filter(other -> !other.equals(x)).toList()) {
        values.add(Terms.app(Op.ADD, x, y));
        values.add(Terms.app(Op.MUL, x, y));
        values.add(clamped(x, y));
        values.add(Terms.app(Op.SUB, y, clamped(x, y)));
        Stream.of(Op.LT, Op.LE, Op.EQ).forEach(order -> values.add(Terms.app(order, x, y)));
        if (result.sort().equals(Sort.INT)) {
          relations.add(isQuotient(result, x, y));
        }
      }
    }
    return Stream.concat(
        values.stream().filter(v -> v.sort().equals(result.sort())).map(v -> Terms.eq(result, v)),
        relations.stream());
  }

  /** The number nearest to x from 0 up to the limit. */
  private static Term clamped(Term x, Term limit) {
    Term least = Terms.app(Op.ITE, Terms.app(Op.LE, x, limit), x, limit);
    return Terms.app(Op.ITE, Terms.app(Op.LE, x, ZERO), ZERO, least);
  }

  /** Without {@code div}, so that it is linear wherever the divisor is known. */
  private static Term isQuotient(Term quotient, Term dividend, Term divisor) {
    Term product = Terms.app(Op.MUL, divisor, quotient);
    return Terms.and(
        Terms.app(Op.LE, product, dividend),
        Terms.app(Op.LT, dividend, Terms.app(Op.ADD, product, divisor)));
  }
}
