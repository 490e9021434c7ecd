package org.inkhorn.workspace.interpreter;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.inkhorn.source.InputError;

/** Which files a script may read, and where their text comes from. */
public interface FileAccess {
  FileAccess ANYWHERE = file -> true;

  /** Allows only what lies beneath the folder once every link has been followed. */
  static FileAccess beneath(Path folder) {
    Path root = real(folder);
    return file -> real(file).startsWith(root);
  }

  /** The file need not exist. */
  boolean allows(Path file);

  /** Throws {@link InputError} unless the file is allowed. */
  default void require(Path file) {
    if (!allows(file)) {
      throw new InputError(null, file + ": this is outside the folder that is open");
    }
  }

  /** Whether it is an ordinary file that may be read. */
  default boolean isFile(Path file) {
    return allows(file) && Files.isRegularFile(file);
  }

  /** Throws {@link InputError} if the file is not allowed, or cannot be read. */
  default Input read(Path file) {
    require(file);
    return Input.read(file);
  }

  /** Where the path leads, through links too, whether or not there is a file yet. */
  static Path real(Path path) {
    int linksLeft = 40;
    Path known = path.toAbsolutePath();
    Path rest = known.getFileSystem().getPath("");
    while (true) {
      try {
        Path found = known.toRealPath().resolve(rest);
        // A way back out of a missing folder may come to another link.
        if (found.equals(found.normalize()) || linksLeft-- <= 0) {
          return found.normalize();
        }
        known = found.normalize();
        rest = known.getFileSystem().getPath("");
      } catch (IOException missing) {
        Path parent = known.getParent();
        if (parent == null) {
          return known.resolve(rest).normalize();
        }
        Path target = linksLeft > 0 ? target(known) : known;
        if (target.equals(known)) {
          rest = known.getName(known.getNameCount() - 1).resolve(rest);
          known = parent;
        } else {
          linksLeft--;
          known = target;
        }
      }
    }
  }

  /** What a link points at; any other path is its own target. */
  private static Path target(Path path) {
    try {
      return path.resolveSibling(Files.readSymbolicLink(path));
    } catch (IOException noLink) {
      return path;
    }
  }
}
