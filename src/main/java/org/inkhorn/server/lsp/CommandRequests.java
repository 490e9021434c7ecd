package org.inkhorn.server.lsp;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.inkhorn.server.assist.Assistant;
import org.inkhorn.server.assist.marks.MarkedFile;
import org.inkhorn.server.lsp.protocol.EditorClient;
import org.inkhorn.server.lsp.protocol.ProtocolErrors;
import org.jspecify.annotations.Nullable;

/** Runs the {@link ServerCommand}s. */
final class CommandRequests {
  /** Emacs freezes until a command is answered, and gives up after ten seconds. */
  private static final int SECONDS_TO_ANSWER = 3;

  private static final double SECONDS_FOR_AN_ASSERTION = 10;
  private static final int MOST_SECONDS = 86_400;

  private final EditorFiles files;
  private final Assistant assistant;
  private final ActionEdits edits;
  private final LongWork longWork;
  private final CheckReports reports;
  private final EditorClient client;

  CommandRequests(
      EditorFiles files,
      Assistant assistant,
      ActionEdits edits,
      LongWork longWork,
      CheckReports reports,
      EditorClient client) {
    this.files = files;
    this.assistant = assistant;
    this.edits = edits;
    this.longWork = longWork;
    this.reports = reports;
    this.client = client;
  }

  @JsonRequest("workspace/executeCommand")
  CompletableFuture<?> execute(ExecuteCommandParams parameters) {
    ServerCommand command =
        ServerCommand.withId(ProtocolErrors.required(parameters.getCommand(), "command"));
    List<Object> arguments = Objects.requireNonNullElse(parameters.getArguments(), List.of());
    CommandArgument argument = CommandArgument.read(arguments.isEmpty() ? null : arguments.get(0));
    Either<String, Integer> token = parameters.getWorkDoneToken();
    CompletableFuture<?> work =
        switch (command) {
          case STOP -> {
            for (EditorFile file : namedOrAll(argument)) {
              file.document().stop();
              longWork.stop(file);
            }
            yield CompletableFuture.completedFuture(null);
          }
          case RETRY -> {
            namedOrAll(argument).forEach(file -> file.document().retry());
            yield CompletableFuture.completedFuture(null);
          }
          case MARK -> mark(argument, token);
          case APPLY -> edits.workOut(argument, token, edit -> edit.map(this::apply));
        };
    return answer(work, token != null);
  }

  private List<EditorFile> namedOrAll(CommandArgument argument) {
    return argument.uri() == null
        ? List.copyOf(files.all())
        : List.of(files.require(argument.uri()));
  }

  /**
   * Comes when the work ends, or sooner if that takes long. A client that gave a token for progress
   * is ready to wait, and its token would not outlive the answer.
   */
  private CompletableFuture<?> answer(CompletableFuture<?> work, boolean patient) {
    CompletableFuture<@Nullable Void> answer = new CompletableFuture<>();
    var unusedEnd =
        work.whenComplete(
            (result, failure) -> {
              if (failure != null && !(failure instanceof CancellationException)) {
                ResponseError error = ProtocolErrors.describe(failure);
                if (error.getCode() != ResponseErrorCode.ContentModified.getValue()) {
                  tell(MessageType.Error, error.getMessage());
                }
              }
              answer.complete(null);
            });
    var unusedCancel =
        answer.whenComplete(
            (result, failure) -> {
              if (failure != null) {
                work.cancel(true);
              }
            });
    return patient ? answer : answer.completeOnTimeout(null, SECONDS_TO_ANSWER, TimeUnit.SECONDS);
  }

  private CompletableFuture<?> apply(WorkspaceEdit edit) {
    return client
        .applyEdit(new ApplyWorkspaceEditParams(edit))
        .thenAccept(
            outcome -> {
              if (outcome != null && !outcome.isApplied() && outcome.getFailureReason() != null) {
                tell(MessageType.Warning, "The edit was not made: " + outcome.getFailureReason());
              }
            });
  }

  private CompletableFuture<?> mark(
      CommandArgument argument, @Nullable Either<String, Integer> token) {
    EditorFile.Revision revision = files.require(argument.uri()).now();
    Path path = revision.snapshot().path();
    if (!Assistant.canMark(path)) {
      throw ProtocolErrors.refused(
          "only .ml, .c and .smt2 files have assertions to mark; a script is checked as you type");
    }
    double seconds = Objects.requireNonNullElse(argument.seconds(), SECONDS_FOR_AN_ASSERTION);
    if (!(seconds > 0 && seconds <= MOST_SECONDS)) {
      throw ProtocolErrors.invalid("`seconds` is more than 0 and at most " + MOST_SECONDS);
    }
    Duration limit = Duration.ofMillis((long) Math.ceil(seconds * 1000));
    longWork.stop(revision.file());
    return longWork.start(
        revision.file(),
        "Proving " + path.getFileName(),
        token,
        bar -> {
          MarkedFile marked =
              assistant.mark(
                  path,
                  revision.lines().text(),
                  limit,
                  progress -> bar.report(progress.news(), progress.done(), progress.total()));
          reports.marked(revision, LspDiagnostics.of(marked, revision.lines()));
          tell(MessageType.Info, path.getFileName() + ": " + summary(marked) + notes(marked));
          return marked;
        });
  }

  private static String summary(MarkedFile marked) {
    Map<String, Integer> counts = new TreeMap<>();
    marked.marks().forEach(mark -> counts.merge(mark.verdict(), 1, Integer::sum));
    if (counts.isEmpty()) {
      return marked.messages().stream()
          .filter(message -> message.severity().equals("error"))
          .map(message -> message.message())
          .findFirst()
          .orElse("there are no assertions");
    }
    return counts.entrySet().stream()
        .map(count -> count.getValue() + " " + count.getKey())
        .collect(Collectors.joining(", "));
  }

  private static String notes(MarkedFile marked) {
    return marked.messages().stream()
        .filter(LspDiagnostics::isAboutWholeFile)
        .map(note -> "; " + note.message())
        .collect(Collectors.joining());
  }

  private void tell(MessageType type, String message) {
    client.showMessage(new MessageParams(type, message));
  }
}
