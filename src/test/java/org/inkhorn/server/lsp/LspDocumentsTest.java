package org.inkhorn.server.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.FileChangeType;
import org.eclipse.lsp4j.FileEvent;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.RegistrationParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Text goes in, and diagnostics and goals come out. */
class LspDocumentsTest {
  static final String NAT =
      "inductive Nat(Int)\n  | zero: Nat(0)\n  | succ: Nat(n + 1) :- Nat(n).\n";
  static final String NATURAL =
      """
      lemma natural: Nat(n) ==> n >= 0.
        induct a1
        unfold a1
        case zero
          valid
        case succ
          apply IH1 to a2
          valid
      qed
      """;
  private static final String URI = "untitled:Untitled-1";

  @TempDir Path folder;

  @Test
  void diagnosticsFollowUnsavedTextAndAreClearedOnClose() throws Exception {
    try (TestEditor editor = new TestEditor(folder, TestEditor.MODERN)) {
      editor.open(URI, NAT + NATURAL);
      assertThat(editor.diagnostics(URI)).isEmpty();
      editor.replace(URI, "apply IH1 to a2", "apply IH1 to a7");
      assertThat(editor.diagnostics(URI))
          .extracting(Diagnostic::getSeverity, Diagnostic::getRange)
          .containsExactly(tuple(DiagnosticSeverity.Error, editor.range(URI, "a7")));
      editor.send(
          URI, new TextDocumentContentChangeEvent("lemma l: x > 0 ==> x >= 0.\nsorry\nqed"));
      assertThat(editor.diagnostics(URI))
          .extracting(Diagnostic::getSeverity, found -> found.getCode().getLeft())
          .containsExactly(tuple(DiagnosticSeverity.Warning, "sorry"));
      editor.forget();
      editor.documents.didClose(new DidCloseTextDocumentParams(new TextDocumentIdentifier(URI)));
      editor.hear(PublishDiagnosticsParams.class, report -> report.getDiagnostics().isEmpty());
    }
  }

  @Test
  void aFalseClaimShowsItsCounterexample() throws Exception {
    try (TestEditor editor = new TestEditor(folder, "{}")) {
      editor.open(URI, NAT + "lemma wrong: Nat(n) ==> n != 2.\n");
      editor.hear(
          PublishDiagnosticsParams.class,
          report ->
              report.getDiagnostics().stream()
                  .anyMatch(
                      found ->
                          found.getCode().getLeft().equals("counterexample")
                              && found.getMessage().getLeft().contains("n = 2")));
    }
  }

  @ParameterizedTest
  @CsvSource({"utf-8, 30", "utf-16, 27", "utf-32, 26"})
  void columnsAreInTheAgreedUnitWhateverEndsTheLines(String unit, int start) throws Exception {
    try (TestEditor editor =
        new TestEditor(folder, "{general: {positionEncodings: [odd, '" + unit + "']}}")) {
      assertThat(editor.offered.getPositionEncoding()).isEqualTo(unit);
      editor.open(URI, "\uFEFF-- one\r\n-- two\r/* é😀 */ inductive P(Int, Imt) | p: P(0, 0).\n");
      Range wrong = new Range(new Position(2, start), new Position(2, start + 3));
      assertThat(editor.diagnostics(URI)).extracting(Diagnostic::getRange).containsExactly(wrong);
      // The second change counts in the text that the first one leaves.
      editor.send(
          URI,
          new TextDocumentContentChangeEvent(
              new Range(new Position(1, 0), new Position(1, 0)), "\r\n"),
          new TextDocumentContentChangeEvent(
              new Range(new Position(3, start + 1), new Position(3, start + 2)), "n"));
      assertThat(editor.diagnostics(URI)).isEmpty();
    }
  }

  @Test
  void aHoverOnATacticShowsItsGoalInTheClientsFormat() throws Exception {
    for (String capabilities : List.of(TestEditor.MODERN, "{}")) {
      try (TestEditor editor = new TestEditor(folder, capabilities)) {
        editor.open(URI, NAT + NATURAL);
        MarkupContent shown = editor.hover(URI, editor.at(URI, "apply")).getContents().getRight();
        assertThat(shown.getValue()).contains("IH1", "a2", "Nat(n - 1)");
        boolean plain = capabilities.equals("{}");
        assertThat(shown.getKind()).isEqualTo(plain ? "plaintext" : "markdown");
        assertThat(shown.getValue().startsWith("```")).isEqualTo(!plain);
        assertThat(editor.hover(URI, new Position(99, 0))).isNull();
      }
    }
  }

  @Test
  void theGoalsAreAsTheManualShowsThem() throws Exception {
    Matcher example =
        Pattern.compile("(?s)### The goals at a position.*?```ih\n(.*?)```.*?```json(.*?)```")
            .matcher(Files.readString(Path.of("docs/editors.md")));
    assertThat(example.find()).isTrue();
    try (TestEditor editor = new TestEditor(folder, "{}")) {
      editor.open(URI, example.group(1));
      JsonObject shown = JsonParser.parseString(example.group(2)).getAsJsonObject();
      JsonObject goals = editor.goals(URI, new Position(4, 11));
      shown
          .keySet()
          .forEach(field -> assertThat(goals.get(field)).as(field).isEqualTo(shown.get(field)));
      assertThat(goals.get("text").getAsString()).contains("IH1");
      assertThat(goals.get("tree").toString())
          .contains("\"status\":\"open\"", "\"range\":{\"start\"");
    }
  }

  @Test
  void anImportCountsAsItIsInTheEditorAndElseAsItIsOnDisk() throws Exception {
    Path odd = Files.createDirectory(folder.resolve("a b+é%"));
    Path nat = Files.writeString(odd.resolve("nat.ih"), NAT);
    String imported = nat.toUri().toString();
    String user = odd.resolve("user.ih").toUri().toString().replace("+", "%2B");
    try (TestEditor editor = new TestEditor(folder, TestEditor.MODERN)) {
      editor.hear(RegistrationParams.class, asked -> asked.toString().contains("**/*.{ih,"));
      editor.open(user, "import \"nat.ih\".\n" + NATURAL);
      assertThat(editor.diagnostics(user)).isEmpty();

      editor.open(imported, NAT);
      editor.replace(imported, "Nat(0)", "Nat(-1)");
      awaitErrors(editor, user, true);
      editor.documents.didClose(
          new DidCloseTextDocumentParams(new TextDocumentIdentifier(imported)));
      awaitErrors(editor, user, false);

      Files.writeString(nat, NAT.replace("Nat(0)", "Nat(-1)"));
      editor.documents.didSave(new DidSaveTextDocumentParams(new TextDocumentIdentifier(imported)));
      awaitErrors(editor, user, true);
      Files.writeString(nat, NAT);
      editor
          .server
          .getWorkspaceService()
          .didChangeWatchedFiles(
              new DidChangeWatchedFilesParams(
                  List.of(new FileEvent(imported, FileChangeType.Changed))));
      awaitErrors(editor, user, false);
      Files.delete(nat);
      awaitErrors(editor, user, true);
    }
  }

  /** Waits until the last report on the file has some diagnostics, or none. */
  private static void awaitErrors(TestEditor editor, String uri, boolean some) throws Exception {
    editor.hear(
        PublishDiagnosticsParams.class,
        unused ->
            editor.heard(PublishDiagnosticsParams.class).stream()
                .filter(report -> report.getUri().equals(uri))
                .reduce((earlier, later) -> later)
                .filter(report -> report.getDiagnostics().isEmpty() != some)
                .isPresent());
  }
}
