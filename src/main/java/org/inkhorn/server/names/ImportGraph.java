package org.inkhorn.server.names;

import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Sources;
import org.inkhorn.syntax.parse.Lexer;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.workspace.interpreter.Input;
import org.inkhorn.workspace.interpreter.Languages;
import org.inkhorn.workspace.interpreter.StandardLibrary;

/** Finds the scripts that import a file, among those that are open and those in some folders. */
final class ImportGraph {
  static final int MOST_ENTRIES = 100_000;

  /** {@code complete} is false if the folders were too large to look through. */
  record Importers(List<Path> files, boolean complete) {}

  /** The paths that a script on disk imports, for as long as its size and time are these. */
  private record Scanned(List<Object> stamp, List<String> imports) {}

  private final Map<Path, Scanned> scanned = new ConcurrentHashMap<>();

  /** Those that import it through other files count too. */
  Importers of(
      Path imported,
      Collection<Path> open,
      List<Path> folders,
      Function<Path, Optional<String>> texts) {
    Map<Path, List<String>> imports = new LinkedHashMap<>();
    open.stream().filter(Languages::isScript).forEach(f -> imports.put(f, importsOf(f, texts)));
    Walk walk = new Walk(imports, texts);
    for (Path folder : folders) {
      try {
        Files.walkFileTree(Input.identity(folder), walk);
      } catch (IOException unreadable) {
        walk.entries = MOST_ENTRIES;
      }
    }
    scanned.keySet().retainAll(imports.keySet());
    Map<Path, List<Path>> edges = new LinkedHashMap<>();
    imports.forEach((file, paths) -> edges.put(file, resolved(file, paths)));
    Set<Path> reached = new HashSet<>(Set.of(imported));
    List<Path> importers = new ArrayList<>();
    for (int known = -1; known < importers.size(); ) {
      known = importers.size();
      edges.forEach(
          (file, targets) -> {
            if (targets.stream().anyMatch(reached::contains) && reached.add(Input.identity(file))) {
              importers.add(file);
            }
          });
    }
    return new Importers(importers, walk.entries < MOST_ENTRIES);
  }

  private static List<Path> resolved(Path file, List<String> paths) {
    Path folder = Objects.requireNonNullElse(file.getParent(), Path.of(""));
    List<Path> targets = new ArrayList<>();
    for (String path : paths) {
      try {
        targets.add(
            StandardLibrary.isMeantBy(path, folder)
                ? Input.resolve(Path.of(""), path, null)
                : Input.identity(Input.resolve(folder, path, null)));
      } catch (InputError invalidPath) {
        // It imports nothing.
      }
    }
    return targets;
  }

  private static List<String> importsOf(Path file, Function<Path, Optional<String>> texts) {
    String text = texts.apply(file).orElse("");
    List<Token> tokens = text.contains("import") ? Lexer.tokens(Sources.of("", text)) : List.of();
    List<String> paths = new ArrayList<>();
    for (int i = 1; i < tokens.size(); i++) {
      if (tokens.get(i - 1).is("import") && tokens.get(i).kind() == Token.Kind.STRING) {
        paths.add(tokens.get(i).text());
      }
    }
    return paths;
  }

  /** Passes over hidden folders, such as that of a version control system. */
  private final class Walk extends SimpleFileVisitor<Path> {
    private final Map<Path, List<String>> imports;
    private final Function<Path, Optional<String>> texts;
    private int depth;
    private int entries;

    Walk(Map<Path, List<String>> imports, Function<Path, Optional<String>> texts) {
      this.imports = imports;
      this.texts = texts;
    }

    @Override
    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
      String name = String.valueOf(folder.getFileName());
      if (depth > 0 && (name.startsWith(".") || name.equals("node_modules"))) {
        return FileVisitResult.SKIP_SUBTREE;
      }
      depth++;
      return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult postVisitDirectory(Path folder, IOException failure) {
      depth--;
      return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
      if (Languages.isScript(file) && !imports.containsKey(file) && Files.isRegularFile(file)) {
        List<Object> stamp = List.of(attributes.size(), attributes.lastModifiedTime());
        Scanned known = scanned.get(file);
        if (known == null || !known.stamp().equals(stamp) || attributes.isSymbolicLink()) {
          known = new Scanned(stamp, importsOf(file, texts));
          scanned.put(file, known);
        }
        imports.put(file, known.imports());
      }
      return ++entries < MOST_ENTRIES ? FileVisitResult.CONTINUE : FileVisitResult.TERMINATE;
    }

    @Override
    public FileVisitResult visitFileFailed(Path file, IOException failure) {
      return FileVisitResult.CONTINUE;
    }
  }
}
