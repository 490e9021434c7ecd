package org.inkhorn.server.lsp;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.inkhorn.server.assist.ActionUnavailable;
import org.inkhorn.server.assist.Actions;
import org.inkhorn.server.assist.Assistant;
import org.inkhorn.server.assist.OfferedAction;
import org.inkhorn.server.assist.script.Change;
import org.inkhorn.server.document.Snapshot;
import org.inkhorn.server.lsp.protocol.EditorClient;
import org.inkhorn.server.lsp.protocol.ProtocolErrors;
import org.jspecify.annotations.Nullable;

/** Works out the edit of an action, and gives it only for the text that it was offered on. */
final class ActionEdits {
  private final EditorFiles files;
  private final Assistant assistant;
  private final LongWork longWork;
  private final WorkspaceEdits writer;
  private final EditorClient client;

  ActionEdits(
      EditorFiles files,
      Assistant assistant,
      LongWork longWork,
      WorkspaceEdits writer,
      EditorClient client) {
    this.files = files;
    this.assistant = assistant;
    this.longWork = longWork;
    this.writer = writer;
    this.client = client;
  }

  WorkspaceEdit of(EditorFile.Revision revision, Change change) {
    return writer.of(revision, change);
  }

  /** Blocks, and throws {@link ActionUnavailable} if the search finds nothing. */
  WorkspaceEdit searchedFor(EditorFile.Revision revision, Snapshot checked, OfferedAction action) {
    return of(revision, assistant.resolve(checked, action.kind(), action.offset(), news -> {}));
  }

  /** If there is no edit to be had, the user is told why, and {@code use} gets none. */
  <T> CompletableFuture<T> workOut(
      CommandArgument chosen,
      @Nullable Either<String, Integer> token,
      Function<Optional<WorkspaceEdit>, T> use) {
    EditorFile.Revision revision = files.require(chosen.uri()).now();
    OfferedAction.Kind kind = chosen.actionKind();
    int offset = ProtocolErrors.required(chosen.offset(), "offset");
    if (ProtocolErrors.required(chosen.version(), "version") != revision.version()) {
      throw ProtocolErrors.outdated();
    }
    if (offset < 0 || offset > revision.lines().text().length()) {
      throw ProtocolErrors.invalid("`offset` lies outside the text");
    }
    String title = Objects.requireNonNullElse(chosen.title(), "Searching");
    return longWork.start(
        revision.file(),
        title,
        token,
        bar -> {
          Optional<Change> change =
              change(
                  revision.checkedAt(offset), kind, offset, title, news -> bar.report(news, 0, 1));
          if (!revision.isCurrent()) {
            throw ProtocolErrors.outdated();
          }
          return use.apply(change.map(found -> of(revision, found)));
        });
  }

  private Optional<Change> change(
      Snapshot snapshot,
      OfferedAction.Kind kind,
      int offset,
      String title,
      Consumer<String> progress) {
    for (OfferedAction action : Actions.at(snapshot, offset)) {
      if (action.kind() == kind && action.title().equals(title) && action.change() != null) {
        return Optional.of(action.change());
      }
    }
    try {
      return Optional.of(assistant.resolve(snapshot, kind, offset, progress));
    } catch (ActionUnavailable nothingFound) {
      client.showMessage(new MessageParams(MessageType.Info, nothingFound.getMessage()));
      return Optional.empty();
    }
  }
}
