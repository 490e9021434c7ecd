package org.inkhorn.source;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Term;

/** The spellings of numbers that the input languages share. */
public final class Numerals {
  private Numerals() {}

  /** Whether the text is one or more ASCII digits. */
  public static boolean isDigits(String text) {
    return isDigits(text, 10);
  }

  /** The exact value of text such as {@code -0.25}, {@code 3.} or {@code 1e3}. */
  public static Rational decimal(String text) {
    BigDecimal value = new BigDecimal(text);
    return value.scale() <= 0
        ? Rational.of(value.toBigInteger())
        : new Rational(value.unscaledValue(), BigInteger.TEN.pow(value.scale()));
  }

  /** Whether the text is like {@code #b0101} or {@code #x5f}. */
  public static boolean isBits(String text) {
    return (text.startsWith("#b") || text.startsWith("#x"))
        && isDigits(text.substring(2), 1 << bitsPerDigit(text));
  }

  /** The value of such a text, as wide as its digits. */
  public static Term.Bits bits(String text) {
    int each = bitsPerDigit(text);
    return new Term.Bits(new BigInteger(text.substring(2), 1 << each), each * (text.length() - 2));
  }

  private static int bitsPerDigit(String text) {
    return text.charAt(1) == 'x' ? 4 : 1;
  }

  private static boolean isDigits(String text, int radix) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 'z' || Character.digit(text.charAt(i), radix) < 0) {
        return false;
      }
    }
    return !text.isEmpty();
  }
}
