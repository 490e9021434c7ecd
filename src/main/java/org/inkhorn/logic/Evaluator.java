package org.inkhorn.logic;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Computes the values of ground terms, with no solver. Null stands for a value that SMT-LIB leaves
 * open: a division by zero, a selector on the wrong constructor, an uninterpreted function. A
 * quantified formula gets null too.
 *
 * <p>A value is a literal, a constructor applied to values, or stores of values on a constant
 * array.
 */
public final class Evaluator {
  private Evaluator() {}

  /** The value of the term, where {@code values} gives each variable a value. */
  public static @Nullable Term evaluate(Term term, Map<Var, Term> values) {
    if (term instanceof Var variable) {
      return values.get(variable);
    }
    if (!(term instanceof App app)) {
      return term instanceof Term.Quantified ? null : term;
    }
    Symbol symbol = app.symbol();
    if (symbol == Op.AND || symbol == Op.OR) {
      return connective(app.arguments(), Terms.truth(symbol == Op.OR), values);
    }
    if (symbol == Op.IMPLIES) {
      return connective(List.of(Terms.not(app.argument(0)), app.argument(1)), Terms.TRUE, values);
    }
    if (symbol == Op.ITE) {
      Term condition = evaluate(app.argument(0), values);
      return condition == null
          ? null
          : evaluate(app.argument(condition.equals(Terms.TRUE) ? 1 : 2), values);
    }
    List<Term> arguments = evaluate(app.arguments(), values);
    return arguments == null ? null : apply(symbol, arguments);
  }

  /** The values of all the terms, or null if one is open. */
  public static @Nullable List<Term> evaluate(List<Term> terms, Map<Var, Term> values) {
    List<Term> results = new ArrayList<>(terms.size());
    for (Term term : terms) {
      Term result = evaluate(term, values);
      if (result == null) {
        return null;
      }
      results.add(result);
    }
    return results;
  }

  /** Applies a symbol to values. */
  public static @Nullable Term apply(Symbol symbol, List<Term> values) {
    if (symbol instanceof Op op) {
      return operation(op, values);
    }
    if (symbol instanceof Symbol.Indexed indexed) {
      return BitVectors.apply(indexed, values.get(0));
    }
    if (symbol instanceof Symbol.Tester tester) {
      return Terms.truth(Terms.is(values.get(0), tester.constructor()));
    }
    if (symbol instanceof Symbol.Selector selector) {
      return Terms.is(values.get(0), selector.constructor())
          ? Terms.arguments(values.get(0)).get(selector.field())
          : null;
    }
    return symbol instanceof Symbol.Uninterpreted ? null : new App(symbol, values);
  }

  /** One decisive part settles the whole, whatever the open parts are. */
  private static @Nullable Term connective(List<Term> parts, Term decisive, Map<Var, Term> values) {
    boolean open = false;
    for (Term part : parts) {
      Term value = evaluate(part, values);
      if (decisive.equals(value)) {
        return decisive;
      }
      open |= value == null;
    }
    return open ? null : Terms.not(decisive);
  }

  private static @Nullable Term operation(Op op, List<Term> values) {
    Term first = values.get(0);
    return switch (op) {
      case NOT -> Terms.not(first);
      case AND -> Terms.and(values);
      case OR -> Terms.or(values);
      case IMPLIES -> Terms.or(Terms.not(first), values.get(1));
      case ITE -> values.get(first.equals(Terms.TRUE) ? 1 : 2);
      case EQ -> Values.equal(first, values.get(1));
      case SELECT -> Values.select(first, values.get(1));
      case STORE -> Values.store(first, values.get(1), values.get(2));
      default ->
          first instanceof Term.Num number
              ? arithmetic(op, number, values)
              : BitVectors.apply(op, (Term.Bits) first, (Term.Bits) values.get(values.size() - 1));
    };
  }

  private static @Nullable Term arithmetic(Op op, Term.Num first, List<Term> values) {
    Rational x = first.value();
    Rational y = ((Term.Num) values.get(values.size() - 1)).value();
    Sort sort = first.sort();
    if ((op == Op.DIV || op == Op.MOD || op == Op.REAL_DIV) && y.signum() == 0) {
      return null;
    }
    return switch (op) {
      case ADD, MUL -> {
        Rational result = x;
        for (int i = 1; i < values.size(); i++) {
          Rational next = ((Term.Num) values.get(i)).value();
          result = op == Op.ADD ? result.plus(next) : result.times(next);
        }
        yield new Term.Num(result, sort);
      }
      case SUB -> new Term.Num(x.minus(y), sort);
      case NEG -> new Term.Num(x.negate(), sort);
      case ABS -> new Term.Num(x.abs(), sort);
      case REAL_DIV -> new Term.Num(x.over(y), sort);
      case MOD -> Terms.integer(x.numerator().mod(y.numerator().abs()));
      case DIV ->
          Terms.integer(
              x.numerator().subtract(x.numerator().mod(y.numerator().abs())).divide(y.numerator()));
      case TO_REAL -> new Term.Num(x, Sort.REAL);
      case TO_INT -> Terms.integer(x.floor());
      default -> Terms.truth(compares(op, x.compareTo(y)));
    };
  }

  /** Whether a comparison holds, given the sign of left minus right. */
  static boolean compares(Op op, int sign) {
    return switch (op) {
      case EQ -> sign == 0;
      case LT, BVULT, BVSLT -> sign < 0;
      case LE, BVULE, BVSLE -> sign <= 0;
      case GT, BVUGT, BVSGT -> sign > 0;
      case GE, BVUGE, BVSGE -> sign >= 0;
      default -> throw new IllegalArgumentException(op + " is no comparison");
    };
  }
}
