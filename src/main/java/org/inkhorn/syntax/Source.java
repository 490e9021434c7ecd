package org.inkhorn.syntax;

/**
 * Decoded text, with line ends as {@code \n}, under the name that errors call it by.
 *
 * @param verbatim the text with its non-breaking spaces still in place, for string literals
 */
public record Source(String name, String text, String verbatim) {
  public Source(String name, String text) {
    this(name, text, text);
  }

  /** Takes time in proportion to the offset: for errors, not for every token. */
  public Place place(int offset) {
    return new Places(this).at(Math.min(offset, text.length()));
  }
}
