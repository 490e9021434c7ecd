package org.inkhorn.search.discovery;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Var;
import org.inkhorn.search.testing.ClauseRunner;
import org.inkhorn.search.testing.Mode;

/** A term over the theory's functions, as the explorer enumerates them. */
record Expression(Expression.Operator operator, List<Expression> arguments, int size) {
  /** A variable, a constant, a constructor or built-in symbol, or a function. */
  record Operator(Object meaning, List<Sort> parameters, Sort result) {}

  static Expression of(Operator operator, List<Expression> arguments) {
    return new Expression(
        operator, arguments, 1 + arguments.stream().mapToInt(Expression::size).sum());
  }

  boolean isVariable() {
    return operator.meaning() instanceof Var;
  }

  /** Extends σ so that this, as a pattern, becomes the target. */
  boolean matches(Expression target, Map<Operator, Expression> sigma) {
    if (isVariable()) {
      return operator.result().equals(target.operator.result())
          && target.equals(sigma.computeIfAbsent(operator, unused -> target));
    }
    boolean fits = operator.equals(target.operator);
    for (int i = 0; fits && i < arguments.size(); i++) {
      fits = arguments.get(i).matches(target.arguments.get(i), sigma);
    }
    return fits;
  }

  /**
   * As a term of the logic. Each call becomes an atom, and stands in the term as the atom's result.
   */
  Term flatten(Map<Expression, Atom> calls, ClauseRunner runner) {
    if (operator.meaning() instanceof Term term) {
      return term;
    }
    List<Term> parts = arguments.stream().map(argument -> argument.flatten(calls, runner)).toList();
    if (!(operator.meaning() instanceof Predicate function)) {
      return new App((Symbol) operator.meaning(), parts);
    }
    Mode mode = Objects.requireNonNull(runner.mode(function));
    Var result = new Var("r" + (calls.size() + 1), operator.result());
    return mode.outputs(
            calls.computeIfAbsent(
                this, unused -> new Atom(function, mode.arguments(parts, List.of(result)))))
        .get(0);
  }
}
