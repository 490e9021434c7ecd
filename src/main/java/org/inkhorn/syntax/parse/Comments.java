package org.inkhorn.syntax.parse;

import org.inkhorn.source.Source;

/** Finds where comments end. Block comments nest, and two dashes mean nothing inside one. */
public final class Comments {
  static final String OPENING = "/*";
  static final String UNCLOSED = "this comment is never closed with */";
  private static final String CLOSING = "*/";

  private Comments() {}

  /** The offset after the block comment that opens here, or -1 if it is never closed. */
  static int blockEnd(String text, int start) {
    int depth = 0;
    int at = start;
    while (at < text.length()) {
      int change = text.startsWith(OPENING, at) ? 1 : text.startsWith(CLOSING, at) ? -1 : 0;
      at += change == 0 ? 1 : 2;
      depth += change;
      if (depth == 0) {
        return at;
      }
    }
    return -1;
  }

  /**
   * The first line end outside a block comment, in the gap between two tokens. It is the end of the
   * text if that comes first, and -1 if the second token does.
   */
  public static int lineEnd(Source source, int gapStart, int gapEnd) {
    String text = source.text();
    int at = gapStart;
    while (at < gapEnd && text.charAt(at) != '\n') {
      if (text.startsWith("--", at)) {
        int end = text.indexOf('\n', at);
        return end < 0 ? text.length() : end;
      }
      at = text.startsWith(OPENING, at) ? blockEnd(text, at) : at + 1;
    }
    return at < gapEnd || at == text.length() ? at : -1;
  }
}
