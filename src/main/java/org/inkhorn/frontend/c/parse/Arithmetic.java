package org.inkhorn.frontend.c.parse;

import java.util.stream.Stream;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;

/** C's operators and conversions, as terms. */
public final class Arithmetic {
  public static final Term ZERO = Terms.integer(0);
  private static final Term ONE = Terms.integer(1);

  private Arithmetic() {}

  public static Term zero(Sort sort) {
    return sort.equals(Sort.BOOL) ? Terms.FALSE : ZERO;
  }

  public static Term convert(Term value, Sort sort) {
    return sort.equals(Sort.BOOL) ? truth(value) : number(value);
  }

  public static Term number(Term value) {
    return value.sort().equals(Sort.INT)
        ? value
        : Simplifier.simplify(Terms.app(Op.ITE, value, ONE, ZERO));
  }

  public static Term truth(Term value) {
    return value.sort().equals(Sort.BOOL) ? value : Terms.not(equal(value, ZERO));
  }

  /** For {@code /} and {@code %}, the right operand must not be zero. */
  public static Term apply(String sign, Term left, Term right) {
    return switch (sign) {
      case "==" -> equal(left, right);
      case "!=" -> Terms.not(equal(left, right));
      case "/" -> truncated(Op.DIV, number(left), number(right));
      case "%" -> truncated(Op.MOD, number(left), number(right));
      default ->
          Terms.app(
              Stream.of(Op.ADD, Op.SUB, Op.MUL, Op.LT, Op.LE, Op.GT, Op.GE)
                  .filter(op -> op.smtName().equals(sign))
                  .findFirst()
                  .orElseThrow(),
              number(left),
              number(right));
    };
  }

  private static Term equal(Term left, Term right) {
    if (left.sort().equals(right.sort()) && left.sort().equals(Sort.BOOL)) {
      return Terms.eq(left, right);
    }
    // Whether a remainder is zero does not depend on the way of rounding.
    if (right.equals(ZERO)
        && left instanceof App choice
        && choice.symbol() == Op.ITE
        && choice.argument(1) instanceof App mod
        && mod.symbol() == Op.MOD
        && left.equals(truncated(Op.MOD, mod.argument(0), mod.argument(1)))) {
      return Terms.eq(mod, ZERO);
    }
    return Terms.eq(number(left), number(right));
  }

  /** C rounds towards zero, which the logic's division does only for a dividend of 0 or more. */
  private static Term truncated(Op op, Term left, Term right) {
    return Terms.app(
        Op.ITE,
        Terms.app(Op.GE, left, ZERO),
        Terms.app(op, left, right),
        Terms.app(Op.NEG, Terms.app(op, Terms.app(Op.NEG, left), right)));
  }
}
