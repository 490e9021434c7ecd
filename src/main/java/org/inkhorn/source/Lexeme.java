package org.inkhorn.source;

/** A token of any language, as far as a {@link TokenCursor} needs to know it. */
public interface Lexeme {
  /** From its first character to its last. */
  Place place();

  /** Whether this is that keyword or symbol. */
  boolean is(String spelling);

  /** An error at this token, to throw. */
  default InputError error(String problem) {
    return new InputError(place(), problem);
  }
}
