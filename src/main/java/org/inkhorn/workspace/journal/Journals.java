package org.inkhorn.workspace.journal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.inkhorn.source.InputError;
import org.inkhorn.workspace.files.SafeFiles;

/** The folder of journals: those that REPLs have left behind. */
public final class Journals {
  static final int MOST_KEPT = 50;
  static final Duration LONGEST_KEPT = Duration.ofDays(90);

  private Journals() {}

  /** A journal that no REPL was using, and what it said then. */
  public record Left(
      Path path, Instant time, Path folder, Optional<Path> file, Optional<String> latest) {
    JournalFile take() throws IOException {
      JournalFile taken = Files.exists(path) ? JournalFile.take(path) : null;
      if (taken == null) {
        throw new InputError(null, "another REPL has taken that work up, or discarded it");
      }
      return taken;
    }

    InputError unreadable(IOException failure) {
      return new InputError(null, "cannot read " + path + ": " + SafeFiles.reason(failure));
    }

    /** Throws {@link InputError} if a REPL has it by now. */
    public void discard() {
      try {
        take().delete();
      } catch (IOException failure) {
        throw unreadable(failure);
      }
    }
  }

  /** Newest first. Deletes those that are too old, or too many. */
  public static List<Left> left(Path folder) {
    File[] files =
        folder
            .toFile()
            .listFiles(file -> file.getName().endsWith(JournalFile.EXTENSION) && file.isFile());
    Map<Path, Instant> times = new HashMap<>();
    for (File file : files == null ? List.<File>of() : List.of(files)) {
      times.put(file.toPath(), Instant.ofEpochMilli(file.lastModified()));
    }
    List<Left> left = new ArrayList<>();
    for (Map.Entry<Path, Instant> entry :
        times.entrySet().stream()
            .sorted(Map.Entry.<Path, Instant>comparingByValue().reversed())
            .toList()) {
      try (JournalFile file = JournalFile.take(entry.getKey())) {
        if (file == null) {
          continue;
        }
        if (left.size() == MOST_KEPT
            || entry.getValue().plus(LONGEST_KEPT).isBefore(Instant.now())) {
          file.delete();
        } else {
          JournalContents past = file.read();
          left.add(
              new Left(
                  entry.getKey(), entry.getValue(), past.folder(), past.file(), past.latest()));
        }
      } catch (IOException | RuntimeException notForUs) {
        // It is just being made, or damaged, or a newer Inkhorn wrote it.
      }
    }
    return left;
  }
}
