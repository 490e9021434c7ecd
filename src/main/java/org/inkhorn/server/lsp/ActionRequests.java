package org.inkhorn.server.lsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.inkhorn.server.assist.ActionUnavailable;
import org.inkhorn.server.assist.Actions;
import org.inkhorn.server.assist.Assistant;
import org.inkhorn.server.assist.OfferedAction;
import org.inkhorn.server.assist.script.Change;
import org.inkhorn.server.document.Snapshot;
import org.inkhorn.server.document.text.Message;
import org.inkhorn.server.lsp.protocol.ClientAbilities;
import org.inkhorn.server.lsp.protocol.ProtocolErrors;
import org.inkhorn.server.lsp.protocol.RequestThreads;
import org.jspecify.annotations.Nullable;

/**
 * Offers code actions, each in the best form that the client takes. An edit that needs a search is
 * worked out only once it is chosen: by {@code codeAction/resolve}, or else by a command.
 */
final class ActionRequests {
  static final List<String> KINDS =
      List.of(CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite, CodeActionKind.Source);

  private static final String MARK_TITLE = "Prove or refute each assertion";

  private final EditorFiles files;
  private final ActionEdits edits;
  private final LongWork longWork;
  private final RequestThreads threads;
  private final ClientAbilities abilities;

  ActionRequests(
      EditorFiles files,
      ActionEdits edits,
      LongWork longWork,
      RequestThreads threads,
      ClientAbilities abilities) {
    this.files = files;
    this.edits = edits;
    this.longWork = longWork;
    this.threads = threads;
    this.abilities = abilities;
  }

  @JsonRequest("textDocument/codeAction")
  CompletableFuture<List<?>> actions(CodeActionParams parameters) {
    EditorFile.Revision asked = files.require(parameters.getTextDocument()).now();
    int offset = asked.lines().span(parameters.getRange()).start();
    List<String> only = parameters.getContext() == null ? null : parameters.getContext().getOnly();
    return threads.answer(
        () -> {
          List<CodeAction> actions = actions(asked, offset, only);
          // Not every client checks versions, and an edit of another text would garble it.
          if (!asked.isCurrent()) {
            throw ProtocolErrors.outdated();
          }
          return abilities.takesActionLiterals()
              ? actions
              : actions.stream().map(CodeAction::getCommand).toList();
        });
  }

  private List<CodeAction> actions(
      EditorFile.Revision asked, int offset, @Nullable List<String> only) {
    Snapshot snapshot = asked.checkedAt(offset);
    EditorFile file = asked.file();
    List<CodeAction> actions = new ArrayList<>();
    if (Assistant.canMark(snapshot.path())) {
      actions.add(command(MARK_TITLE, CodeActionKind.Source, ServerCommand.MARK, file));
    } else {
      for (OfferedAction offered : Actions.at(snapshot, offset)) {
        if (isWanted(kind(offered), only)) {
          action(offered, snapshot, asked).ifPresent(actions::add);
        }
      }
    }
    if (snapshot.progress().isPresent() || longWork.isUnderWay(file)) {
      actions.add(command("Stop the search", CodeActionKind.QuickFix, ServerCommand.STOP, file));
    }
    if (snapshot.messages().stream().anyMatch(message -> message.kind() == Message.Kind.STOPPED)) {
      actions.add(
          command(
              "Run the stopped search again", CodeActionKind.QuickFix, ServerCommand.RETRY, file));
    }
    actions.removeIf(action -> !isWanted(action.getKind(), only));
    return actions;
  }

  private static boolean isWanted(String kind, @Nullable List<String> only) {
    return only == null
        || only.isEmpty()
        || only.stream().anyMatch(wanted -> (kind + ".").startsWith(wanted + "."));
  }

  private static String kind(OfferedAction offered) {
    return offered.kind() == OfferedAction.Kind.EXPAND
        ? CodeActionKind.RefactorRewrite
        : CodeActionKind.QuickFix;
  }

  private static CodeAction command(
      String title, String kind, ServerCommand command, EditorFile file) {
    CodeAction action = new CodeAction(title);
    action.setKind(kind);
    action.setCommand(command.titled(title, CommandArgument.naming(file.uri())));
    return action;
  }

  private Optional<CodeAction> action(
      OfferedAction offered, Snapshot snapshot, EditorFile.Revision asked) {
    CodeAction action = new CodeAction(offered.title());
    action.setKind(kind(offered));
    CommandArgument argument = CommandArgument.of(offered, asked);
    Change change = offered.change();
    boolean literal = abilities.takesActionLiterals();
    if (literal && change != null) {
      action.setEdit(edits.of(asked, change));
    } else if (literal && abilities.resolvesEdits()) {
      action.setData(argument);
    } else if (!literal || abilities.appliesEdits()) {
      action.setCommand(ServerCommand.APPLY.titled(offered.title(), argument));
    } else {
      // This client has no way to take an edit later.
      try {
        action.setEdit(edits.searchedFor(asked, snapshot, offered));
      } catch (ActionUnavailable nothingFound) {
        return Optional.empty();
      }
    }
    return Optional.of(action);
  }

  @JsonRequest("codeAction/resolve")
  CompletableFuture<CodeAction> resolve(CodeAction action) {
    if (action.getData() == null || action.getEdit() != null) {
      return CompletableFuture.completedFuture(action);
    }
    return edits.workOut(
        CommandArgument.read(action.getData()),
        null,
        edit -> {
          edit.ifPresent(action::setEdit);
          return action;
        });
  }

  @JsonRequest("textDocument/codeLens")
  CompletableFuture<List<CodeLens>> lenses(CodeLensParams parameters) {
    EditorFile file = files.require(parameters.getTextDocument());
    return CompletableFuture.completedFuture(
        Assistant.canMark(file.document().path())
            ? List.of(
                new CodeLens(
                    file.now().lines().range(0, 0),
                    ServerCommand.MARK.titled(MARK_TITLE, CommandArgument.naming(file.uri())),
                    null))
            : List.of());
  }
}
