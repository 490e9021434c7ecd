package org.inkhorn.server.names;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.inkhorn.server.document.Documents;
import org.inkhorn.server.document.Snapshot;
import org.inkhorn.server.document.text.Span;
import org.inkhorn.server.names.index.Entity;
import org.inkhorn.server.names.index.FileIndex;
import org.inkhorn.server.names.index.IndexedText;
import org.inkhorn.server.names.index.Indexes;
import org.inkhorn.server.names.index.Occurrence;
import org.inkhorn.source.InputError;
import org.inkhorn.workspace.interpreter.Input;

/** A document and the files around it, as they are when one question is asked. */
final class Project {
  private final Documents documents;
  private final Indexes.Cache cache;
  private final Indexes indexes;
  private final FileIndex current;
  private final Map<Path, Snapshot> open = new LinkedHashMap<>();
  private final Map<Path, Optional<String>> texts = new HashMap<>();
  private final Map<Path, int[]> lineStarts = new HashMap<>();

  Project(Documents documents, Indexes.Cache cache, Snapshot snapshot) {
    this.documents = documents;
    this.cache = cache;
    documents.all().forEach(each -> open.put(Input.identity(each.path()), each.snapshot()));
    open.put(Input.identity(snapshot.path()), snapshot);
    this.indexes = new Indexes(cache, this::text);
    this.current = indexes.of(snapshot.path()).orElseThrow();
  }

  FileIndex current() {
    return current;
  }

  Indexes indexes() {
    return indexes;
  }

  /** The indexes that there would be with these texts, by the identities of their files. */
  Indexes after(Map<Path, String> changed) {
    return new Indexes(
        cache.copy(),
        file -> Optional.ofNullable(changed.get(Input.identity(file))).or(() -> text(file)));
  }

  Optional<String> text(Path file) {
    return texts.computeIfAbsent(Input.identity(file), identity -> read(file, identity));
  }

  private Optional<String> read(Path file, Path identity) {
    try {
      Snapshot snapshot = open.get(identity);
      return Optional.of(
          snapshot != null ? snapshot.text() : documents.read(file).source().verbatim());
    } catch (InputError unreadable) {
      return Optional.empty();
    }
  }

  boolean allows(Path file) {
    return documents.files().allows(file);
  }

  List<Path> openFiles() {
    return open.values().stream().map(Snapshot::path).toList();
  }

  Optional<Snapshot> snapshot(IndexedText source) {
    return Optional.ofNullable(open.get(source.file()));
  }

  /** An open file goes by the path that the editor has for it. */
  Path path(IndexedText source) {
    return snapshot(source).map(Snapshot::path).orElse(source.file());
  }

  /** These files, and all that they import, each once. */
  static List<FileIndex> withImports(Collection<FileIndex> files) {
    Map<Path, FileIndex> found = new LinkedHashMap<>();
    for (Deque<FileIndex> pending = new ArrayDeque<>(files); !pending.isEmpty(); ) {
      FileIndex file = pending.remove();
      if (found.putIfAbsent(file.source().file(), file) == null) {
        file.imports().forEach(each -> each.module().ifPresent(pending::add));
      }
    }
    return List.copyOf(found.values());
  }

  /** What the name may refer to, once a checked goal has had its say. */
  Referents referents(FileIndex file, Occurrence name) {
    Referents written = new Referents(name.candidates(), name.certain());
    return name.position() != Occurrence.Position.CASE
            || name.certain()
            || name.candidates().isEmpty()
        ? written
        : snapshot(file.source())
            .flatMap(snapshot -> CaseOrigins.of(name, file, snapshot))
            .map(found -> new Referents(found, true))
            .orElse(written);
  }

  /** If it is {@code certain}, the name refers to the one entity, or to none. */
  record Referents(List<Entity> entities, boolean certain) {
    Optional<Entity> only() {
      return entities.size() == 1 ? Optional.of(entities.get(0)) : Optional.empty();
    }
  }

  NameLocation locate(IndexedText source, Span span, boolean declares) {
    int[] starts = lineStarts.computeIfAbsent(source.file(), unused -> lineStarts(source));
    int found = Arrays.binarySearch(starts, span.start());
    int line = found >= 0 ? found : -found - 2;
    return new NameLocation(
        path(source),
        span,
        line,
        span.start() - starts[line],
        span.end() - starts[line],
        declares,
        source.origin() == IndexedText.Origin.LIBRARY);
  }

  /** Such as {@code lists.ih:12}, for a message. */
  String place(IndexedText source, Span span) {
    return source.file().getFileName() + ":" + (locate(source, span, false).line() + 1);
  }

  private static int[] lineStarts(IndexedText source) {
    String text = source.withPlainLineEnds();
    return IntStream.rangeClosed(0, text.length())
        .filter(offset -> offset == 0 || text.charAt(offset - 1) == '\n')
        .toArray();
  }
}
