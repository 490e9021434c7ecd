package org.inkhorn.frontend.smtlib.interpret;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.inkhorn.frontend.smtlib.interpret.TextValue.Bool;
import org.inkhorn.frontend.smtlib.interpret.TextValue.Constructed;
import org.inkhorn.frontend.smtlib.interpret.TextValue.Filled;
import org.inkhorn.frontend.smtlib.interpret.TextValue.Fraction;
import org.inkhorn.frontend.smtlib.interpret.TextValue.Member;
import org.inkhorn.frontend.smtlib.interpret.TextValue.Stored;
import org.inkhorn.frontend.smtlib.interpret.TextValue.Unknown;
import org.inkhorn.frontend.smtlib.interpret.TextValue.Word;

/** Equality, numbers and arrays, as the theories of SMT-LIB define them. */
final class Theories {
  private static final int MAX_BITS = 1 << 14;
  private static final Set<String> NAMES =
      Set.of(
          ("true false not and or => implies xor ite if = iff distinct < <= > >= + - * / div mod rem"
                  + " abs ^ to_real to_int is_int select store concat _size")
              .split(" "));

  private final Allowance allowance;

  Theories(Allowance allowance) {
    this.allowance = allowance;
  }

  static boolean has(String name) {
    return NAMES.contains(name) || name.startsWith("bv") || name.endsWith("bv_to_int");
  }

  static TextValue literal(String text) {
    if (text.startsWith("#")) {
      int digitBits = text.startsWith("#x") ? 4 : 1;
      return new Word(
          new BigInteger(text.substring(2), 1 << digitBits), digitBits * (text.length() - 2));
    }
    int dot = text.indexOf('.');
    return new Fraction(
        new BigInteger(text.replace(".", "")),
        BigInteger.TEN.pow(dot < 0 ? 0 : text.length() - dot - 1));
  }

  static TextValue not(TextValue truth) {
    return truth instanceof Bool ? Bool.of(truth == Bool.FALSE) : truth;
  }

  /** Kleene's conjunction. */
  static TextValue and(TextValue left, TextValue right) {
    return left == Bool.TRUE || right == Bool.FALSE ? right : left;
  }

  /** Applies an operation to values that are all known. */
  TextValue apply(String name, List<TextValue> arguments) {
    TextValue first = arguments.get(0);
    return switch (name) {
      case "not" -> not(first);
      case "=", "iff", "distinct", "<", "<=", ">", ">=" -> chain(name, arguments);

      case "store" -> new Stored(first, arguments.get(1), arguments.get(2));
      case "_size" -> Fraction.of(BigInteger.valueOf(size(first)));
      default -> {
        TextValue result = arguments.size() == 1 ? unary(name, first) : first;
        for (TextValue next : arguments.subList(1, arguments.size())) {
          result = binary(name, result, next);
        }
        yield result;
      }
    };
  }

  private TextValue chain(String name, List<TextValue> arguments) {
    TextValue all = Bool.TRUE;
    for (int i = 1; i < arguments.size(); i++) {
      for (int j = name.equals("distinct") ? 0 : i - 1; j < i; j++) {
        all = and(all, binary(name, arguments.get(j), arguments.get(i)));
      }
    }
    return all;
  }

  TextValue equal(TextValue left, TextValue right) {
    allowance.spend(1);
    if (left instanceof Constructed a && right instanceof Constructed b) {
      TextValue all =
          Bool.of(
              a.constructor().equals(b.constructor()) && a.fields().size() == b.fields().size());
      for (int i = 0; all != Bool.FALSE && i < a.fields().size(); i++) {
        all = and(all, equal(a.fields().get(i), b.fields().get(i)));
      }
      return all;
    }
    if (left instanceof Fraction a && right instanceof Fraction b) {
      return Bool.of(
          a.numerator().equals(b.numerator()) && a.denominator().equals(b.denominator()));
    }
    if (left instanceof Word a && right instanceof Word b) {
      return Bool.of(a.unsigned().equals(b.unsigned()));
    }
    if (left instanceof Member a && right instanceof Member b) {
      return Bool.of(a.number() == b.number());
    }
    if (left instanceof Bool a && right instanceof Bool b) {
      return Bool.of(a == b);
    }
    return equalArrays(left, right);
  }

