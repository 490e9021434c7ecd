package org.inkhorn.server.document.files;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.inkhorn.workspace.interpreter.FileAccess;

/** Counts the changes to each file, on disk or in an editor, by where its path leads. */
public final class FileVersions {
  private final Map<Path, Long> changes = new ConcurrentHashMap<>();

  /** Call this once the new text can be read. */
  public void changed(Path real) {
    changes.merge(real, 1L, Long::sum);
  }

  /** The files that one command has read, and how new each was then. */
  public static final class Seen {
    public static final Seen NONE = new Seen(new FileVersions());

    private final FileVersions versions;
    private final Map<Path, Long> seen = new ConcurrentHashMap<>();

    public Seen(FileVersions versions) {
      this.versions = versions;
    }

    /** Call this before the file is read. */
    void add(Path file) {
      // A link may come to lead elsewhere, which is then told under its own name.
      for (Path name : List.of(FileAccess.real(file), file.toAbsolutePath().normalize())) {
        seen.putIfAbsent(name, versions.changes.getOrDefault(name, 0L));
      }
    }

    public void addAll(Seen other) {
      other.seen.forEach(seen::putIfAbsent);
    }

    public boolean isOutdated() {
      return seen.entrySet().stream()
          .anyMatch(
              file -> !file.getValue().equals(versions.changes.getOrDefault(file.getKey(), 0L)));
    }
  }
}
