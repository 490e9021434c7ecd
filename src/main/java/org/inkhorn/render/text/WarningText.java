package org.inkhorn.render.text;

import java.util.List;
import java.util.stream.Collectors;
import org.inkhorn.source.Diagnostic;
import org.inkhorn.source.Place;

/** Warnings, one to a line. */
public final class WarningText {
  private WarningText() {}

  /** Each after its place, as compilers print it. */
  public static String located(List<Diagnostic> warnings) {
    return warnings.stream().map(Diagnostic::toString).collect(Collectors.joining("\n"));
  }

  /** For a command just typed: only a warning about a file that it read needs its place. */
  public static String afterCommand(List<Diagnostic> warnings, String prompt) {
    return warnings.stream()
        .map(
            warning -> {
              Place place = warning.place();
              return place != null && place.file().equals(prompt)
                  ? new Diagnostic(warning.severity(), null, warning.message()).toString()
                  : warning.toString();
            })
        .collect(Collectors.joining("\n"));
  }
}
