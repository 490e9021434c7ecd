package org.inkhorn.server.document;

import org.inkhorn.server.document.text.Span;

/** A command that takes long, and a short line on what it is doing. */
public record Progress(Span span, String news) {
  /** The news of a command that is only slow. */
  static final String CHECKING = "checking";

  public boolean isSearch() {
    return !news.equals(CHECKING);
  }
}
