package org.inkhorn.frontend.smtlib.interpret;

import java.math.BigInteger;
import org.inkhorn.frontend.smtlib.interpret.TextValue.Bool;
import org.inkhorn.frontend.smtlib.interpret.TextValue.Fraction;
import org.inkhorn.frontend.smtlib.interpret.TextValue.Unknown;
import org.inkhorn.frontend.smtlib.interpret.TextValue.Word;
import org.inkhorn.frontend.smtlib.read.SExpr;
import org.jspecify.annotations.Nullable;

/** The operations on bit-vectors, as SMT-LIB's logic QF_BV defines them. */
final class WordOperations {
  private static final BigInteger ALL_ONES = BigInteger.ONE.negate();

  private WordOperations() {}

  static TextValue unary(String name, Word x) {
    return switch (name) {
      case "bvnot" -> new Word(x.unsigned().not(), x.width());
      case "bvneg" -> new Word(x.unsigned().negate(), x.width());
      case "bv2nat", "bv2int", "ubv_to_int" -> Fraction.of(x.unsigned());
      case "sbv_to_int" -> Fraction.of(x.signed());
      default -> Unknown.OPEN;
    };
  }

  static TextValue binary(String name, Word x, Word y) {
    int unsigned = x.unsigned().compareTo(y.unsigned());
    int signed = x.signed().compareTo(y.signed());
    return switch (name) {
      case "bvult" -> Bool.of(unsigned < 0);
      case "bvule" -> Bool.of(unsigned <= 0);
      case "bvugt" -> Bool.of(unsigned > 0);
      case "bvuge" -> Bool.of(unsigned >= 0);
      case "bvslt" -> Bool.of(signed < 0);
      case "bvsle" -> Bool.of(signed <= 0);
      case "bvsgt" -> Bool.of(signed > 0);
      case "bvsge" -> Bool.of(signed >= 0);
      case "bvcomp" -> new Word(unsigned == 0 ? BigInteger.ONE : BigInteger.ZERO, 1);
      case "concat" ->
          new Word(x.unsigned().shiftLeft(y.width()).or(y.unsigned()), x.width() + y.width());
      default -> {
        BigInteger result = arithmetic(name, x, y);
        yield result == null ? Unknown.OPEN : new Word(result, x.width());
      }
    };
  }

  private static @Nullable BigInteger arithmetic(String name, Word x, Word y) {
    BigInteger a = x.unsigned();
    BigInteger b = y.unsigned();
    boolean byZero = b.signum() == 0;
    int shift = b.min(BigInteger.valueOf(x.width())).intValue();
    return switch (name) {
      case "bvadd" -> a.add(b);
      case "bvsub" -> a.subtract(b);
      case "bvmul" -> a.multiply(b);
      case "bvand" -> a.and(b);
      case "bvor" -> a.or(b);
      case "bvxor" -> a.xor(b);
      case "bvnand" -> a.and(b).not();
      case "bvnor" -> a.or(b).not();
      case "bvxnor" -> a.xor(b).not();
      case "bvshl" -> a.shiftLeft(shift);
      case "bvlshr" -> a.shiftRight(shift);
      case "bvashr" -> x.signed().shiftRight(shift);
      case "bvudiv" -> byZero ? ALL_ONES : a.divide(b);
      case "bvurem" -> byZero ? a : a.mod(b);
      case "bvsdiv" ->
          byZero
              ? (x.signed().signum() < 0 ? BigInteger.ONE : ALL_ONES)
              : x.signed().divide(y.signed());
      case "bvsrem" -> byZero ? a : x.signed().remainder(y.signed());
      case "bvsmod" -> byZero ? a : x.signed().remainder(y.signed()).add(toSignOf(x, y));
      default -> null;
    };
  }

  /** What gives the remainder of x by y the sign of y. */
  private static BigInteger toSignOf(Word x, Word y) {
    return x.signed().remainder(y.signed()).signum() == -y.signed().signum()
        ? y.signed()
        : BigInteger.ZERO;
  }

  /** Applies {@code (_ NAME INDEX...)}. */
  static TextValue indexed(SExpr identifier, TextValue argument) {
    String name = identifier.get(1).text();
    int n = identifier.get(2).index();
    if (argument instanceof Fraction x) {
      return switch (name) {
        case "int2bv", "int_to_bv", "nat2bv" -> new Word(x.numerator(), n);
        case "divisible" ->
            n == 0 ? Unknown.OPEN : Bool.of(x.numerator().mod(BigInteger.valueOf(n)).signum() == 0);
        default -> Unknown.OPEN;
      };
    }
    if (!(argument instanceof Word x)) {
      return Unknown.OPEN;
    }
    BigInteger a = x.unsigned();
    int width = x.width();
    BigInteger twice = a.shiftLeft(width).or(a);
    return switch (name) {
      case "extract" -> {
        int low = identifier.get(3).index();
        yield new Word(a.shiftRight(low), n - low + 1);
      }
      case "zero_extend" -> new Word(a, width + n);
      case "sign_extend" -> new Word(x.signed(), width + n);
      case "rotate_right" -> new Word(twice.shiftRight(n % width), width);
      case "rotate_left" -> new Word(twice.shiftRight(width - n % width), width);
      case "repeat" -> new Word(a.multiply(ones(width * n).divide(ones(width))), width * n);
      default -> Unknown.OPEN;
    };
  }

  private static BigInteger ones(int count) {
    return BigInteger.ONE.shiftLeft(count).subtract(BigInteger.ONE);
  }
}
