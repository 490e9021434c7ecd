package org.inkhorn.frontend.ocaml;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The corners of the syntax, the order of evaluation and the prelude, each with its right value.
 */
class OcamlMeaningTest {
  /** {@code end} is how {@code main 3} ends. */
  record Example(String program, String end) {}

  /** Each line of the file is {@code [definitions ;;] expression ==> end}. */
  static List<Example> examples() throws IOException {
    return Files.readAllLines(Path.of("src/test/resources/ocaml/meanings.txt")).stream()
        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
        .map(
            line -> {
              int start = line.lastIndexOf(";;") < 0 ? 0 : line.lastIndexOf(";;") + 2;
              int arrow = line.lastIndexOf(" ==> ");
              return new Example(
                  line.substring(0, start)
                      + "\nlet main (x : int) : int = "
                      + line.substring(start, arrow),
                  line.substring(arrow + 5));
            })
        .toList();
  }

  @ParameterizedTest
  @MethodSource("examples")
  void theClausesGiveTheValue(Example example) {
    assertThat(Ocaml.ends(Ocaml.read(example.program), new ClauseRunner(), 3))
        .as(example.program)
        .containsExactly(Ocaml.kind(example.end));
  }

  @Test
  void theRealOcamlGivesTheValue(@TempDir Path folder) throws Exception {
    List<Example> examples = examples();
    Iterator<String> real =
        Ocaml.really(examples.stream().map(Example::program).toList(), List.of("main 3"), folder)
            .iterator();
    assertThat(
            examples.stream()
                .map(example -> new Example(example.program, real.next()))
                .filter(really -> !examples.contains(really)))
        .isEmpty();
  }
}
