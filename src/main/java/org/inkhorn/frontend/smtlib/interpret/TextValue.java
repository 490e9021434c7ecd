package org.inkhorn.frontend.smtlib.interpret;

import java.math.BigInteger;
import java.util.List;
import org.inkhorn.frontend.smtlib.read.SExpr;

/** What a term of the text evaluates to. Values carry no sorts: the reader has checked those. */
public sealed interface TextValue {
  /** The interpreter cannot tell. No other value has this one as a part. */
  enum Unknown implements TextValue {
    /** SMT-LIB leaves the value open, or the interpreter does not know the operation. */
    OPEN,
    /** The evaluation was given up, and may never end. */
    UNFINISHED
  }

  /** A Boolean. */
  enum Bool implements TextValue {
    FALSE,
    TRUE;

    public static Bool of(boolean truth) {
      return truth ? TRUE : FALSE;
    }
  }

  /** An integer or a real number, in lowest terms and with a positive denominator. */
  record Fraction(BigInteger numerator, BigInteger denominator) implements TextValue {
    public Fraction {
      if (!denominator.equals(BigInteger.ONE)) {
        BigInteger common =
            numerator.gcd(denominator).multiply(BigInteger.valueOf(denominator.signum()));
        numerator = numerator.divide(common);
        denominator = denominator.divide(common);
      }
    }

    public static Fraction of(BigInteger integer) {
      return new Fraction(integer, BigInteger.ONE);
    }

    @Override
    public String toString() {
      String size =
          denominator.equals(BigInteger.ONE)
              ? numerator.abs().toString()
              : "(/ " + numerator.abs() + " " + denominator + ")";
      return numerator.signum() < 0 ? "(- " + size + ")" : size;
    }
  }

  /** A bit-vector. Any number wraps round into its range. */
  record Word(BigInteger unsigned, int width) implements TextValue {
    public Word {
      unsigned = unsigned.mod(BigInteger.ONE.shiftLeft(width));
    }

    BigInteger signed() {
      return unsigned.testBit(width - 1)
          ? unsigned.subtract(BigInteger.ONE.shiftLeft(width))
          : unsigned;
    }

    @Override
    public String toString() {
      return "(_ bv" + unsigned + " " + width + ")";
    }
  }

  /** A constructor, by its name in the text, applied to values. */
  record Constructed(String constructor, List<TextValue> fields) implements TextValue {
    @Override
    public String toString() {
      StringBuilder text = new StringBuilder(constructor);
      fields.forEach(field -> text.append(' ').append(show(field)));
      return fields.isEmpty() ? constructor : "(" + text + ")";
    }
  }

  /** A member of a sort that has no constructors. */
  record Member(int number) implements TextValue {
    @Override
    public String toString() {
      return "@" + number;
    }
  }

  /** The array that holds one value everywhere. */
  record Filled(TextValue element) implements TextValue {
    @Override
    public String toString() {
      return "(const " + show(element) + ")";
    }
  }

  /** An array that differs from another at one index at most. */
  record Stored(TextValue array, TextValue index, TextValue element) implements TextValue {
    @Override
    public String toString() {
      return "(store " + array + " " + show(index) + " " + show(element) + ")";
    }
  }

  /** A lambda that still waits for these parameters. */
  record Lambda(List<SExpr> parameters, SExpr body, Environment environment) implements TextValue {}

  static boolean areKnown(List<TextValue> values) {
    for (TextValue value : values) {
      if (value instanceof Unknown) {
        return false;
      }
    }
    return true;
  }

  /** The value, much as SMT-LIB writes it. */
  static String show(TextValue value) {
    return value instanceof Bool ? String.valueOf(value == Bool.TRUE) : value.toString();
  }
}