  /** Arrays that are filled differently are still equal if the stores cover every index. */
  private TextValue equalArrays(TextValue left, TextValue right) {
    TextValue all = Bool.TRUE;
    List<TextValue> fillings = new ArrayList<>();
    for (TextValue array : List.of(left, right)) {
      TextValue rest = array;
      while (rest instanceof Stored stored) {
        all = and(all, equal(select(left, stored.index()), select(right, stored.index())));
        rest = stored.array();
      }
      if (!(rest instanceof Filled filled)) {
        return Unknown.OPEN;
      }
      fillings.add(filled.element());
    }
    return and(all, equal(fillings.get(0), fillings.get(1)) == Bool.TRUE ? all : Unknown.OPEN);
  }

  TextValue select(TextValue array, TextValue index) {
    TextValue rest = array;
    while (rest instanceof Stored stored) {
      TextValue here = equal(stored.index(), index);
      if (here != Bool.FALSE) {
        return here == Bool.TRUE ? stored.element() : Unknown.OPEN;
      }
      rest = stored.array();
    }
    return rest instanceof Filled filled ? filled.element() : Unknown.OPEN;
  }

  private long size(TextValue value) {
    allowance.spend(1);
    long size = 0;
    if (value instanceof Constructed data) {
      size++;
      for (TextValue field : data.fields()) {
        size += size(field);
      }
    }
    return size;
  }

  private static TextValue unary(String name, TextValue value) {
    if (!(value instanceof Fraction x)) {
      return value instanceof Word word ? WordOperations.unary(name, word) : Unknown.OPEN;
    }
    BigInteger above = x.numerator();
    return switch (name) {
      case "+", "*", "to_real" -> x;
      case "-" -> new Fraction(above.negate(), x.denominator());
      case "abs" -> new Fraction(above.abs(), x.denominator());
      case "to_int" -> Fraction.of(quotient(above, x.denominator()));
      case "is_int" -> Bool.of(x.denominator().equals(BigInteger.ONE));
      default -> Unknown.OPEN;
    };
  }

  TextValue binary(String name, TextValue left, TextValue right) {
    if (name.equals("=") || name.equals("iff")) {
      return equal(left, right);
    }
    if (name.equals("distinct") || name.equals("xor")) {
      return not(equal(left, right));
    }
    if (left instanceof Fraction x && right instanceof Fraction y) {
      int bits = length(x) + length(y);
      allowance.spend(1 + bits / 64);
      return bits > MAX_BITS ? Unknown.OPEN : arithmetic(name, x, y);
    }
    if (left instanceof Word x && right instanceof Word y) {
      allowance.spend(1 + x.width() / 64);
      return WordOperations.binary(name, x, y);
    }
    return Unknown.OPEN;
  }

  private static int length(Fraction x) {
    return x.numerator().bitLength() + x.denominator().bitLength();
  }

  private static TextValue arithmetic(String name, Fraction x, Fraction y) {
    BigInteger a = x.numerator().multiply(y.denominator());
    BigInteger b = y.numerator().multiply(x.denominator());
    BigInteger below = x.denominator().multiply(y.denominator());
    boolean byZero = b.signum() == 0;
    return switch (name) {
      case "<" -> Bool.of(a.compareTo(b) < 0);
      case "<=" -> Bool.of(a.compareTo(b) <= 0);
      case ">" -> Bool.of(a.compareTo(b) > 0);
      case ">=" -> Bool.of(a.compareTo(b) >= 0);
      case "+" -> new Fraction(a.add(b), below);
      case "-" -> new Fraction(a.subtract(b), below);
      case "*" -> new Fraction(x.numerator().multiply(y.numerator()), below);
      case "/" -> byZero ? Unknown.OPEN : new Fraction(a, b);
      case "div" -> byZero ? Unknown.OPEN : Fraction.of(quotient(a, b));
      case "mod" -> byZero ? Unknown.OPEN : Fraction.of(a.mod(b.abs()));
      case "rem" ->
          byZero
              ? Unknown.OPEN
              : Fraction.of(a.mod(b.abs()).multiply(BigInteger.valueOf(b.signum())));
      case "^" -> {
        int exponent = y.numerator().intValue();
        yield new Fraction(x.numerator().pow(exponent), x.denominator().pow(exponent));
      }
      default -> Unknown.OPEN;
    };
  }

  /** Euclid's division, whose remainder is never negative. */
  private static BigInteger quotient(BigInteger a, BigInteger b) {
    return a.subtract(a.mod(b.abs())).divide(b);
  }
}
