package org.inkhorn.server.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.inkhorn.server.lsp.LspDocumentsTest.NAT;
import static org.inkhorn.server.lsp.LspDocumentsTest.NATURAL;
import static org.inkhorn.server.lsp.TestEditor.await;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LspNamesTest {
  private static final String USER = "import \"nat.ih\".\n" + NATURAL;

  @TempDir Path folder;
  private String imported;
  private String uri;
  private TextDocumentIdentifier document;

  @BeforeEach
  void writeTheImport() throws Exception {
    Path file = Files.writeString(folder.resolve("nat.ih"), "\uFEFF/* 😀 */ " + NAT);
    imported = file.toUri().toString();
    uri = folder.resolve("user.ih").toUri().toString();
    document = new TextDocumentIdentifier(uri);
  }

  private Location definition(TestEditor editor, String name) throws Exception {
    return await(editor.documents.definition(new DefinitionParams(document, editor.at(uri, name))))
        .getLeft()
        .get(0);
  }

  @Test
  void namesAreFoundInAFileThatIsNotOpen() throws Exception {
    try (TestEditor editor = new TestEditor(folder, "{general: {positionEncodings: ['utf-8']}}")) {
      editor.open(uri, USER);
      Location declared =
          new Location(imported, new Range(new Position(0, 21), new Position(0, 24)));
      assertThat(definition(editor, "Nat(")).isEqualTo(declared);
      var asked =
          new ReferenceParams(document, editor.at(uri, "Nat("), new ReferenceContext(false));
      assertThat(List.<Location>copyOf(await(editor.documents.references(asked))))
          .hasSize(4)
          .contains(new Location(uri, editor.range(uri, "Nat")))
          .doesNotContain(declared);
      assertThat(editor.hover(uri, editor.at(uri, "Nat(")).getContents().getRight().getValue())
          .contains("inductive Nat(Int)");
    }
  }

  @Test
  void aDefinitionInTheStandardLibraryIsAFileThatCanBeOpened() throws Exception {
    try (TestEditor editor = new TestEditor(folder, "{}")) {
      editor.open(uri, "import \"std:list\".\nlemma l: append(xs, Nil) = xs.\n");
      Location found = definition(editor, "append");
      Position start = found.getRange().getStart();
      assertThat(
              Files.readAllLines(Path.of(URI.create(found.getUri())))
                  .get(start.getLine())
                  .substring(start.getCharacter()))
          .startsWith("append");
    }
  }

  @Test
  void aRenameEditsEveryFileAndNamesTheVersionsOfThoseThatAreOpen() throws Exception {
    try (TestEditor editor = new TestEditor(folder, TestEditor.MODERN)) {
      editor.open(uri, USER);
      Position name = editor.at(uri, "Nat(");
      assertThat(
              await(editor.documents.prepareRename(new PrepareRenameParams(document, name)))
                  .getSecond()
                  .getRange())
          .isEqualTo(editor.range(uri, "Nat"));
      WorkspaceEdit edit =
          await(editor.documents.rename(new RenameParams(document, name, "Whole")));
      assertThat(edit.getDocumentChanges())
          .extracting(file -> file.getLeft().getTextDocument().getVersion())
          .containsExactlyInAnyOrder(1, null);
      Map<String, List<TextEdit>> edits = TestEditor.byUri(edit);
      assertThat(TestEditor.edited(USER, edits.get(uri))).isEqualTo(USER.replace("Nat", "Whole"));
      assertThat(TestEditor.edited("/* 😀 */ " + NAT, edits.get(imported)))
          .isEqualTo("/* 😀 */ " + NAT.replace("Nat", "Whole"));
      assertThatThrownBy(() -> await(editor.documents.rename(new RenameParams(document, name, ""))))
          .cause()
          .isInstanceOfSatisfying(
              ResponseErrorException.class,
              refusal -> assertThat(refusal.getResponseError().getCode()).isEqualTo(-32803));
    }
  }

  @Test
  @SuppressWarnings("deprecation")
  void theOutlineIsNestedOnlyForAClientThatAsks() throws Exception {
    var asked = new DocumentSymbolParams(document);
    try (TestEditor editor = new TestEditor(folder, TestEditor.MODERN)) {
      editor.open(uri, NAT);
      DocumentSymbol nat = await(editor.documents.documentSymbol(asked)).get(0).getRight();
      assertThat(nat.getSelectionRange()).isEqualTo(editor.range(uri, "Nat"));
      assertThat(nat.getChildren())
          .extracting(DocumentSymbol::getName)
          .containsExactly("zero", "succ");
    }
    try (TestEditor editor = new TestEditor(folder, "{}")) {
      editor.open(uri, NAT);
      assertThat(await(editor.documents.documentSymbol(asked)))
          .extracting(entry -> entry.getLeft().getContainerName() + "/" + entry.getLeft().getName())
          .containsExactly("null/Nat", "Nat/zero", "Nat/succ");
    }
  }

  @Test
  void completionKnowsTheGoalOfTextThatWasJustTyped() throws Exception {
    try (TestEditor editor = new TestEditor(folder, "{}")) {
      editor.open(uri, USER);
      editor.replace(uri, "IH1 to a2", "IH");
      Range word = editor.range(uri, "IH");
      assertThat(
              await(editor.documents.completion(new CompletionParams(document, word.getEnd())))
                  .getRight()
                  .getItems())
          .extracting((CompletionItem item) -> item.getTextEdit().getLeft())
          .contains(new TextEdit(word, "IH1"));
    }
  }
}
