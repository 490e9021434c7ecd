package org.inkhorn.syntax;

/** Decoded text, with line ends as {@code \n}, under the name that errors call it by. */
public record Source(String name, String text) {
  /** Takes time in proportion to the offset: for errors, not for every token. */
  public Place place(int offset) {
    int end = Math.min(offset, text.length());
    int lineStart = text.lastIndexOf('\n', end - 1) + 1;
    int line = 1 + (int) text.substring(0, lineStart).chars().filter(c -> c == '\n').count();
    return new Place(name, line, text.codePointCount(lineStart, end) + 1);
  }
}
