package org.inkhorn.cli.commands;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.inkhorn.source.InputError;

/** Turns the paths of a command line into files. */
final class InputFiles {
  private InputFiles() {}

  /** The files among the paths, and the wanted files beneath the folders, in order. */
  static List<Path> among(List<Path> paths, Predicate<Path> wanted) {
    List<Path> files = new ArrayList<>();
    for (Path path : paths) {
      files.addAll(Files.isDirectory(path) ? beneath(path, wanted) : List.of(path));
    }
    return files;
  }

  private static List<Path> beneath(Path folder, Predicate<Path> wanted) {
    try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      List<Path> found =
          all.filter(wanted)
              .filter(path -> !Files.isDirectory(path) && !isHidden(path))
              .sorted()
              .toList();
      if (found.isEmpty()) {
        throw new InputError(null, folder + ": this folder has no file to work on");
      }
      return found;
    } catch (IOException | UncheckedIOException failure) {
      throw new InputError(null, folder + ": cannot be read (" + failure.getMessage() + ")");
    }
  }

  /** Such as the {@code ._a.ih} that macOS adds to an archive, and the {@code .#a.ih} of Emacs. */
  private static boolean isHidden(Path file) {
    return String.valueOf(file.getFileName()).matches("\\.[_#].*");
  }
}
