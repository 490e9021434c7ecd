package org.inkhorn.tutorial;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The exercises that the user has passed, and the files of the lessons. */
public final class TutorialFolder {
  private final Path path;

  private TutorialFolder(Path path) {
    this.path = path;
  }

  /** A temporary folder stands in for one that cannot be written. */
  public static TutorialFolder at(Path wanted, Consumer<String> warn) throws IOException {
    try {
      Files.createDirectories(wanted);
      Files.write(
          wanted.resolve("progress"),
          new byte[0],
          StandardOpenOption.CREATE,
          StandardOpenOption.APPEND);
      return new TutorialFolder(wanted);
    } catch (IOException readOnly) {
      warn.accept("Cannot write in " + wanted + ", so your progress will not be remembered.");
      return new TutorialFolder(Files.createTempDirectory("inkhorn-tutorial"));
    }
  }

  public Path path() {
    return path;
  }

  /** They need not be the first: the user may skip one, and a lesson may gain one. */
  public List<Exercise> passed(Lesson lesson) throws IOException {
    Path file = path.resolve("progress");
    List<String> keys =
        Files.exists(file) ? Files.readAllLines(file, StandardCharsets.ISO_8859_1) : List.of();
    return lesson.exercises().stream()
        .filter(exercise -> keys.contains(key(lesson, exercise)))
        .toList();
  }

  public boolean isDone(Lesson lesson) throws IOException {
    return passed(lesson).size() == lesson.exercises().size();
  }

  /** Appends, so that two tutorials at once lose nothing. */
  public void pass(Lesson lesson, Exercise exercise) throws IOException {
    Files.writeString(
        path.resolve("progress"),
        key(lesson, exercise) + "\n",
        StandardOpenOption.CREATE,
        StandardOpenOption.APPEND);
  }

  void writeFiles(Exercise exercise) throws IOException {
    for (Map.Entry<String, String> file : exercise.files().entrySet()) {
      Files.writeString(path.resolve(file.getKey()), file.getValue());
    }
  }

  private static String key(Lesson lesson, Exercise exercise) {
    return lesson.file() + " " + exercise.condition().verb() + " " + exercise.condition().object();
  }
}
