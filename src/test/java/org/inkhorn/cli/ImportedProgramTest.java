package org.inkhorn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImportedProgramTest {
  @ParameterizedTest
  @CsvSource({
    "f.ml, let f (x : int) : int = raise Exit",
    "f.c, int f(int x) { abort(); return x; }"
  })
  void aClaimAboutAFunctionThatNeverReturnsIsProvedWithANote(
      String name, String program, @TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve(name), program);
    Path claim =
        Files.writeString(
            folder.resolve("claim.ih"),
            "import \"" + name + "\".\ntheorem t: f(x) = 42.\nunfold a1\nqed");
    assertThat(Invocation.of("check", claim).out())
        .contains("t: proved", "function says nothing of a call that");
  }
}
