package org.inkhorn.server.lsp;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.inkhorn.server.document.Documents;
import org.inkhorn.server.lsp.protocol.ColumnUnit;
import org.inkhorn.server.lsp.protocol.FileUris;
import org.inkhorn.server.lsp.protocol.ProtocolErrors;
import org.inkhorn.source.Sources;
import org.inkhorn.workspace.interpreter.Input;
import org.inkhorn.workspace.interpreter.Languages;
import org.jspecify.annotations.Nullable;

/** The open documents, by the editor's URIs and by the engine's paths. */
final class EditorFiles {
  private static final Map<String, String> EXTENSION_OF_LANGUAGE =
      Map.of("ocaml", "ml", "c", "c", "smt2", "smt2", "smtlib", "smt2", "smt-lib", "smt2");

  private final Documents documents;
  private final ColumnUnit unit;
  private final Path home;
  private final Map<String, EditorFile> byUri = new ConcurrentHashMap<>();
  private int standIns;

  /** A text that is no file takes its imports from {@code home}. */
  EditorFiles(Documents documents, ColumnUnit unit, Path home) {
    this.documents = documents;
    this.unit = unit;
    this.home = home;
  }

  EditorFile open(String uri, @Nullable String language, int version, String text) {
    EditorFile file =
        new EditorFile(uri, documents.open(pathFor(uri, language), version, text), unit);
    byUri.put(uri, file);
    return file;
  }

  /**
   * The engine knows a document by its path. One that has no path, or that is open under another
   * URI too, gets a path at which there is no file.
   */
  private Path pathFor(String uri, @Nullable String language) {
    Optional<Path> named = FileUris.path(uri).filter(path -> path.getParent() != null);
    if (named.isPresent() && documents.find(named.get()).isEmpty()) {
      return named.get();
    }
    Path likeness = Path.of(uri.replaceAll("[?#].*", "").replaceAll("[^\\w.]", "_"));
    String extension =
        Languages.isInput(likeness)
            ? Sources.extension(likeness)
            : EXTENSION_OF_LANGUAGE.getOrDefault(String.valueOf(language), Languages.SCRIPT);
    standIns++;
    return named
        .map(Path::getParent)
        .orElse(home)
        .resolve("(untitled " + standIns + ")." + extension);
  }

  void close(EditorFile file) {
    byUri.remove(file.uri());
    documents.close(file.document().path());
  }

  Collection<EditorFile> all() {
    return List.copyOf(byUri.values());
  }

  /** A client may escape the same file's name in more than one way. */
  Optional<EditorFile> find(String uri) {
    return spelt(uri).or(() -> FileUris.path(uri).flatMap(this::at));
  }

  Optional<EditorFile> spelt(String uri) {
    return Optional.ofNullable(byUri.get(uri));
  }

  Optional<EditorFile> at(Path path) {
    Collection<EditorFile> files = all();
    return files.stream()
        .filter(file -> file.document().path().equals(path))
        .findFirst()
        .or(
            () ->
                files.stream()
                    .filter(
                        file -> Input.identity(file.document().path()).equals(Input.identity(path)))
                    .findFirst());
  }

  EditorFile require(@Nullable TextDocumentIdentifier document) {
    return require(ProtocolErrors.required(document, "textDocument").getUri());
  }

  EditorFile require(@Nullable String uri) {
    return find(ProtocolErrors.required(uri, "uri"))
        .orElseThrow(() -> ProtocolErrors.invalid(uri + " is not open"));
  }

  String uriOf(Path path) {
    return at(path)
        .map(EditorFile::uri)
        .orElseGet(() -> path.toAbsolutePath().normalize().toUri().toString());
  }
}
