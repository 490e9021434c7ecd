package org.inkhorn.frontend.ocaml.parse;

import java.math.BigInteger;
import java.util.Locale;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.source.Lexeme;
import org.inkhorn.source.Numerals;
import org.inkhorn.source.Place;

/** A word of OCaml. Keywords and punctuation are of the kind {@code FIXED}. */
public record OcamlToken(Kind kind, String text, Place place) implements Lexeme {
  public enum Kind {
    LOWER,
    UPPER,
    TYPE_VARIABLE,
    INT,
    FLOAT,
    STRING,
    OPERATOR,
    FIXED,
    END
  }

  @Override
  public boolean is(String word) {
    return (kind == Kind.FIXED || kind == Kind.OPERATOR) && text.equals(word);
  }

  boolean isConstant() {
    return kind == Kind.INT || kind == Kind.FLOAT || kind == Kind.STRING;
  }

  OcamlToken negated() {
    return new OcamlToken(kind, text.startsWith("-") ? text.substring(1) : "-" + text, place);
  }

  private String digits() {
    return text.replace("_", "").substring(text.startsWith("-") ? 1 : 0).toLowerCase(Locale.ROOT);
  }

  /** The value of an {@code INT}, without its sign. */
  BigInteger integer() {
    String digits = digits();
    int radix =
        digits.startsWith("0x")
            ? 16
            : digits.startsWith("0o") ? 8 : digits.startsWith("0b") ? 2 : 10;
    return new BigInteger(radix == 10 ? digits : digits.substring(2), radix);
  }

  /** The value of an {@code INT} or a {@code FLOAT}. */
  public Term number() {
    Rational value = kind == Kind.INT ? Rational.of(integer()) : Numerals.decimal(digits());
    return new Term.Num(
        text.startsWith("-") ? value.negate() : value, kind == Kind.INT ? Sort.INT : Sort.REAL);
  }
}
