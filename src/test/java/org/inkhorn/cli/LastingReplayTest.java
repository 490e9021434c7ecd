package org.inkhorn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.inkhorn.syntax.elaborate.Declaration;
import org.inkhorn.syntax.parse.Spelling;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LastingReplayTest {
  /** Written by the first release. Never edit them: users have files like these. */
  private static final Path FROZEN = Path.of("src/test/resources/version-1");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"exported-rules.ih, 0", "exported-refutation.ih, 1", "saved-with-imports.ih, 0"})
  void versionOneStillReplays(String name, int code) {
    assertThat(FROZEN.resolve(name)).content().contains("format 1.");
    Invocation run = Invocation.of("check", FROZEN.resolve(name));
    assertThat(run.err()).isEmpty();
    assertThat(run.code()).isEqualTo(code);
  }

  /** Written by hand, and proved by the first release. What came later must not shift them. */
  @ParameterizedTest
  @CsvSource({"words-as-tactics.ih", "words-as-names.ih", "generated-lemmas.ih"})
  void versionOneKeepsItsMeaning(String name) {
    Invocation run = Invocation.of("check", FROZEN.resolve(name));
    assertThat(run.err()).isEmpty();
    assertThat(run.code()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "#apply natural with l := l; valid",
        "#first [apply natural with l := l; simp | fail]",
        "def one: Int | one = 1.#first [apply natural with l := l; valid | fail]"
      })
  void applyMakesCallsWhereNoScriptOfVersionOneCouldTell(String before, String proof) {
    String typed =
        """
        import %s.
        assume natural: len(l, n) ==> n >= 0.
        %s
        lemma a: l = Nil ==> exists n. len(l, n).
        %s
        qed
        """
            .formatted(
                Spelling.string(FROZEN.resolve("len.ml").toString()),
                Objects.toString(before, ""),
                proof);
    Invocation run = Invocation.typing(typed);
    assertThat(run.err()).isEmpty();
    assertThat(run.out()).contains("a: proved");
  }

  /** These are frozen too. */
  @ParameterizedTest
  @CsvSource({"saved-cut-and-disproof.ih", "exported-cut-and-disproof.ih"})
  void versionTwoStillReplays(String name) {
    Path script = FROZEN.resolveSibling("version-2").resolve(name);
    assertThat(script).content().startsWith("format 2.");
    Invocation run = Invocation.of("check", script);
    assertThat(run.err()).isEmpty();
    assertThat(run.out())
        .contains("beyond: proved", "down: refuted", "none: refuted", "tail: refuted");
  }

  @ParameterizedTest
  @CsvSource({"saved-functions-and-tactics.ih", "exported-functions-and-tactics.ih"})
  void functionsAndTheirTacticsStillReplay(String name) {
    Path script = FROZEN.resolveSibling("version-2").resolve(name);
    assertThat(script).content().startsWith("format 2.");
    Invocation run = Invocation.of("check", script);
    assertThat(run.out().lines())
        .contains(
            "parity: proved",
            "range_length: proved",
            "arguments: proved",
            "shapes: proved",
            "there_and_back: proved",
            "turned: proved",
            "made: proved",
            "nowhere: proved",
            "inside.forward: proved",
            "inside.backward.left: proved",
            "inside.backward.right: proved",
            "both: proved",
            "pair: proved",
            "commutes: refuted");
    assertThat(run.out()).contains("partial: proved");
  }

  @Test
  void aLibraryImportIsSavedUnchangedInAnotherFolder() {
    Path saved = folder.resolve("saved.ih");
    Invocation.typing("import \"std:option\".\nsave " + Spelling.string(saved.toString()));
    assertThat(saved).content().contains("import \"std:option\".");
  }

  @Test
  void aNewerFormatIsRefusedByName() throws IOException {
    int newer = Declaration.VERSION + 1;
    Path file =
        Files.writeString(
            folder.resolve("new.ih"), "format " + newer + ".\n§ what a later version may allow {");
    Invocation run = Invocation.of("check", file);
    assertThat(run.err()).startsWith(file + ":1:8: this file is in format " + newer);
    assertThat(run.code()).isEqualTo(3);
  }

  @Test
  void detoursLeaveNoTraceInAnExport() throws IOException {
    String script = Files.readString(Path.of("examples/mult-comm.ih"));
    String detour = "$0\nunfold a1\nunfold a1\nsorry\nundo\nundo\nundo";
    String straight = exported(script, "straight.ih");
    assertThat(exported(script.replaceAll("(?m)^ *induct a1$", detour), "winding.ih"))
        .isEqualTo(straight);
    assertThat(Invocation.of("check", folder.resolve("winding.ih")).code()).isZero();
  }

  private String exported(String typed, String name) throws IOException {
    assertThat(
            Invocation.typing(typed + "export " + Spelling.string(folder.resolve(name).toString()))
                .err())
        .isEmpty();
    return Files.readString(folder.resolve(name));
  }
}
