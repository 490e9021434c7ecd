package org.inkhorn.server.lsp;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Range;
import org.inkhorn.server.assist.marks.MarkedFile;
import org.inkhorn.server.assist.marks.ReaderMessage;
import org.inkhorn.server.document.text.Message;
import org.inkhorn.server.lsp.protocol.LineIndex;

/** Puts the engine's messages, and the marks on assertions, as the protocol's diagnostics. */
final class LspDiagnostics {
  private LspDiagnostics() {}

  static Diagnostic of(Message message, LineIndex lines) {
    return diagnostic(
        lines.range(message.span()),
        message.severity().name(),
        message.kind().name().toLowerCase(Locale.ROOT).replace('_', '-'),
        message.text());
  }

  static List<Diagnostic> of(MarkedFile marked, LineIndex lines) {
    return Stream.concat(
            marked.messages().stream()
                .filter(message -> !isAboutWholeFile(message))
                .map(
                    message ->
                        diagnostic(
                            lines.range(message.from(), message.to()),
                            message.severity(),
                            message.severity(),
                            message.message())),
            marked.marks().stream()
                .map(
                    mark ->
                        diagnostic(
                            lines.range(mark.from(), mark.to()),
                            mark.verdict(),
                            mark.verdict(),
                            (mark.verdict() + ": " + mark.name() + "\n" + mark.detail()).strip())))
        .toList();
  }

  /** On the first line, such a note would pass for the mark of an assertion. */
  static boolean isAboutWholeFile(ReaderMessage message) {
    return message.severity().equals("note") && message.to() == 0;
  }

  private static Diagnostic diagnostic(Range range, String gravity, String code, String text) {
    DiagnosticSeverity severity =
        switch (gravity.toLowerCase(Locale.ROOT)) {
          case "error", "refuted" -> DiagnosticSeverity.Error;
          case "warning", "unknown" -> DiagnosticSeverity.Warning;
          default -> DiagnosticSeverity.Information;
        };
    return new Diagnostic(range, text, severity, "inkhorn", code);
  }
}
