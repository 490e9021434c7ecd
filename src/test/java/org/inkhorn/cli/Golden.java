package org.inkhorn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Files that must equal what the code gives. {@code -Dinkhorn.regenerate} rewrites them. */
final class Golden {
  private Golden() {}

  static void assertHolds(Path file, String actual) throws IOException {
    if (System.getProperty("inkhorn.regenerate") != null) {
      Files.writeString(file, actual);
    }
    assertThat(actual)
        .as("%s; -Dinkhorn.regenerate rewrites it", file)
        .isEqualTo(Files.readString(file));
  }

  static List<Path> filesIn(String folder, String extension) throws IOException {
    try (Stream<Path> files = Files.list(Path.of(folder))) {
      return files.filter(file -> file.toString().endsWith(extension)).sorted().toList();
    }
  }
}
