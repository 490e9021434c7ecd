package org.inkhorn.server.assist;

import java.util.List;
import java.util.stream.Stream;
import org.inkhorn.render.text.AdviceText;
import org.inkhorn.render.text.Failures;
import org.inkhorn.render.text.LeadText;
import org.inkhorn.render.text.TextStyle;
import org.inkhorn.render.text.TransitionText;
import org.inkhorn.server.document.check.Sentence;
import org.inkhorn.workspace.interpreter.ScriptError;
import org.inkhorn.workspace.state.FailedStep;

/** What the prompt would say after a command, short of the goal. */
final class CommandMessages {
  private CommandMessages() {}

  static List<String> of(Sentence sentence, TextStyle style) {
    return switch (sentence.status()) {
      case WAITING -> List.of();
      case RUNNING -> List.of("Still at work…");
      case STOPPED -> List.of("Stopped.");
      case SKIPPED -> List.of("Not checked, since an earlier command has failed.");
      case FAILED -> sentence.error().map(error -> failure(error, style)).orElse(List.of());
      case DONE ->
          sentence
              .after()
              .flatMap(
                  state ->
                      sentence
                          .event()
                          .map(event -> new TransitionText(state, style).withoutGoal(event)))
              .filter(said -> !said.isEmpty())
              .stream()
              .toList();
    };
  }

  private static List<String> failure(ScriptError error, TextStyle style) {
    String advice =
        error.cause() instanceof FailedStep step
            ? step.refusal()
                .map(refusal -> new AdviceText(step.state(), style).after(refusal))
                .orElse("")
            : "";
    return Stream.of(
            Failures.problem(error.cause()),
            advice,
            LeadText.of(LeadText.shown(error.cause()), style))
        .filter(said -> !said.isEmpty())
        .toList();
  }
}
