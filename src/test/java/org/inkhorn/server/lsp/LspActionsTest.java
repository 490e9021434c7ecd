package org.inkhorn.server.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.inkhorn.server.lsp.LspDocumentsTest.NAT;
import static org.inkhorn.server.lsp.TestEditor.await;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.ProgressParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.WorkDoneProgressCancelParams;
import org.eclipse.lsp4j.WorkDoneProgressCreateParams;
import org.eclipse.lsp4j.WorkDoneProgressKind;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.inkhorn.Slow;
import org.inkhorn.server.lsp.protocol.EditorClient.CheckedPart;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Code actions and commands, and the searches that they start and stop. */
@Slow
class LspActionsTest {
  private static final String URI = "untitled:Untitled-1";
  private static final String EASY = "lemma easy: x > 0 ==> x >= 0.\n";
  private static final String LITERALS =
      "textDocument: {codeAction: {codeActionLiteralSupport: {}}}";

  /** Nobody knows whether this holds, so the search goes on until it is stopped. */
  private static final String COLLATZ =
      """
      inductive Falls(Int)
        | one: Falls(1)
        | even: Falls(2 * n) :- Falls(n)
        | odd: Falls(2 * n + 1) :- Falls(6 * n + 4).
      lemma collatz: n > 0 ==> Falls(n).
        auto
      qed
      """;

  @TempDir Path folder;

  static Stream<String> clients() {
    return Stream.of(
        TestEditor.MODERN,
        "{workspace: {applyEdit: true}, " + LITERALS + "}",
        "{" + LITERALS + "}",
        "{}");
  }

  /** Does what an editor does with the action that the user picks. */
  private static void choose(TestEditor editor, Position position, String title) throws Exception {
    Either<Command, CodeAction> chosen = editor.action(URI, position, title);
    Command command = chosen.map(bare -> bare, CodeAction::getCommand);
    WorkspaceEdit edit;
    if (command != null) {
      editor.forget();
      await(editor.execute(command));
      edit = editor.hear(ApplyWorkspaceEditParams.class, any -> true).getEdit();
    } else if (chosen.getRight().getEdit() == null) {
      edit = await(editor.documents.resolveCodeAction(chosen.getRight())).getEdit();
    } else {
      edit = chosen.getRight().getEdit();
    }
    editor.edit(URI, TestEditor.byUri(edit).get(URI));
  }

  @ParameterizedTest
  @MethodSource("clients")
  void everyKindOfClientGetsTheEditsOfActions(String capabilities) throws Exception {
    try (TestEditor editor = new TestEditor(folder, capabilities)) {
      editor.open(URI, EASY);
      assertThat(editor.actions(URI, new Position(1, 0)))
          .allMatch(action -> action.isLeft() == capabilities.equals("{}"));
      choose(editor, new Position(1, 0), "hint");
      assertThat(editor.text(URI)).startsWith(EASY + "  valid\n");

      editor.open(URI, NAT + "lemma natural: Nat(n) ==> n >= 0.\n  unfold a1\n");
      choose(editor, new Position(4, 11), "`case`");
      assertThat(editor.text(URI)).contains("  case zero\n", "  case succ\n");
      assertThat(editor.diagnostics(URI))
          .extracting(Diagnostic::getSeverity)
          .containsOnly(DiagnosticSeverity.Warning);
      if (!capabilities.equals(TestEditor.MODERN)) {
        assertThat(editor.heard(WorkDoneProgressCreateParams.class)).isEmpty();
      }
    }
  }

  @Test
  void anActionOfAnOlderTextMakesNoEdit() throws Exception {
    try (TestEditor editor = new TestEditor(folder, TestEditor.MODERN)) {
      editor.open(URI, EASY);
      CodeAction hint = editor.action(URI, new Position(1, 0), "hint").getRight();
      editor.replace(URI, "easy", "easier");
      assertThatThrownBy(() -> await(editor.documents.resolveCodeAction(hint)))
          .cause()
          .isInstanceOfSatisfying(
              ResponseErrorException.class,
              refusal -> assertThat(refusal.getResponseError().getCode()).isEqualTo(-32801));
    }
  }

  @Test
  void actionsThatAnEditOvertakesAreNotOffered() throws Exception {
    // The request waits for this step, in which each tactic tries the one before it twice.
    StringBuilder endless = new StringBuilder("tactic t0 = fail.\n");
    for (int i = 1; i < 60; i++) {
      endless.append("tactic t%d = first [t%d | t%d].\n".formatted(i, i - 1, i - 1));
    }
    try (TestEditor editor = new TestEditor(folder, "{" + LITERALS + "}")) {
      editor.open(URI, endless + EASY + "  t59 -- here\n");
      var offered =
          editor.documents.codeAction(
              new CodeActionParams(
                  new TextDocumentIdentifier(URI),
                  editor.range(URI, "-- here"),
                  new CodeActionContext(List.of())));
      editor.replace(URI, "t59 --", "skip --");
      assertThatThrownBy(() -> await(offered))
          .cause()
          .isInstanceOfSatisfying(
              ResponseErrorException.class,
              refusal -> assertThat(refusal.getResponseError().getCode()).isEqualTo(-32801));
    }
  }

