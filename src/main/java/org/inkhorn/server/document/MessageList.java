package org.inkhorn.server.document;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.inkhorn.server.document.check.CheckedCommand;
import org.inkhorn.server.document.check.Conclusion;
import org.inkhorn.server.document.text.DocumentText;
import org.inkhorn.server.document.text.Message;
import org.inkhorn.server.document.text.PlacedMessage;
import org.inkhorn.server.document.text.Span;
import org.inkhorn.source.Diagnostic;
import org.inkhorn.source.Place;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.state.Transition;
import org.inkhorn.workspace.verdict.PartialCalls;
import org.jspecify.annotations.Nullable;

/** Gathers the messages of a snapshot. One about an imported file stands on its import. */
final class MessageList {
  private static final Span TOP = new Span(0, 0);

  private final DocumentText text;
  private final List<CheckedCommand> checked;

  MessageList(DocumentText text, List<CheckedCommand> checked) {
    this.text = text;
    this.checked = checked;
  }

  List<Message> of(State last, @Nullable Conclusion conclusion, List<Conclusion.Refuted> refuted) {
    List<Message> all = new ArrayList<>();
    for (CheckedCommand command : checked) {
      for (PlacedMessage message : command.messages()) {
        all.add(message.in(text, () -> span(command)));
      }
    }
    for (Diagnostic warning : PartialCalls.standingWarnings(last)) {
      all.add(
          PlacedMessage.of(warning)
              .in(text, () -> first(done -> done.warnings().contains(warning))));
    }
    for (PlacedMessage message :
        conclusion == null ? List.<PlacedMessage>of() : conclusion.messages()) {
      all.add(message.in(text, () -> first(done -> bringsGoalAt(done, message.place()))));
    }
    for (Conclusion.Refuted each : refuted) {
      all.add(
          new Message(
              span(each.statement()),
              Diagnostic.Severity.WARNING,
              Message.Kind.COUNTEREXAMPLE,
              each.failed().text()));
    }
    all.sort(Comparator.comparingInt(message -> message.span().start()));
    return List.copyOf(all);
  }

  private static boolean bringsGoalAt(Transition done, @Nullable Place place) {
    return done.event() instanceof Transition.Imported imported
        && imported.module().open().stream()
            .flatMap(statement -> statement.goals().stream())
            .anyMatch(goal -> goal.place().equals(place));
  }

  /** The span of the first command that did such a thing. */
  private Span first(Function<Transition, Boolean> test) {
    return checked.stream()
        .filter(command -> command.transition().map(test).orElse(false))
        .findFirst()
        .map(this::span)
        .orElse(TOP);
  }

  private Span span(CheckedCommand command) {
    return new Span(text.inText(command.own().start()), text.inText(command.own().end()));
  }
}
