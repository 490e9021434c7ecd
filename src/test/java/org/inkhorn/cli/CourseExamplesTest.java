package org.inkhorn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.inkhorn.syntax.parse.Spelling;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The exercises in examples/course are settled by hand, and the best known of them briefly. */
class CourseExamplesTest {
  private static final String COURSE = "examples/course";
  private static final Set<String> FALSE = Set.of("expansion", "rev_distributes", "always_down");
  private static final Pattern PROOF =
      Pattern.compile("(?ms)^(?:lemma|theorem) (\\w+):[^\\n]*\\n(.*?)^qed$");

  @TempDir Path folder;

  static List<Path> examples() throws IOException {
    return Golden.filesIn(COURSE, ".ih");
  }

  @ParameterizedTest
  @MethodSource("examples")
  void everyClaimIsSettledWithoutSearchAndSoIsItsExport(Path example) throws IOException {
    Path export = folder.resolve("out.ih");
    assertThat(Invocation.typing("export " + Spelling.string(export.toString()), example).err())
        .isEmpty();
    Invocation replay = Invocation.of("check", export);
    assertThat(replay.code()).isLessThan(2);
    assertThat(proofs(example))
        .isNotEmpty()
        .allSatisfy(
            (name, proof) -> {
              assertThat(proof).doesNotContain("auto", "breadth_first", "sorry");
              String verdict = FALSE.contains(name) ? "refuted" : "proved";
              assertThat(replay.out())
                  .containsPattern("(?m)^" + name + "(\\.forward)?: " + verdict + "$");
            });
  }

  /** Every line counts, also a {@code case}, and also those of the lemmas that the proof needs. */
  @ParameterizedTest
  @CsvSource({
    "reverse.ih, rev_rev, 4",
    "insertion-sort.ih, sort_sorted, 12",
    "stack-compiler.ih, compile_correct, 8",
    "typed-arithmetic.ih, progress, 22"
  })
  void aTextbookProofIsShort(String file, String theorem, long most) throws IOException {
    assertThat(lines(theorem, proofs(Path.of(COURSE, file)))).isBetween(2L, most);
  }

  private static long lines(String name, Map<String, String> proofs) {
    String proof = proofs.get(name);
    return proof.lines().count()
        + Pattern.compile("\\W+")
            .splitAsStream(proof)
            .distinct()
            .filter(proofs::containsKey)
            .mapToLong(lemma -> lines(lemma, proofs))
            .sum();
  }

  private static Map<String, String> proofs(Path example) throws IOException {
    Map<String, String> proofs = new LinkedHashMap<>();
    PROOF
        .matcher(Files.readString(example))
        .results()
        .forEach(found -> proofs.put(found.group(1), found.group(2)));
    return proofs;
  }
}
