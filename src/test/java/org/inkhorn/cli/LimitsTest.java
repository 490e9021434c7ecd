package org.inkhorn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.inkhorn.source.Sources;
import org.inkhorn.syntax.parse.Spelling;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ih   | 200    | theorem t: x = x. @valid@               | 'try '| ''
      smt2 | 200000 | (assert @true@)                         | '(not '| )
      ml   | 20000  | let main x = @x@                        | (     | )
      ml   | 20000  | let main x = @x@                        | ''    | ' - x'
      ml   | 20000  | let main x = @x@                        | 'let x = x in ' | ''
      ml   | 20000  | let main x = [@x@]                      | 'x;'  | ''
      ml   | 20000  | let main @x@ = 0                        | (     | )
      ml   | 20000  | let main (x : @int@) = 0                | (     | )
      c    | 400    | int main() { return @0@; }              | (     | )
      c    | 400    | int main() { return @0@; }              | ''    | ' - 1'
      c    | 400    | int main() @{}@                         | {     | }
      """)
  void nestingBeyondTheLimitIsRefusedAtItsPlace(
      String extension, int limit, String shape, String before, String after) throws IOException {
    String[] parts = shape.split("@", -1);
    Path file =
        Files.writeString(
            folder.resolve("deep." + extension),
            parts[0] + before.repeat(limit + 2) + parts[1] + after.repeat(limit + 2) + parts[2]);
    Invocation run = Invocation.of("check", file);
    assertThat(run.err()).startsWith(file + ":1:").contains("nested", " " + limit + " ");
    assertThat(run.code()).isEqualTo(3);
  }

  @Test
  void aHugeFileIsRefused() throws IOException {
    Path file = folder.resolve("huge.ih");
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(Sources.MOST_BYTES + 1L);
    }
    assertThat(Invocation.of("check", file).err()).contains("larger than the limit of 128 MiB");
  }

  @Test
  void importsNestUpToTheLimit() throws IOException {
    for (int i = 0; i < 200; i++) {
      Files.writeString(folder.resolve(i + ".ih"), "import \"" + (i + 1) + ".ih\".");
    }
    Files.writeString(folder.resolve("200.ih"), "theorem t: x = x.\nvalid\nqed");
    assertThat(Invocation.of("check", folder.resolve("1.ih")).code()).isZero();
    assertThat(Invocation.of("check", folder.resolve("0.ih")).err())
        .contains("199.ih:1:1: imports are nested more than 200 deep");
  }

  /** Written out as a tree, the term would have 2 to the power of the depth nodes. */
  @Test
  void aDeepLetStaysSharedThroughProofExportAndCheck() throws IOException {
    int depth = 2000;
    Path file =
        Files.writeString(
            folder.resolve("let.smt2"),
            "(set-logic HORN) (declare-datatype T ((leaf) (node (left T) (right T)))) (declare-fun P (T Int) Bool)"
                + "(assert (forall ((v T)) "
                + "(let ((v (node v v))) ".repeat(depth)
                + "(P v 0)"
                + ")".repeat(depth + 2)
                + "(assert (forall ((t T)) (=> (P t 1) false)))");
    Path export = folder.resolve("let.ih");
    assertThat(
            Invocation.typing(
                    "unfold a1\nvalid\nqed\nexport " + Spelling.string(export.toString()), file)
                .err())
        .isEmpty();
    assertThat(Files.size(export)).isBetween((long) depth, 100L * depth);
    assertThat(Invocation.of("check", export).code()).isZero();
  }
}
