package org.inkhorn.server.document.text;

import java.util.function.Supplier;
import org.inkhorn.render.text.Failures;
import org.inkhorn.source.Diagnostic;
import org.inkhorn.source.Place;
import org.jspecify.annotations.Nullable;

/**
 * A message that is yet to be given its offsets.
 *
 * @param place null if it is about the whole command, or the whole file
 */
public record PlacedMessage(
    @Nullable Place place, Diagnostic.Severity severity, Message.Kind kind, String text) {
  public static PlacedMessage error(Throwable failure) {
    return new PlacedMessage(
        Failures.place(failure).orElse(null),
        Diagnostic.Severity.ERROR,
        Message.Kind.ERROR,
        Failures.problem(failure));
  }

  public static PlacedMessage of(Diagnostic warning) {
    return new PlacedMessage(
        warning.place(), warning.severity(), Message.Kind.WARNING, warning.message());
  }

  public static PlacedMessage warning(@Nullable Place place, Message.Kind kind, String text) {
    return new PlacedMessage(place, Diagnostic.Severity.WARNING, kind, text);
  }

  /** One about another file stands on {@code fallback}, and says where it is from. */
  public Message in(DocumentText document, Supplier<Span> fallback) {
    return place != null && document.has(place)
        ? new Message(document.span(place), severity, kind, text)
        : new Message(fallback.get(), severity, kind, place == null ? text : place + ": " + text);
  }
}
