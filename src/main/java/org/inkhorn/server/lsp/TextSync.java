package org.inkhorn.server.lsp;

import static org.inkhorn.server.lsp.protocol.ProtocolErrors.required;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.FileEvent;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.inkhorn.server.document.Documents;
import org.inkhorn.server.document.text.Span;
import org.inkhorn.server.document.text.TextEdit;
import org.inkhorn.server.lsp.protocol.ColumnUnit;
import org.inkhorn.server.lsp.protocol.FileUris;
import org.inkhorn.server.lsp.protocol.LineIndex;
import org.jspecify.annotations.Nullable;

/** Keeps the engine's texts the same as the editor's, and tells it of files that change on disk. */
final class TextSync {
  private final Documents documents;
  private final EditorFiles files;
  private final CheckReports reports;
  private final LongWork longWork;
  private final ColumnUnit unit;

  TextSync(
      Documents documents,
      EditorFiles files,
      CheckReports reports,
      LongWork longWork,
      ColumnUnit unit) {
    this.documents = documents;
    this.files = files;
    this.reports = reports;
    this.longWork = longWork;
    this.unit = unit;
  }

  @JsonNotification("textDocument/didOpen")
  void didOpen(DidOpenTextDocumentParams parameters) {
    TextDocumentItem item = required(parameters.getTextDocument(), "textDocument");
    String uri = required(item.getUri(), "uri");
    String text = required(item.getText(), "text");
    files.spelt(uri).ifPresent(this::close);
    reports.opened(files.open(uri, item.getLanguageId(), item.getVersion(), text));
  }

  @JsonNotification("textDocument/didChange")
  void didChange(DidChangeTextDocumentParams parameters) {
    EditorFile file = files.require(parameters.getTextDocument());
    EditorFile.Revision before = file.now();
    List<TextEdit> edits = new ArrayList<>();
    String text = before.lines().text();
    for (TextDocumentContentChangeEvent change :
        required(parameters.getContentChanges(), "contentChanges")) {
      String inserted = required(required(change, "contentChanges").getText(), "text");
      Span span =
          change.getRange() == null
              ? new Span(0, text.length())
              : (edits.isEmpty() ? before.lines() : new LineIndex(text, unit))
                  .span(change.getRange());
      edits.add(new TextEdit(span, inserted));
      text = text.substring(0, span.start()) + inserted + text.substring(span.end());
    }
    int version =
        Objects.requireNonNullElse(parameters.getTextDocument().getVersion(), before.version() + 1);
    if (parameters.getContentChanges().stream().anyMatch(change -> change.getRange() == null)) {
      file.document().replace(version, text);
    } else {
      file.document().edit(version, edits);
    }
    longWork.outdate(file);
    reports.changed(file);
  }

  @JsonNotification("textDocument/didClose")
  void didClose(DidCloseTextDocumentParams parameters) {
    close(files.require(parameters.getTextDocument()));
  }

  private void close(EditorFile file) {
    longWork.outdate(file);
    reports.closed(file);
    files.close(file);
  }

  @JsonNotification("textDocument/didSave")
  void didSave(DidSaveTextDocumentParams parameters) {
    changedOnDisk(required(parameters.getTextDocument(), "textDocument").getUri());
  }

  @JsonNotification("workspace/didChangeWatchedFiles")
  void didChangeWatchedFiles(DidChangeWatchedFilesParams parameters) {
    for (FileEvent event : required(parameters.getChanges(), "changes")) {
      changedOnDisk(required(event, "changes").getUri());
    }
  }

  private void changedOnDisk(@Nullable String uri) {
    FileUris.path(required(uri, "uri")).ifPresent(documents::changedOnDisk);
  }
}
