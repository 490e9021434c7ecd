package org.inkhorn.server.web;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.inkhorn.server.assist.ActionUnavailable;
import org.inkhorn.server.assist.Actions;
import org.inkhorn.server.assist.Assistant;
import org.inkhorn.server.assist.CursorView;
import org.inkhorn.server.assist.OfferedAction;
import org.inkhorn.server.assist.Subject;
import org.inkhorn.server.document.Documents;
import org.inkhorn.server.document.Snapshot;
import org.inkhorn.server.names.Names;
import org.inkhorn.server.web.desk.Desk;
import org.inkhorn.server.web.desk.SharedText;
import org.inkhorn.server.web.http.CallArguments;
import org.inkhorn.server.web.http.LoopbackServer.Call;
import org.inkhorn.server.web.http.RecordJson;
import org.inkhorn.server.web.http.RequestRefusal;
import org.inkhorn.server.web.http.RequestRefusal.Reason;
import org.inkhorn.shell.GoalView;

/** The calls that show and offer what there is at a position, and that stop and start searches. */
final class ProofCalls implements AutoCloseable {
  /** Most edits are checked sooner, and the page then need not show a goal as pending. */
  private static final Duration PATIENCE = Duration.ofMillis(250);

  private static final Duration PER_ASSERTION = Duration.ofSeconds(10);

  /** A call about one version of a text. */
  private interface VersionCall {
    Object answer(SharedText text, Snapshot snapshot, CallArguments arguments)
        throws InterruptedException;
  }

  private final Desk desk;
  private final QueryAnswers queries;
  private final Names names;
  private final Assistant assistant = new Assistant();
  private final Errands errands = new Errands();

  ProofCalls(Desk desk, Documents documents, QueryAnswers queries) {
    this.desk = desk;
    this.queries = queries;
    this.names = new Names(documents);
    documents.listen(latest -> errands.cancelBefore(latest.path(), latest.version()));
  }

  Map<String, Call> table() {
    return Map.of(
        "at", atVersion(this::at),
        "steps", atVersion(this::steps),
        "resolve", atVersion(this::resolve),
        "marks", atVersion(this::marks),
        "complete", atVersion(this::complete),
        "hover", atVersion(this::hover),
        "definition", atVersion(this::definition),
        "stop", this::stop,
        "restart", this::restart);
  }

  /** To be overtaken by an edit is an everyday matter for these calls, and no error. */
  private Call atVersion(VersionCall call) {
    return arguments -> {
      SharedText text = desk.text(arguments.string("path"));
      long version = arguments.number("version");
      try {
        Object answer = call.answer(text, text.at(version), arguments);
        return RecordJson.of(answer, Map.of("version", version));
      } catch (RequestRefusal refusal) {
        if (text.standing().version() != version) {
          return Map.of("stale", true);
        }
        throw refusal;
      } catch (ActionUnavailable unavailable) {
        throw new RequestRefusal(Reason.UNAVAILABLE, String.valueOf(unavailable.getMessage()));
      }
    };
  }

  private Object at(SharedText text, Snapshot first, CallArguments arguments)
      throws InterruptedException {
    int offset = arguments.offset(first.text());
    GoalView view =
        arguments.has("view") ? arguments.choice("view", GoalView.class) : GoalView.AUTO;
    try {
      text.document().reaching(offset).get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException | ExecutionException notYet) {
      // The view says that it is pending, and the page asks again when there is news.
    }
    Snapshot snapshot = text.at(arguments.number("version"));
    Optional<String> output =
        snapshot
            .sentenceAt(offset)
            .flatMap(sentence -> queries.to(sentence, view))
            .map(QueryAnswers.Printed::text);
    return RecordJson.of(
        CursorView.at(snapshot, offset, view),
        Map.of("actions", Actions.at(snapshot, offset), "output", output));
  }

  private Object steps(SharedText text, Snapshot snapshot, CallArguments arguments)
      throws InterruptedException {
    int offset = arguments.offset(snapshot.text());
    Subject subject =
        new Subject(arguments.choice("kind", Subject.Kind.class), arguments.string("name"));
    return Map.of("steps", errands.run(snapshot, () -> assistant.steps(snapshot, offset, subject)));
  }

  private Object resolve(SharedText text, Snapshot snapshot, CallArguments arguments)
      throws InterruptedException {
    int offset = arguments.offset(snapshot.text());
    OfferedAction.Kind kind = arguments.choice("kind", OfferedAction.Kind.class);
    return Map.of(
        "change",
        errands.run(snapshot, () -> assistant.resolve(snapshot, kind, offset, progress -> {})));
  }

  private Object marks(SharedText text, Snapshot snapshot, CallArguments arguments)
      throws InterruptedException {
    if (!Assistant.canMark(snapshot.path())) {
      throw new RequestRefusal(Reason.UNAVAILABLE, "only .ml, .c and .smt2 files are marked");
    }
    return errands.run(
        snapshot,
        () -> assistant.mark(snapshot.path(), snapshot.text(), PER_ASSERTION, progress -> {}));
  }

  private Object complete(SharedText text, Snapshot snapshot, CallArguments arguments) {
    return names.complete(snapshot, arguments.offset(snapshot.text()));
  }

  private Object hover(SharedText text, Snapshot snapshot, CallArguments arguments) {
    return Map.of("hover", names.hover(snapshot, arguments.offset(snapshot.text())));
  }

  /** The standard library is no text that the page can open. */
  private Object definition(SharedText text, Snapshot snapshot, CallArguments arguments) {
    return Map.of(
        "definition",
        names
            .definition(snapshot, arguments.offset(snapshot.text()))
            .filter(found -> !found.library())
            .map(
                found ->
                    Map.of(
                        "path", desk.nameOf(found.file()),
                        "line", found.line(),
                        "column", found.column())));
  }

  private Object stop(CallArguments arguments) {
    SharedText text = desk.text(arguments.string("path"));
    text.document().stop();
    errands.stop(text.document().path());
    queries.stop();
    return Map.of();
  }

  private Object restart(CallArguments arguments) {
    desk.text(arguments.string("path")).document().retry();
    queries.forget();
    return Map.of();
  }

  @Override
  public void close() {
    assistant.close();
  }
}
