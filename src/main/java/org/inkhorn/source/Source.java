package org.inkhorn.source;

/**
 * Decoded text, with line ends as {@code \n}, under the name that errors call it by.
 *
 * @param verbatim the text with its own line ends, marks and {@link StrayBytes}. A language in
 *     which a string or a quoted name may span lines reads this.
 */
public record Source(String name, String text, String verbatim) {
  public Source(String name, String text) {
    this(name, text, text);
  }

  /** Takes time in proportion to the offset: for errors, not for every token. */
  public Place place(int offset) {
    return new Places(this).at(Math.min(offset, text.length()));
  }

  /**
   * Whether the character only parts tokens. Word processors leave non-breaking spaces, and files
   * that were joined have a byte-order mark at the start of each. Only a lexer can tell where such
   * a character is inside quotes, so decoding leaves it alone.
   */
  public static boolean isBlank(int c) {
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || c == 0xFEFF
        || c == StrayBytes.escaped((byte) 0xA0);
  }
}
