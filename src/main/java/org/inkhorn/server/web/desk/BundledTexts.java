package org.inkhorn.server.web.desk;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Source;
import org.inkhorn.source.Sources;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.tutorial.Lesson;
import org.inkhorn.workspace.interpreter.Languages;

/**
 * The examples and exercises in Inkhorn's jar. The engine knows each by a path in a folder that is
 * not on disk, so they import each other as files do, and nothing has to be unpacked.
 */
final class BundledTexts {
  private static final String EXAMPLE = "example:";
  private static final String EXAMPLES = "examples/";
  private static final String TUTORIAL = "tutorial:";

  private final Map<String, TextOrigin> byName = new LinkedHashMap<>();
  private final List<ExerciseSheet> sheets = new ArrayList<>();

  BundledTexts(Path root) {
    Path home = root.resolve(".inkhorn");
    for (String example : exampleNames()) {
      add(
          EXAMPLE + example,
          home.resolve(EXAMPLES + example),
          Sources.bundled(EXAMPLES + example).text());
    }
    for (Lesson lesson : Lesson.all()) {
      Path folder = home.resolve("tutorial").resolve(String.valueOf(lesson.number()));
      for (int index = 0; index < lesson.exercises().size(); index++) {
        ExerciseSheet sheet = new ExerciseSheet(lesson, index);
        sheets.add(sheet);
        add(sheet.name(), folder.resolve("exercise-" + (index + 1) + ".ih"), sheet.opening());
        sheet
            .exercise()
            .files()
            .forEach((file, text) -> add(inLesson(lesson, file), folder.resolve(file), text));
      }
    }
  }

  private void add(String name, Path file, String text) {
    byName.put(name, new TextOrigin(name, file, Optional.of(text)));
  }

  static boolean isBundled(String name) {
    return name.startsWith(EXAMPLE) || name.startsWith(TUTORIAL);
  }

  static String inLesson(Lesson lesson, String part) {
    return TUTORIAL + lesson.number() + "/" + part;
  }

  Optional<TextOrigin> named(String name) {
    return Optional.ofNullable(byName.get(name));
  }

  Optional<TextOrigin> at(Path file) {
    return byName.values().stream().filter(origin -> origin.file().equals(file)).findFirst();
  }

  List<TextOrigin> examples() {
    return byName.values().stream().filter(origin -> origin.name().startsWith(EXAMPLE)).toList();
  }

  List<ExerciseSheet> sheets() {
    return sheets;
  }

  /** The bundled texts that the imports of this text name. */
  List<TextOrigin> importedBy(TextOrigin importer, String text) {
    List<TextOrigin> imported = new ArrayList<>();
    new CommandSplitter(new Source(importer.name(), text))
        .forEachRemaining(
            command -> {
              Token path = command.tokens().get(1);
              if (command.startsWith("import") && path.text().matches("[\\w./-]+")) {
                at(importer.file().resolveSibling(path.text()).normalize())
                    .ifPresent(imported::add);
              }
            });
    return imported;
  }

  /** The first sentence of the comment that an example starts with. */
  static String title(String text) {
    return text.split("\n(?!--)", 2)[0]
        .replaceAll("(?m)^(--|/\\*|\\(\\*)|(\\*/|\\*\\))$", "")
        .replaceAll("\\s+", " ")
        .replaceFirst("\\. [A-Z].*", ".")
        .strip();
  }

  private static List<String> exampleNames() {
    try {
      Path classes =
          Path.of(BundledTexts.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      return resources(classes).stream()
          .filter(name -> name.startsWith(EXAMPLES) && Languages.isInput(Path.of(name)))
          .map(name -> name.substring(EXAMPLES.length()))
          .sorted()
          .toList();
    } catch (IOException | URISyntaxException failure) {
      throw new InputError(null, "this build of Inkhorn lacks its examples");
    }
  }

  /** The names of what a jar holds, or the folder of classes that tests run from. */
  private static List<String> resources(Path classes) throws IOException {
    if (Files.isDirectory(classes)) {
      try (Stream<Path> paths = Files.walk(classes.resolve(EXAMPLES))) {
        return paths
            .map(path -> classes.relativize(path).toString().replace(File.separatorChar, '/'))
            .toList();
      }
    }
    try (ZipFile jar = new ZipFile(classes.toFile())) {
      return jar.stream().map(ZipEntry::getName).toList();
    }
  }
}
