package org.inkhorn.source;

/** Turns offsets into places for a lexer, in one pass over the text. */
public final class Places {
  private final String name;
  private final CharSequence text;
  private int counted;
  private int line;
  private int column = 1;

  public Places(Source source) {
    this(source, 1);
  }

  /** For verbatim text, which may grow. */
  public Places(String name, CharSequence text) {
    this.name = name;
    this.text = text;
    this.line = 1;
  }

  public Places(Source source, int firstLine) {
    this(source.name(), source.text());
    this.line = firstLine;
  }

  /** For a lexer that goes back to an offset whose place it knows. */
  public Places(Source source, int offset, Place place) {
    this(source, place.line());
    this.counted = offset;
    this.column = place.column();
  }

  /** No offset may be smaller than the one before. */
  public Place at(int offset) {
    for (; counted < offset; counted++) {
      char c = text.charAt(counted);
      char before = counted == 0 ? '\n' : text.charAt(counted - 1);
      if (c == '\n' || c == '\r') {
        line += before == '\r' && c == '\n' ? 0 : 1;
        column = 1;
      } else if (!Character.isSurrogatePair(before, c) && !(c == '\uFEFF' && column == 1)) {
        column++;
      }
    }
    return new Place(name, line, column);
  }
}
