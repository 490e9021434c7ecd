package org.inkhorn.server.names.index;

import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.inkhorn.frontend.Frontend;
import org.inkhorn.server.names.index.IndexedText.Origin;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Sources;
import org.inkhorn.workspace.interpreter.Input;
import org.inkhorn.workspace.interpreter.StandardLibrary;

/**
 * The indexes of files and their imports, as they are at one moment. Each file is read once. An
 * index from an earlier moment is used again if its text and its imports are the same. Not for
 * several threads, though they may share a {@link Cache}.
 */
public final class Indexes {
  /** The name under which the tactics that need no import are shown. */
  private static final String TACTICS = StandardLibrary.SCHEME + "tactics";

  private static final int DEEPEST = 200;

  /** The latest index of each file. */
  public static final class Cache {
    private static final int MOST_FILES = 500;

    private final Map<Path, FileIndex> latest = new ConcurrentHashMap<>();

    public Cache copy() {
      Cache copy = new Cache();
      copy.latest.putAll(latest);
      return copy;
    }

    private void keep(FileIndex index) {
      if (latest.size() >= MOST_FILES) {
        latest.clear();
      }
      latest.put(index.source().file(), index);
    }
  }

  /** Indexed on first use. */
  private static final class Standard {
    static final FileIndex INDEX =
        ScriptIndexer.of(libraryText(TACTICS), path -> Optional.empty(), Optional.empty());
  }

  private final Cache cache;
  private final Function<Path, Optional<String>> texts;
  private final Map<Path, Optional<FileIndex>> read = new HashMap<>();
  private final Set<Path> reading = new HashSet<>();

  /** {@code texts} gives nothing for a file that cannot be read. */
  public Indexes(Cache cache, Function<Path, Optional<String>> texts) {
    this.cache = cache;
    this.texts = texts;
  }

  public static FileIndex standardTactics() {
    return Standard.INDEX;
  }

  /** The text of {@code std:list} and its like, and that of the standard tactics. */
  public static Optional<IndexedText> library(String name) {
    boolean exists =
        name.equals(TACTICS)
            || StandardLibrary.PARTS.stream()
                .anyMatch(p -> name.equals(StandardLibrary.SCHEME + p));
    return exists ? Optional.of(libraryText(name)) : Optional.empty();
  }

  private static IndexedText libraryText(String name) {
    String text =
        name.equals(TACTICS)
            ? Sources.bundled("tactics/standard.ih").text()
            : StandardLibrary.source(name.substring(StandardLibrary.SCHEME.length())).text();
    // Windows allows no colon in a path.
    Path file = Path.of(File.separatorChar == '/' ? name : name.replace(':', '-'));
    return new IndexedText(file, text, Origin.LIBRARY);
  }

  /** Empty if the file cannot be read, or imports itself. */
  public Optional<FileIndex> of(Path file) {
    Path identity = Input.identity(file);
    Optional<FileIndex> known = read.getOrDefault(identity, Optional.empty());
    if (read.containsKey(identity) || reading.size() >= DEEPEST || !reading.add(identity)) {
      return known;
    }
    Optional<FileIndex> index = texts.apply(file).map(text -> index(file, identity, text));
    reading.remove(identity);
    read.put(identity, index);
    return index;
  }

  private FileIndex index(Path file, Path identity, String text) {
    Path folder = Objects.requireNonNullElse(file.getParent(), Path.of(""));
    Optional<FileIndex> cached = current(identity, text, folder);
    if (cached.isPresent()) {
      return cached.get();
    }
    FileIndex index;
    try {
      Input input = Input.of(file, Sources.of(file.toString(), text));
      Optional<Frontend> frontend = input.frontend();
      index =
          frontend.isPresent()
              ? ForeignIndexer.of(
                  new IndexedText(identity, text, Origin.FOREIGN), input.source(), frontend.get())
              : script(new IndexedText(identity, text, Origin.SCRIPT), folder);
    } catch (InputError unknownLanguage) {
      index = script(new IndexedText(identity, "", Origin.FOREIGN), folder);
    }
    cache.keep(index);
    return index;
  }

  private FileIndex script(IndexedText text, Path folder) {
    return ScriptIndexer.of(
        text, path -> imported(folder, path), Optional.of(standardTactics().names()));
  }

  @SuppressWarnings("ReferenceEquality") // An import that has changed has a new index.
  private Optional<FileIndex> current(Path identity, String text, Path folder) {
    return Optional.ofNullable(cache.latest.get(identity))
        .filter(index -> index.source().text().equals(text))
        .filter(
            index ->
                index.imports().stream()
                    .allMatch(
                        each ->
                            each.module().orElse(null)
                                == imported(folder, each.path()).orElse(null)));
  }

  private Optional<FileIndex> imported(Path folder, String path) {
    if (StandardLibrary.isMeantBy(path, folder)) {
      return path.equals(TACTICS) ? Optional.empty() : library(path).map(t -> ofLibrary(t, folder));
    }
    try {
      return of(Input.resolve(folder, path, null));
    } catch (InputError invalidPath) {
      return Optional.empty();
    }
  }

  private FileIndex ofLibrary(IndexedText text, Path folder) {
    FileIndex index =
        current(text.file(), text.text(), folder).orElseGet(() -> script(text, folder));
    cache.keep(index);
    return index;
  }
}
