package org.inkhorn.workspace.files;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.inkhorn.workspace.interpreter.Input;

/**
 * What {@code reload} reads, and what it puts aside.
 *
 * @param files those that the session's commands came from, in order, or the one they were saved in
 * @param unsaved the commands that were typed and are in none of the files
 */
public record Reloading(List<Path> files, List<String> unsaved) {
  /** {@code named} is the file that the user asked for. Without one, there may be no files. */
  public static Reloading of(Session session, Optional<Path> named) {
    List<TypedLine> lines = session.lines();
    SeenFiles seen = session.files();
    List<Path> origins = origins(lines.stream());
    // After a save under another name, an edit of the first file shows which of the two is meant.
    boolean originEdited = origins.stream().anyMatch(seen::hasChanged);
    Optional<SeenFiles.Saved> saved =
        seen.latestSave()
            .filter(save -> origins.isEmpty() || save.shared(lines) > 0)
            .filter(
                save ->
                    named
                        .map(file -> isSame(file, save.file()))
                        .orElseGet(() -> !originEdited || seen.hasChanged(save.file())));
    List<TypedLine> later = lines.subList(saved.map(s -> s.shared(lines)).orElse(0), lines.size());
    List<Path> files =
        named.map(List::of).orElseGet(() -> toRead(saved, origins(later.stream()), seen));
    return new Reloading(
        files,
        later.stream()
            .filter(line -> line.isCommand() && !line.isBareGoal())
            .filter(line -> !line.fromFile() && line.origin() == null)
            .map(line -> Session.firstLine(List.of(line)))
            .toList());
  }

  private static List<Path> toRead(
      Optional<SeenFiles.Saved> saved, List<Path> loadedSince, SeenFiles seen) {
    Optional<Path> first = saved.map(SeenFiles.Saved::file);
    List<Path> files =
        Stream.concat(
                first.stream(),
                loadedSince.stream().filter(f -> first.filter(one -> isSame(one, f)).isEmpty()))
            .toList();
    // A file that was empty, or whose commands are all undone, has left no line.
    List<Path> loaded = seen.sights.keySet().stream().filter(seen::isLoaded).toList();
    return files.isEmpty() && loaded.size() == 1 ? loaded : files;
  }

  private static List<Path> origins(Stream<TypedLine> lines) {
    return lines.map(TypedLine::origin).filter(Objects::nonNull).distinct().toList();
  }

  private static boolean isSame(Path one, Path other) {
    return Input.identity(one).equals(Input.identity(other));
  }
}
