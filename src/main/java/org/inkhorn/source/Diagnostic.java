package org.inkhorn.source;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Something to tell the user about a text.
 *
 * @param place the range that it is about, or null if it is about no part in particular
 * @param message one line, and perhaps more with details
 */
public record Diagnostic(Severity severity, @Nullable Place place, String message) {
  /** An error keeps a file from being proved, and a warning or a note does not. */
  public enum Severity {
    ERROR,
    WARNING,
    NOTE
  }

  public static Diagnostic warning(Place place, String message) {
    return new Diagnostic(Severity.WARNING, place, message);
  }

  public static Diagnostic note(Place place, String message) {
    return new Diagnostic(Severity.NOTE, place, message);
  }

  /** As compilers print it: {@code FILE:LINE:COLUMN: message}. */
  @Override
  public String toString() {
    String said =
        severity == Severity.ERROR
            ? message
            : severity.name().toLowerCase(Locale.ROOT) + ": " + message;
    return place == null ? said : place + ": " + said;
  }
}
