package org.inkhorn.server.document.text;

import org.inkhorn.source.Diagnostic;

/** Something to tell the user about a range of a document. The text may have several lines. */
public record Message(Span span, Diagnostic.Severity severity, Kind kind, String text) {
  /** The first two are just what {@code check} gives as errors and warnings. */
  public enum Kind {
    ERROR,
    WARNING,
    OPEN_GOAL,
    SORRY,
    COUNTEREXAMPLE,
    STOPPED
  }
}
