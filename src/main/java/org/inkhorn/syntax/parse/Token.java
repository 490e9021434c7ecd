package org.inkhorn.syntax.parse;

import org.inkhorn.source.Lexeme;
import org.inkhorn.source.Place;

/**
 * A word or sign of the {@code .ih} language.
 *
 * @param text a name or string without its quotes, a symbol in its usual ASCII spelling, or what is
 *     wrong with an {@code ERROR}
 * @param lastPart where in the text of a name such as {@code Mult.step} its last part starts
 * @param start the offset in the source of the first character
 * @param end the offset after the last
 */
public record Token(Kind kind, String text, int lastPart, Place place, int start, int end)
    implements Lexeme {
  /**
   * A {@code WORD} is a name without backticks, and so may be a keyword. A {@code VARIABLE} has the
   * sigil {@code ?}.
   */
  public enum Kind {
    WORD,
    QUOTED,
    VARIABLE,
    INTEGER,
    DECIMAL,
    BITS,
    STRING,
    SYMBOL,
    ERROR,
    END
  }

  @Override
  public boolean is(String spelling) {
    return (kind == Kind.WORD || kind == Kind.SYMBOL) && text.equals(spelling);
  }

  public boolean isName() {
    return kind == Kind.WORD || kind == Kind.QUOTED;
  }

  /**
   * Whether this is a word, such as {@code to} or {@code with}, that needs backticks to be a name.
   */
  public boolean isReserved() {
    return kind == Kind.WORD && Spelling.RESERVED.contains(text);
  }
}
