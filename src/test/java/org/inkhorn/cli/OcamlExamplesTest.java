package org.inkhorn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.inkhorn.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The OCaml examples, and those on the page about OCaml, do what they say. */
@Slow
class OcamlExamplesTest {
  @Test
  void theExamplesGetTheirVerdicts() {
    assertThat(Invocation.of("prove", "--timeout", 120, "examples/ocaml").out())
        .contains(
            "equivalence.ml: proved",
            "exceptions.ml: proved",
            "non-interference.ml: proved",
            "counterexample.ml: refuted");
  }

  /** A program is followed by lines that {@code translate} prints, or else {@code prove}. */
  @Test
  void thePageShowsWhatIsPrinted(@TempDir Path folder) throws IOException {
    String page = Files.readString(Path.of("docs/ocaml.md"));
    var examples =
        Pattern.compile("```ocaml\n([^`]*)```\n\n```(clauses|text)\n(.*?)```", Pattern.DOTALL)
            .matcher(page)
            .results()
            .toList();
    assertThat(examples).isNotEmpty().hasSize(page.split("```ocaml", -1).length - 1);
    for (var example : examples) {
      Path file = Files.writeString(folder.resolve("f.ml"), example.group(1));
      Invocation run =
          example.group(2).equals("clauses")
              ? Invocation.of("translate", "--to", "ih", file)
              : Invocation.of("prove", "--timeout", 120, file);
      assertThat(run.out()).contains(example.group(3).lines().toList());
    }
  }
}
