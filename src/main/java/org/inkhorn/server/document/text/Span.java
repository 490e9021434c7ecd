package org.inkhorn.server.document.text;

/** A range of a document's text. The end is just after its last character. */
public record Span(int start, int end) {
  public Span {
    if (start < 0 || end < start) {
      throw new IllegalArgumentException("there is no range from " + start + " to " + end);
    }
  }

  /** Whether a cursor at this offset is in the range, or at either end of it. */
  public boolean touches(int offset) {
    return start <= offset && offset <= end;
  }
}
