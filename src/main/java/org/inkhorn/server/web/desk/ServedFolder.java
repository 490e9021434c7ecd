package org.inkhorn.server.web.desk;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.inkhorn.server.web.http.RequestRefusal;
import org.inkhorn.server.web.http.RequestRefusal.Reason;
import org.inkhorn.source.InputError;
import org.inkhorn.workspace.files.SafeFiles;
import org.inkhorn.workspace.interpreter.FileAccess;
import org.inkhorn.workspace.interpreter.Languages;

/** The folder beneath which the server reads and writes, and the names that the page has for it. */
public final class ServedFolder {
  static final int MOST_LISTED = 2000;

  /** A home folder may be served, and the menu must not wait for all of it. */
  private static final int MOST_VISITED = 50_000;

  /** The inputs, those nearest to the top first, and whether there may be more. */
  record Listing(List<String> names, boolean truncated) {}

  private final Path root;
  private final Optional<Path> start;
  private final FileAccess access;

  private ServedFolder(Path root, Optional<Path> start) {
    this.root = root;
    this.start = start;
    this.access = FileAccess.beneath(root);
  }

  /** A file stands for its folder, where its imports lie. Throws {@link InputError}. */
  public static ServedFolder at(Path path) {
    if (!Files.exists(path)) {
      throw new InputError(null, path + ": no such file or folder");
    }
    Path real;
    try {
      real = path.toRealPath();
    } catch (IOException failure) {
      throw new InputError(null, path + ": " + SafeFiles.reason(failure));
    }
    if (Files.isDirectory(real)) {
      return new ServedFolder(real, Optional.empty());
    }
    if (!Files.isRegularFile(real) || !Languages.isInput(real)) {
      throw new InputError(null, path + ": " + notAnInput().getMessage());
    }
    return new ServedFolder(Objects.requireNonNull(real.getParent()), Optional.of(real));
  }

  public Path root() {
    return root;
  }

  public FileAccess access() {
    return access;
  }

  /** The file that the page opens first. */
  Optional<String> start() {
    return start.map(this::nameOf);
  }

  /** Where a name leads, at the end of its symbolic links. There need be no file there yet. */
  Path locate(String name) {
    try {
      Path file = FileAccess.real(root.resolve(name));
      requireInside(file, name);
      return file;
    } catch (InvalidPathException invalid) {
      throw new RequestRefusal(Reason.MALFORMED, "that is not a path: " + invalid.getReason());
    }
  }

  /** As {@link #locate}, for a text in a language that Inkhorn reads. */
  Path locateInput(String name) {
    Path file = locate(name);
    if (!Languages.isInput(file)) {
      throw notAnInput();
    }
    return file;
  }

  private static RequestRefusal notAnInput() {
    return new RequestRefusal(
        Reason.UNAVAILABLE, "the name of a file to edit ends in .ih, .ml, .c or .smt2");
  }

  /** Links may change at any time, so this is asked again before each read and write. */
  void requireInside(Path file, String name) {
    if (!access.allows(file)) {
      throw new RequestRefusal(Reason.OUTSIDE, name + " is outside the folder that is served");
    }
  }

  String nameOf(Path file) {
    String name = root.relativize(file).toString().replace(File.separatorChar, '/');
    return BundledTexts.isBundled(name) ? "./" + name : name;
  }

  /** Leaves out what is hidden, and links: each file inside is there under its own name. */
  Listing list() {
    List<String> names = new ArrayList<>();
    int visited = 0;
    for (Deque<Path> folders = new ArrayDeque<>(List.of(root)); !folders.isEmpty(); ) {
      Path folder = folders.remove();
      String[] entries = Objects.requireNonNullElse(folder.toFile().list(), new String[0]);
      Arrays.sort(entries);
      for (String entry : entries) {
        if (++visited > MOST_VISITED || names.size() == MOST_LISTED) {
          return new Listing(names, true);
        }
        if (entry.startsWith(".")) {
          continue;
        }
        Path path = folder.resolve(entry);
        if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
          folders.add(path);
        } else if (Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)
            && Languages.isInput(path)) {
          names.add(nameOf(path));
        }
      }
    }
    return new Listing(names, false);
  }
}