  @Test
  void aSearchShowsProgressBlocksNoHoverAndCanBeStopped() throws Exception {
    try (TestEditor editor = new TestEditor(folder, TestEditor.MODERN)) {
      editor.open(URI, EASY + "  valid\nqed\n" + COLLATZ);
      CheckedPart part = editor.hear(CheckedPart.class, heard -> heard.running() != null);
      assertThat(part.running().range()).isEqualTo(editor.range(URI, "auto"));
      assertThat(part.done()).isFalse();
      assertThat(editor.hover(URI, editor.at(URI, "auto")).getContents().getRight().getValue())
          .contains("Falls(n)");
      await(
          editor.execute(
              editor.action(URI, editor.at(URI, "auto"), "Stop").getRight().getCommand()));
      assertThat(editor.diagnostics(URI))
          .extracting(found -> found.getCode().getLeft())
          .contains("stopped");
      editor.hear(ProgressParams.class, news -> is(news, WorkDoneProgressKind.end));

      Command retry = editor.action(URI, editor.at(URI, "auto"), "again").getRight().getCommand();
      editor.forget();
      await(editor.execute(retry));
      editor.hear(CheckedPart.class, heard -> heard.running() != null);
      var token =
          editor
              .hear(ProgressParams.class, news -> is(news, WorkDoneProgressKind.begin))
              .getToken();
      editor.forget();
      editor.server.cancelProgress(new WorkDoneProgressCancelParams(token));
      assertThat(editor.diagnostics(URI))
          .extracting(found -> found.getCode().getLeft())
          .contains("stopped");
    }
  }

  private static boolean is(ProgressParams news, WorkDoneProgressKind kind) {
    return news.getValue().getLeft().getKind() == kind;
  }

  @Test
  void eachAssertionIsMarkedOnItsLineUntilTheTextChanges() throws Exception {
    String uri = folder.resolve("m.ml").toUri().toString();
    try (TestEditor editor = new TestEditor(folder, "{}")) {
      editor.open(uri, "let main x = assert (x + 1 > x);\n  assert (x <> 3)\n");
      assertThat(editor.diagnostics(uri)).isEmpty();
      Command mark = editor.action(uri, new Position(0, 0), "assertion").getLeft();
      assertThat(
              await(editor.documents.codeLens(new CodeLensParams(new TextDocumentIdentifier(uri))))
                  .get(0)
                  .getCommand())
          .isEqualTo(mark);
      assertThat(mark.getArguments().toString()).contains(uri);
      // On a busy machine, the workers may need longer to start than a goal is given by default.
      await(
          editor.execute(
              new Command("", mark.getCommand(), List.of(Map.of("uri", uri, "seconds", 60)))));
      List<Diagnostic> marks =
          editor
              .hear(PublishDiagnosticsParams.class, report -> !report.getDiagnostics().isEmpty())
              .getDiagnostics();
      assertThat(marks)
          .extracting(
              found -> found.getRange().getStart().getLine(),
              found -> found.getCode().getLeft(),
              Diagnostic::getSeverity)
          .containsExactly(
              tuple(0, "proved", DiagnosticSeverity.Information),
              tuple(1, "refuted", DiagnosticSeverity.Error));
      assertThat(marks.get(1).getMessage().getLeft()).contains("main 3");
      editor.hear(
          MessageParams.class,
          said -> said.getMessage().matches("m.ml: 1 proved, 1 refuted; .*unbounded.*"));
      editor.replace(uri, "x + 1", "x - 1");
      assertThat(editor.diagnostics(uri)).isEmpty();
    }
  }

  @Test
  void aClientMayAskToHearNothingOfAProgramUntilItIsMarked() throws Exception {
    String uri = folder.resolve("m.c").toUri().toString();
    try (TestEditor editor = new TestEditor(folder, "{}", "quietUntilMarked: true")) {
      editor.open(uri, "int main( {");
      editor.open(URI, EASY);
      editor.hear(PublishDiagnosticsParams.class, report -> report.getUri().equals(URI));
      assertThat(editor.heard(PublishDiagnosticsParams.class))
          .allMatch(report -> report.getUri().equals(URI));
      await(editor.execute(new Command("", "inkhorn.mark", List.of(uri))));
      assertThat(
              editor
                  .hear(PublishDiagnosticsParams.class, report -> report.getUri().equals(uri))
                  .getDiagnostics())
          .extracting(Diagnostic::getSeverity)
          .containsExactly(DiagnosticSeverity.Error);
      assertThat(editor.heard(CheckedPart.class)).isEmpty();
    }
  }

  @Test
  void markingEndsWhenItIsCancelledOrItsTextIsEdited() throws Exception {
    String uri = folder.resolve("m.ml").toUri().toString();
    var mark = new Command("", "inkhorn.mark", List.of(Map.of("uri", uri, "seconds", 1000)));
    try (TestEditor editor = new TestEditor(folder, TestEditor.MODERN)) {
      editor.open(
          uri,
          """
          let rec up n = if n <= 1 then 0 else if n mod 2 = 0 then up (n / 2) else up (3 * n + 1) + 1
          let main n = assert (up n < 1000000)
          """);
      editor.diagnostics(uri);
      for (boolean byEdit : List.of(false, true)) {
        editor.forget();
        var answer = editor.execute(mark);
        var token =
            editor
                .hear(ProgressParams.class, news -> news.toString().contains("Proving"))
                .getToken();
        if (byEdit) {
          editor.replace(uri, "main", "entry");
        } else {
          answer.cancel(true);
        }
        editor.hear(
            ProgressParams.class,
            news -> news.getToken().equals(token) && is(news, WorkDoneProgressKind.end));
        assertThat(editor.heard(MessageParams.class)).isEmpty();
      }
    }
  }
}
