package org.inkhorn.logic;

import java.math.BigInteger;

/** The bit-vector operations on values, as SMT-LIB 2.6 defines them, division by zero included. */
final class BitVectors {
  private BitVectors() {}

  /** For a unary operation, {@code right} is ignored. */
  static Term apply(Op op, Term.Bits left, Term.Bits right) {
    return switch (op) {
      case BV2NAT -> Terms.integer(left.value());
      case CONCAT ->
          new Term.Bits(
              left.value().shiftLeft(right.width()).or(right.value()),
              left.width() + right.width());
      case BVULT, BVULE, BVUGT, BVUGE ->
          Terms.truth(Evaluator.compares(op, left.value().compareTo(right.value())));
      case BVSLT, BVSLE, BVSGT, BVSGE ->
          Terms.truth(Evaluator.compares(op, left.signed().compareTo(right.signed())));
      default -> new Term.Bits(unwrapped(op, left, right), left.width());
    };
  }

  private static BigInteger unwrapped(Op op, Term.Bits left, Term.Bits right) {
    BigInteger x = left.value();
    BigInteger y = right.value();
    boolean byZero = y.signum() == 0;
    int shift = y.min(BigInteger.valueOf(left.width())).intValueExact();
    return switch (op) {
      case BVNOT -> x.not();
      case BVNEG -> x.negate();
      case BVAND -> x.and(y);
      case BVOR -> x.or(y);
      case BVXOR -> x.xor(y);
      case BVADD -> x.add(y);
      case BVSUB -> x.subtract(y);
      case BVMUL -> x.multiply(y);
      case BVUDIV -> byZero ? BigInteger.ONE.negate() : x.divide(y);
      case BVUREM -> byZero ? x : x.mod(y);
      case BVSDIV ->
          byZero
              ? BigInteger.valueOf(left.signed().signum() < 0 ? 1 : -1)
              : left.signed().divide(right.signed());
      case BVSREM -> byZero ? x : left.signed().remainder(right.signed());
      case BVSMOD ->
          byZero
              ? x
              : left.signed()
                  .subtract(
                      right.signed().multiply(new Rational(left.signed(), right.signed()).floor()));
      case BVSHL -> x.shiftLeft(shift);
      case BVLSHR -> x.shiftRight(shift);
      case BVASHR -> left.signed().shiftRight(shift);
      default -> throw new IllegalArgumentException(op + " is no bit-vector operation");
    };
  }

  static Term apply(Symbol.Indexed symbol, Term argument) {
    int n = symbol.first();
    if (!(argument instanceof Term.Bits bits)) {
      return new Term.Bits(((Term.Num) argument).value().numerator(), n);
    }
    BigInteger x = bits.value();
    int width = bits.width();
    return switch (symbol.kind()) {
      case EXTRACT -> new Term.Bits(x.shiftRight(symbol.second()), n - symbol.second() + 1);
      case ZERO_EXTEND -> new Term.Bits(x, width + n);
      case SIGN_EXTEND -> new Term.Bits(bits.signed(), width + n);
      case ROTATE_LEFT ->
          new Term.Bits(x.shiftLeft(n % width).or(x.shiftRight(width - n % width)), width);
      case ROTATE_RIGHT ->
          new Term.Bits(x.shiftRight(n % width).or(x.shiftLeft(width - n % width)), width);
      case REPEAT -> {
        BigInteger copies = BigInteger.ZERO;
        for (int i = 0; i < n; i++) {
          copies = copies.shiftLeft(width).or(x);
        }
        yield new Term.Bits(copies, width * n);
      }
      case INT2BV -> throw new IllegalArgumentException("int2bv takes an integer");
    };
  }
}
