package org.inkhorn.frontend.c;

import org.inkhorn.syntax.InputError;
import org.inkhorn.syntax.Place;

/** A word, number, string or sign of C. */
record Token(Kind kind, String text, Place place) {
  enum Kind {
    WORD,
    NUMBER,
    STRING,
    SIGN,
    DIRECTIVE,
    END_OF_DIRECTIVE,
    END
  }

  boolean is(String spelling) {
    return text.equals(spelling);
  }

  InputError error(String problem) {
    return new InputError(place, problem);
  }

  /** The error for a construct, named in the plural, that is outside the subset. */
  InputError refusal(String constructs) {
    return error(constructs + " are not supported");
  }
}
