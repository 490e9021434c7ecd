package org.inkhorn;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every class, member, package, path and link that the manual names is in the tree. */
class DocsNamesTest {
  private static final Path ROOT_PACKAGE = Path.of("src/main/java/org/inkhorn");

  /** On these pages any capitalised name is Java's. Elsewhere it may be a predicate or a type. */
  private static final Set<String> ABOUT_THE_CODE =
      Set.of("architecture.md", "contributing.md", "api.md", "trust.md");

  /** Types of the input languages that look like classes. */
  private static final Set<String> NOT_CLASSES = Set.of("BitVec", "MultAcc");

  private static List<Path> sources = List.of();

  @BeforeAll
  static void listSources() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src"))) {
      sources = files.filter(Files::isRegularFile).toList();
    }
  }

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      return Stream.concat(Stream.of(Path.of("README.md")), docs.sorted())
          .filter(file -> file.toString().endsWith(".md"))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyNameIsInTheTree(Path page) throws IOException {
    assertThat(missing(page, Files.readString(page))).as("named in %s", page).isEmpty();
  }

  @Test
  void eachKindOfStaleNameIsNoticed() throws IOException {
    String text =
        """
        `Gone`, `smt.Rules`, `Rules.gone`, `kernel.gone`, `kernel/Gone.java`, -Dtest=GoneTest,
        src/gone, [a](gone.md), [b](logic.md#gone); but `kernel.Rules` and [c](logic.md#names).
        """;
    assertThat(missing(Path.of("docs/architecture.md"), text))
        .containsExactlyInAnyOrder(
            "Gone",
            "smt.Rules",
            "Rules.gone",
            "kernel.gone",
            "kernel/Gone.java",
            "GoneTest",
            "src/gone",
            "gone.md",
            "logic.md#gone");
  }

  @Test
  void theArchitectureNamesEveryPackageAtTheTop() throws IOException {
    try (Stream<Path> folders = Files.list(ROOT_PACKAGE)) {
      assertThat(
              found("(?m)^\\| `([a-z]+)` \\|", Files.readString(Path.of("docs/architecture.md"))))
          .containsExactlyInAnyOrderElementsOf(
              folders.filter(Files::isDirectory).map(f -> f.getFileName().toString()).toList());
    }
  }

  @Test
  void theReadmeLeadsToEveryPage() throws IOException {
    assertThat(found("]\\((docs/[\\w-]+\\.md)\\)", Files.readString(Path.of("README.md"))))
        .map(link -> Path.of(link))
        .containsAll(pages().stream().skip(1).toList());
  }

  private static List<String> missing(Path page, String text) throws IOException {
    List<String> missing = new ArrayList<>();
    String prose = text.replaceAll("(?ms)^ *```.*?^ *```", "");
    String className =
        ABOUT_THE_CODE.contains(page.getFileName().toString())
            ? "[A-Z]+[a-z0-9][A-Za-z0-9]*"
            : "(?:[A-Z][a-z0-9]+){2,}";
    for (String name : found("`((?:[a-z]+\\.)*" + className + "(?:\\.\\w+)*)`", prose)) {
      if (!NOT_CLASSES.contains(name) && !isDeclared(name)) {
        missing.add(name);
      }
    }
    for (String name : found("-Dtest='?([\\w#]+)", text)) {
      if (!isDeclared(name.replace('#', '.'))) {
        missing.add(name);
      }
    }
    for (String name : found("`([a-z]+(?:\\.[a-z]+)+)`", prose)) {
      if (Files.isDirectory(ROOT_PACKAGE.resolve(name.substring(0, name.indexOf('.'))))
          && !name.endsWith(".md")
          && !Files.isDirectory(ROOT_PACKAGE.resolve(name.replace('.', '/')))) {
        missing.add(name);
      }
    }
    found("`([\\w/-]+\\.java)`", prose).stream()
        .filter(file -> sources.stream().noneMatch(source -> source.endsWith(file)))
        .forEach(missing::add);
    found("(?<![\\w/.-])((?:src|docs|examples|tactics|tutorials|\\.ci)/[\\w/.-]*\\w)", text)
        .stream()
        .filter(path -> !Files.exists(Path.of(path)))
        .forEach(missing::add);
    for (String link : found("]\\((?!https?:)([\\w/.#-]+)\\)", prose)) {
      if (!leadsSomewhere(page, link)) {
        missing.add(link);
      }
    }
    return missing;
  }

  /** The name is a class, with perhaps the end of its package before it and members after it. */
  private static boolean isDeclared(String name) throws IOException {
    String qualified = found("^((?:[a-z]+\\.)*\\w+)", name).get(0);
    List<String> members = found("\\.(\\w+)", name.substring(qualified.length()));
    for (Path source : sources) {
      if (source.endsWith(qualified.replace('.', '/') + ".java")
          && Set.copyOf(found("(\\w+)", Files.readString(source))).containsAll(members)) {
        return true;
      }
    }
    return false;
  }

  private static boolean leadsSomewhere(Path page, String link) throws IOException {
    String[] parts = link.split("#", 2);
    Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
    return Files.exists(target)
        && (parts.length == 1
            || found("(?m)^#+ (.*)", Files.readString(target)).stream()
                .map(heading -> heading.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", ""))
                .anyMatch(heading -> heading.replace(' ', '-').equals(parts[1])));
  }

  private static List<String> found(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
