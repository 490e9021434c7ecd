package org.inkhorn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.tactic.builtin.Tactics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckTest {
  private static final Path FROZEN = Path.of("src/test/resources/scripts");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"mult-acc.ih", "mult-comm.ih"})
  void acceptsTheFrozenProofs(String name) {
    Invocation run = Invocation.of("check", FROZEN.resolve(name));
    assertThat(run.lastLine()).isEqualTo("result: proved");
    assertThat(run.code()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"forged-nested-induction.ih, 16", "forged-self-application.ih, 9"})
  void rejectsTheFrozenForgeriesAtTheirLines(String name, int line) {
    Invocation run = Invocation.of("check", FROZEN.resolve(name));
    assertThat(run.err()).startsWith(FROZEN.resolve(name) + ":" + line + ":3: premise");
    assertThat(run.out()).isEmpty();
    assertThat(run.code()).isEqualTo(3);
  }

  static List<Path> examples() throws IOException {
    return Golden.filesIn("examples", ".ih");
  }

  @ParameterizedTest
  @MethodSource("examples")
  void everyExampleAndItsExportCheck(Path example) {
    int expected =
        Map.of("mult.ih", 2, "counterexample.ih", 1)
            .getOrDefault(example.getFileName().toString(), 0);
    assertThat(Invocation.of("check", example).code()).isEqualTo(expected);
    Path export = folder.resolve("out.ih");
    assertThat(Invocation.typing("export " + Spelling.string(export.toString()), example).err())
        .isEmpty();
    assertThat(Invocation.of("check", export).code()).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ''                                                              | 2 | result: unknown (the file has no goal)
      assume a: false.                                                | 2 | result: unknown (the file has no goal)
      theorem t: 1 = 1.                                               | 2 | result: unknown (it has no proof yet)
      theorem t: 1 = 1. valid                                         | 2 | result: unknown (its proof lacks qed)
      theorem t: x = 1. sorry;qed                                     | 2 | result: unknown (it rests on sorry, in t)
      lemma l: false. sorry;qed;theorem t: x = 1. apply l;valid;qed   | 2 | result: unknown (2 of 2 goals are not proved)
      theorem f: x = 1. abort;theorem t: 1 = 1. valid;qed             | 2 | result: unknown (1 of 2 goals is not proved)
      lemma f: x = 1. abort;theorem t: 1 = 1. valid;qed               | 2 | result: unknown (1 of 2 goals is not proved)
      theorem t: 1 = 1. lemma f: x = 1. abort;valid;qed               | 0 | result: proved
      assume a: false. theorem t: x = 1. apply a;valid;qed            | 0 | result: proved, assuming a
      theorem t: 1 = 1. theorem f: x = 1. refute with x := 2;qed      | 1 | result: refuted
      lemma t: 1 = 1 and f: x = 1. valid;refute with x := 2;qed       | 1 | result: refuted
      theorem t: 1 = 1. valid;qed;theorem u: 1 = 1. auto 0;qed        | 2 | result: unknown (FILE:3:19: auto gave no answer: out of time)
      theorem t: x = 1. qed                                           | 3 | FILE:1:19: the proof is not finished: 1 goal is open
      theorem t: x = 1. apply t                                       | 3 | FILE:1:25: t is not proved, so it cannot be used
      theorem f: x = 1. refute with x := 2;qed;lemma g: false. apply f| 3 | FILE:3:23: f is not proved, so it cannot be used
      theorem t: 1 = 1. valid;qed;quit;theorem f: false.              | 3 | FILE:3:1: quit works only at the prompt, not in a file
      theorem t: 1 = 1. theorem t: false.                             | 3 | FILE:1:27: there is already a statement called t
      import "s.ih".                                                  | 3 | FILE:1:1: the imports form a cycle: s.ih imports s.ih
      """)
  void givesTheVerdict(String script, int code, String message) throws IOException {
    Path file = Files.writeString(folder.resolve("s.ih"), script.replace(';', '\n'));
    Invocation run = Invocation.of("check", file);
    assertThat(code == 3 ? run.err().lines().findFirst().orElse("") : run.lastLine())
        .isEqualTo(message.replace("FILE", file.toString()));
    assertThat(run.code()).isEqualTo(code);
  }

  @Test
  void aRefusalShowsValuesAndTheGoal() throws IOException {
    Path file = Files.writeString(folder.resolve("s.ih"), "theorem t: x != 7.\nvalid");
    assertThat(Invocation.of("check", file).err())
        .contains(
            ":2:1: φ is not contradictory\n  valid\n  ^^^^^\n  φ holds at x = 7\nGoal 1 of 1 in t");
  }

  @ParameterizedTest
  @ValueSource(strings = {"unfold a9", "valid", "auto 0"})
  void replayShowsWhereItStoppedAndTheReplOpensThere(String step) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("s.ih"), "theorem t: x != 7.\ncases x > 0\n" + step + "\nfrob\n");
    Invocation check = Invocation.of("check", file);
    assertThat(check.err() + check.out())
        .contains(file + ":3:", "Goal 1 of 2 in t, case yes", "in the REPL")
        .doesNotContain("frob");
    assertThat(Invocation.typing("undo", file).out())
        .contains("Goal 1 of 2 in t, case yes", "Undone: cases x > 0");
  }

  @Test
  void oneRejectedFileDoesNotStopTheOthers() {
    Invocation run = Invocation.of("check", FROZEN);
    assertThat(run.lastLine()).isEqualTo("result: unknown (2 proved, 2 rejected)");
    assertThat(run.code()).isEqualTo(3);
  }

  @Test
  void aDeepDerivationIsElided() throws IOException {
    String steps =
        IntStream.rangeClosed(1, 3000)
            .mapToObj(n -> "derive Nat.succ with n := " + n + "\n")
            .collect(Collectors.joining());
    Path file =
        Files.writeString(
            folder.resolve("deep.ih"),
            Tactics.EXAMPLE_THEORY
                + "\ntheorem t: Nat(n) ==> n < 3000.\nderive Nat.zero\n"
                + steps
                + "refute with n := 3000\nqed\n");
    String out = Invocation.of("check", file).out();
    assertThat(out)
        .contains("n = 3000", "The whole derivation has 3001 atoms")
        .containsSubsequence("Nat(2998)", "2,996 more uses of Nat.succ", "Nat(1)", "Nat(0)");
    assertThat(out.lines()).hasSizeLessThan(30);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "check",
        "check missing.ih",
        "prove --frob x.ih",
        "prove --timeout 0 examples/mult.ih",
        "prove --timeout NaN examples/mult.ih",
        "prove --jobs 0 examples/mult.ih",
        "prove --memory lots examples/mult.ih",
        "prove --strategy x examples/mult.ih",
        "prove --export o.ih examples",
        "prove --export examples/mult.ih examples/mult.ih",
        "prove docs",
        "translate --to c examples/mult.ih",
        "translate examples/mult.ih",
        "README.md",
        "missing.ih",
        "frob"
      })
  void badUseExitsThreeWithAMessage(String arguments) {
    Invocation run = Invocation.of((Object[]) arguments.split(" ", -1));
    assertThat(run.err()).isNotBlank().doesNotContain("Exception", "internal error");
    assertThat(run.code()).isEqualTo(3);
  }
}
