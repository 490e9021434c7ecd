package org.inkhorn.frontend.c.parse;

import org.inkhorn.source.InputError;
import org.inkhorn.source.Lexeme;
import org.inkhorn.source.Place;

/** A word, number, string or sign of C. */
public record CToken(Kind kind, String text, Place place) implements Lexeme {
  enum Kind {
    WORD,
    NUMBER,
    STRING,
    SIGN,
    DIRECTIVE,
    END_OF_DIRECTIVE,
    END
  }

  @Override
  public boolean is(String spelling) {
    return text.equals(spelling);
  }

  /** The error for a construct, named in the plural, that is outside the subset. */
  public InputError refusal(String constructs) {
    return error(constructs + " are not supported");
  }
}
