package org.inkhorn.server.lsp;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.ResourceOperation;
import org.eclipse.lsp4j.SnippetTextEdit;
import org.eclipse.lsp4j.TextDocumentEdit;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.inkhorn.server.assist.script.Change;
import org.inkhorn.server.lsp.protocol.ClientAbilities;
import org.jspecify.annotations.Nullable;

/**
 * Writes edits for the client. Where it understands versions, each edit names the one that it was
 * made for, so that the client can refuse to apply it to another text.
 */
final class WorkspaceEdits {
  /** A file that is not open has no version. */
  record OfFile(String uri, @Nullable Integer version, List<TextEdit> edits) {}

  private final boolean versioned;

  WorkspaceEdits(ClientAbilities abilities) {
    this.versioned = abilities.takesVersionedEdits();
  }

  WorkspaceEdit of(EditorFile.Revision revision, Change change) {
    List<TextEdit> edits =
        change.splices().stream()
            .map(
                splice ->
                    new TextEdit(
                        revision.lines().range(splice.from(), splice.to()), splice.insert()))
            .toList();
    return of(List.of(new OfFile(revision.file().uri(), revision.version(), edits)));
  }

  WorkspaceEdit of(List<OfFile> files) {
    if (versioned) {
      return new WorkspaceEdit(files.stream().map(WorkspaceEdits::withVersion).toList());
    }
    Map<String, List<TextEdit>> changes = new LinkedHashMap<>();
    files.forEach(file -> changes.put(file.uri(), file.edits()));
    return new WorkspaceEdit(changes);
  }

  private static Either<TextDocumentEdit, ResourceOperation> withVersion(OfFile file) {
    return Either.forLeft(
        new TextDocumentEdit(
            new VersionedTextDocumentIdentifier(file.uri(), file.version()),
            file.edits().stream().map(Either::<TextEdit, SnippetTextEdit>forLeft).toList()));
  }
}
