package org.inkhorn.search.testing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Linear;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Values;
import org.inkhorn.logic.Var;
import org.inkhorn.search.testing.CompiledClause.Expression;
import org.inkhorn.search.testing.CompiledClause.Pattern;
import org.inkhorn.search.testing.values.ValueCache;
import org.jspecify.annotations.Nullable;

/**
 * Compiles the terms of one clause into expressions and patterns, and gives its variables slots.
 */
final class TermCompiler {
  private final ValueCache cache;
  private final Consumer<Term> postpone;
  private final Map<Var, Integer> slots = new HashMap<>();

  /**
   * {@code postpone} takes the equation for a pattern that cannot be checked until more is known.
   */
  TermCompiler(ValueCache cache, Consumer<Term> postpone) {
    this.cache = cache;
    this.postpone = postpone;
  }

  /** The variables that have slots. */
  Set<Var> known() {
    return slots.keySet();
  }

  int newSlot(Var variable) {
    slots.put(variable, slots.size());
    return slots.size() - 1;
  }

  boolean isKnown(Term term) {
    return slots.keySet().containsAll(Terms.variables(term));
  }

  /** The one unknown of a sum, if the sum can be solved for it. */
  @Nullable Var solvable(Term term) {
    List<Term> open =
        term.sort().isNumeric()
            ? Linear.of(term).coefficients().keySet().stream()
                .filter(part -> !isKnown(part))
                .toList()
            : List.of();
    return open.size() == 1 && open.get(0) instanceof Var unknown ? unknown : null;
  }

  /** Gives slots to the variables that it binds. */
  Pattern pattern(Term term) {
    Symbol.Constructor constructor = Terms.constructor(term);
    if (constructor != null) {
      Pattern[] fields = Terms.arguments(term).stream().map(this::pattern).toArray(Pattern[]::new);
      return (value, frame) -> {
        App app = (App) value;
        boolean fits = app.symbol().equals(constructor);
        for (int i = 0; fits && i < fields.length; i++) {
          fits = fields[i].match(app.argument(i), frame);
        }
        return fits;
      };
    }
    if (isKnown(term)) {
      Expression expected = expression(term);
      return (value, frame) -> {
        Term other = expected.value(frame);
        return other != null && Terms.TRUE.equals(Values.equal(value, other));
      };
    }
    if (term instanceof Var variable) {
      int slot = newSlot(variable);
      return (value, frame) -> {
        frame[slot] = value;
        return true;
      };
    }
    Var unknown = solvable(term);
    if (unknown != null) {
      return solving(term, unknown);
    }
    Var postponed = new Var("|" + slots.size(), term.sort());
    postpone.accept(Terms.eq(postponed, term));
    return pattern(postponed);
  }

  private Pattern solving(Term sum, Var unknown) {
    Rational coefficient = Objects.requireNonNull(Linear.of(sum).coefficients().get(unknown));
    Expression rest =
        expression(
            Linear.difference(
                    sum, Terms.app(Op.MUL, new Term.Num(coefficient, sum.sort()), unknown))
                .toTerm());
    int slot = newSlot(unknown);
    return (value, frame) -> {
      if (!(rest.value(frame) instanceof Term.Num others)) {
        return false;
      }
      Rational solution = ((Term.Num) value).value().minus(others.value()).over(coefficient);
      if (!solution.isInteger() && sum.sort().equals(Sort.INT)) {
        return false;
      }
      frame[slot] = new Term.Num(solution, sum.sort());
      return true;
    };
  }

  /** All the variables of the term must have slots. */
  Expression expression(Term term) {
    if (term instanceof Var variable) {
      int slot = Objects.requireNonNull(slots.get(variable));
      return frame -> frame[slot];
    }
    if (!(term instanceof App app)) {
      Term constant = Evaluator.evaluate(term, Map.of());
      return frame -> constant;
    }
    Expression[] parts = app.arguments().stream().map(this::expression).toArray(Expression[]::new);
    Symbol symbol = app.symbol();
    if (symbol == Op.ITE) {
      return frame -> {
        Term condition = parts[0].value(frame);
        return condition == null ? null : parts[condition.equals(Terms.TRUE) ? 1 : 2].value(frame);
      };
    }
    if (symbol == Op.AND || symbol == Op.OR) {
      return connective(parts, Terms.truth(symbol == Op.OR));
    }
    if (symbol == Op.IMPLIES) {
      return expression(Terms.or(Terms.not(app.argument(0)), app.argument(1)));
    }
    return frame -> {
      Term[] values = new Term[parts.length];
      for (int i = 0; i < parts.length; i++) {
        Term value = parts[i].value(frame);
        if (value == null) {
          return null;
        }
        values[i] = value;
      }
      return symbol instanceof Symbol.Constructor constructor
          ? cache.build(constructor, values)
          : Evaluator.apply(symbol, List.of(values));
    };
  }

  private static Expression connective(Expression[] parts, Term decisive) {
    return frame -> {
      Term result = Terms.not(decisive);
      for (Expression part : parts) {
        Term value = part.value(frame);
        if (decisive.equals(value)) {
          return decisive;
        }
        result = value == null ? null : result;
      }
      return result;
    };
  }
}
