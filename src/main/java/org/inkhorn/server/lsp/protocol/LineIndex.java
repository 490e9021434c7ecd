package org.inkhorn.server.lsp.protocol;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.inkhorn.server.document.text.Span;
import org.jspecify.annotations.Nullable;

/**
 * Converts between offsets into a text and the protocol's positions. A line ends at LF, CRLF or a
 * lone CR, and at nothing else.
 */
public final class LineIndex {
  private final String text;
  private final ColumnUnit unit;
  private final int[] starts;

  public LineIndex(String text, ColumnUnit unit) {
    this.text = text;
    this.unit = unit;
    IntStream.Builder found = IntStream.builder().add(0);
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\n' || (c == '\r' && !text.startsWith("\n", i + 1))) {
        found.add(i + 1);
      }
    }
    this.starts = found.build().toArray();
  }

  public String text() {
    return text;
  }

  /**
   * A column past the end of its line means that end, a line past the last means the end of the
   * text, and a byte inside a character means its start.
   */
  public int offset(@Nullable Position position) {
    Position given = ProtocolErrors.required(position, "position");
    if (given.getLine() < 0 || given.getCharacter() < 0) {
      throw ProtocolErrors.invalid("a position cannot be negative");
    }
    if (given.getLine() >= starts.length) {
      return text.length();
    }
    int offset = starts[given.getLine()];
    int end = end(given.getLine());
    if (unit == ColumnUnit.UTF_16) {
      // A client that compares texts unit by unit may replace half of a surrogate pair.
      return offset + Math.min(given.getCharacter(), end - offset);
    }
    for (int left = given.getCharacter(); offset < end; ) {
      int codePoint = text.codePointAt(offset);
      left -= unit.width(codePoint);
      if (left < 0) {
        break;
      }
      offset += Character.charCount(codePoint);
    }
    return offset;
  }

  /** The ends may come in either order. */
  public Span span(@Nullable Range range) {
    Range given = ProtocolErrors.required(range, "range");
    int one = offset(given.getStart());
    int other = offset(given.getEnd());
    return new Span(Math.min(one, other), Math.max(one, other));
  }

  public Position position(int offset) {
    int found = Arrays.binarySearch(starts, Math.max(offset, 0));
    int line = found >= 0 ? found : -found - 2;
    return position(line, offset - starts[line]);
  }

  /** {@code column} counts as Java does, in units of UTF-16. */
  public Position position(int line, int column) {
    if (line >= starts.length) {
      return position(text.length());
    }
    int end = Math.min(starts[line] + column, end(line));
    int width = 0;
    for (int at = starts[line]; at < end; at += Character.charCount(text.codePointAt(at))) {
      width += unit.width(text.codePointAt(at));
    }
    return new Position(line, width);
  }

  public Range range(int start, int end) {
    return new Range(position(start), position(end));
  }

  public Range range(Span span) {
    return range(span.start(), span.end());
  }

  private int end(int line) {
    if (line + 1 == starts.length) {
      return text.length();
    }
    int next = starts[line + 1];
    return text.startsWith("\r\n", next - 2) ? next - 2 : next - 1;
  }
}
