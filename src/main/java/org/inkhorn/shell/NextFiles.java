package org.inkhorn.shell;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.inkhorn.source.InputError;
import org.inkhorn.workspace.interpreter.Input;
import org.inkhorn.workspace.interpreter.Languages;

/** Completion of the path of a file. */
public final class NextFiles {
  private NextFiles() {}

  /** The folders, with a slash, and the input files, beside the path typed so far. */
  public static List<String> after(Path base, String typed) {
    String folder = typed.substring(0, typed.lastIndexOf('/') + 1);
    try (Stream<Path> entries = Files.list(Input.resolve(base, folder, null))) {
      return entries
          .filter(path -> Files.isDirectory(path) || Languages.isInput(path))
          .map(path -> folder + path.getFileName() + (Files.isDirectory(path) ? "/" : ""))
          .filter(path -> typed.startsWith(folder + ".") || !path.startsWith(folder + "."))
          .sorted()
          .toList();
    } catch (IOException | UncheckedIOException | InputError noSuchFolder) {
      return List.of();
    }
  }
}
