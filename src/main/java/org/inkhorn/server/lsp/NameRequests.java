package org.inkhorn.server.lsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.DocumentHighlightKind;
import org.eclipse.lsp4j.DocumentHighlightParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.PrepareRenameResult;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.inkhorn.server.document.Snapshot;
import org.inkhorn.server.lsp.protocol.ClientAbilities;
import org.inkhorn.server.lsp.protocol.LineIndex;
import org.inkhorn.server.lsp.protocol.ProtocolErrors;
import org.inkhorn.server.lsp.protocol.RequestThreads;
import org.inkhorn.server.names.Completions;
import org.inkhorn.server.names.FileEdits;
import org.inkhorn.server.names.Names;
import org.inkhorn.server.names.OutlineEntry;
import org.inkhorn.server.names.RenameRefused;
import org.inkhorn.server.names.RenameTarget;
import org.inkhorn.shell.Suggestion;
import org.jspecify.annotations.Nullable;

/** Definitions, references, renaming, the outline and completion. */
final class NameRequests {
  private final EditorFiles files;
  private final Names names;
  private final NameLocations locations;
  private final RequestThreads threads;
  private final ClientAbilities abilities;

  NameRequests(
      EditorFiles files,
      Names names,
      NameLocations locations,
      RequestThreads threads,
      ClientAbilities abilities) {
    this.files = files;
    this.names = names;
    this.locations = locations;
    this.threads = threads;
    this.abilities = abilities;
  }

  private interface Question<T> {
    T ask(Snapshot snapshot, int offset, EditorFile.Revision asked);
  }

  /** Atoms and hypotheses are known only from the goal, so this lets the checker get there. */
  private <T> CompletableFuture<T> at(TextDocumentPositionParams place, Question<T> question) {
    EditorFile.Revision asked = files.require(place.getTextDocument()).now();
    int offset = asked.lines().offset(place.getPosition());
    return threads.answer(
        () -> {
          try {
            return question.ask(asked.checkedAt(offset), offset, asked);
          } catch (RenameRefused refusal) {
            throw ProtocolErrors.refused(refusal.getMessage());
          }
        });
  }

  @JsonRequest("textDocument/definition")
  CompletableFuture<List<Location>> definition(DefinitionParams parameters) {
    return at(
        parameters,
        (snapshot, offset, asked) ->
            locations.of(names.definition(snapshot, offset).stream().toList()));
  }

  @JsonRequest("textDocument/references")
  CompletableFuture<List<Location>> references(ReferenceParams parameters) {
    boolean withDeclaration =
        parameters.getContext() == null || parameters.getContext().isIncludeDeclaration();
    return at(
        parameters,
        (snapshot, offset, asked) ->
            locations.of(names.references(snapshot, offset, withDeclaration)));
  }

  @JsonRequest("textDocument/documentHighlight")
  CompletableFuture<List<DocumentHighlight>> highlights(DocumentHighlightParams parameters) {
    return at(
        parameters,
        (snapshot, offset, asked) ->
            names.highlights(snapshot, offset).stream()
                .map(
                    place ->
                        new DocumentHighlight(
                            NameLocations.range(place, asked.lines()),
                            place.declares()
                                ? DocumentHighlightKind.Write
                                : DocumentHighlightKind.Read))
                .toList());
  }

  @JsonRequest("textDocument/prepareRename")
  CompletableFuture<PrepareRenameResult> prepareRename(PrepareRenameParams parameters) {
    return at(
        parameters,
        (snapshot, offset, asked) -> {
          RenameTarget target = names.prepareRename(snapshot, offset);
          return new PrepareRenameResult(asked.lines().range(target.span()), target.name());
        });
  }

  @JsonRequest("textDocument/rename")
  CompletableFuture<WorkspaceEdit> rename(RenameParams parameters) {
    String name = ProtocolErrors.required(parameters.getNewName(), "newName");
    return at(
        parameters,
        (snapshot, offset, asked) ->
            new WorkspaceEdits(abilities)
                .of(names.rename(snapshot, offset, name).stream().map(this::edits).toList()));
  }

  private WorkspaceEdits.OfFile edits(FileEdits file) {
    // Not every client checks versions, and an edit of another text would garble it.
    if (files
        .at(file.file())
        .filter(open -> !open.now().lines().text().equals(file.text()))
        .isPresent()) {
      throw ProtocolErrors.outdated();
    }
    // An editor that opens a file takes the byte-order mark off it.
    int skipped = file.version() == null && file.text().startsWith("\uFEFF") ? 1 : 0;
    LineIndex lines = new LineIndex(file.text().substring(skipped), abilities.columnUnit());
    return new WorkspaceEdits.OfFile(
        files.uriOf(file.file()),
        file.version(),
        file.edits().stream()
            .map(
                edit ->
                    new TextEdit(
                        lines.range(edit.span().start() - skipped, edit.span().end() - skipped),
                        edit.text()))
            .toList());
  }

  @JsonRequest("textDocument/documentSymbol")
  CompletableFuture<List<?>> outline(DocumentSymbolParams parameters) {
    EditorFile.Revision asked = files.require(parameters.getTextDocument()).now();
    return threads.answer(
        () -> {
          List<OutlineEntry> entries = names.outline(asked.snapshot());
          return abilities.nestsSymbols()
              ? nested(entries, asked.lines())
              : flat(entries, null, asked).toList();
        });
  }

  private static List<DocumentSymbol> nested(List<OutlineEntry> entries, LineIndex lines) {
    return entries.stream()
        .map(
            entry ->
                new DocumentSymbol(
                    entry.name(),
                    NameIcons.inOutline(entry.kind()),
                    lines.range(entry.span()),
                    lines.range(entry.nameSpan()),
                    entry.detail(),
                    nested(entry.children(), lines)))
        .toList();
  }

  @SuppressWarnings("deprecation") // It is all that an old client understands.
  private static Stream<SymbolInformation> flat(
      List<OutlineEntry> entries, @Nullable String container, EditorFile.Revision asked) {
    return entries.stream()
        .flatMap(
            entry ->
                Stream.concat(
                    Stream.of(
                        new SymbolInformation(
                            entry.name(),
                            NameIcons.inOutline(entry.kind()),
                            new Location(asked.file().uri(), asked.lines().range(entry.span())),
                            container)),
                    flat(entry.children(), entry.name(), asked)));
  }

  @JsonRequest("textDocument/completion")
  CompletableFuture<CompletionList> completion(CompletionParams parameters) {
    return at(
        parameters,
        (snapshot, offset, asked) -> {
          Completions found = names.complete(snapshot, offset);
          Range word = asked.lines().range(found.span());
          List<CompletionItem> items = new ArrayList<>();
          for (Suggestion suggestion : found.suggestions()) {
            CompletionItem item = new CompletionItem(suggestion.text());
            item.setKind(NameIcons.inCompletion(suggestion.kind()));
            item.setDetail(suggestion.detail().isEmpty() ? null : suggestion.detail());
            item.setSortText(String.format(Locale.ROOT, "%06d", items.size()));
            item.setTextEdit(Either.forLeft(new TextEdit(word, suggestion.text())));
            items.add(item);
          }
          return new CompletionList(false, items);
        });
  }
}
