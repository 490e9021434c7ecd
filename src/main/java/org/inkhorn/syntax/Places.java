package org.inkhorn.syntax;

/** Turns offsets into places for a lexer, in one pass over the text. */
public final class Places {
  private final Source source;
  private int counted;
  private int line;
  private int column = 1;

  public Places(Source source) {
    this(source, 1);
  }

  Places(Source source, int firstLine) {
    this.source = source;
    this.line = firstLine;
  }

  /** No offset may be smaller than the one before. */
  public Place at(int offset) {
    for (; counted < offset; counted++) {
      char c = source.text().charAt(counted);
      if (c == '\n') {
        line++;
        column = 1;
      } else if (!Character.isLowSurrogate(c)) {
        column++;
      }
    }
    return new Place(source.name(), line, column);
  }
}
