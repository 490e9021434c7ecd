package org.inkhorn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EmptyPremisesTest {
  private static final String NOTE = "holds vacuously: its premises have no derivation";
  private static final String HORN =
      "(declare-fun P (Int) Bool) (assert (forall ((x Int)) (=> (P x) (P (+ x 1)))))"
          + " (assert (forall ((x Int)) (=> (and (P x) (< x 0)) false)))";

  @TempDir private Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private void assertNoted(Path file, boolean noted) {
    Invocation run = Invocation.of("prove", file);
    assertThat(run.lastLine()).as(run.err()).isEqualTo("result: proved");
    assertThat(run.out().contains(NOTE)).as(run.out()).isEqualTo(noted);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "Loop(x) ==> x = 42 ~ true",
        "Down(-1) ==> x = 42 ~ true",
        "Nat(x), x < 0 ==> x = 42 ~ true",
        "x > 0, x < 0 ==> Nat(x) ~ true",
        "Nat(x) ==> x >= 0 ~ false",
        "Nat(x), x > 500 ==> x >= 0 ~ false",
        "Nat(x), x < 0 ==> false ~ false",
        "Loop(x) ==> false ~ false"
      })
  void inAScript(String claim, boolean noted) throws IOException {
    assertNoted(
        write(
            "main.ih",
            "inductive Nat(Int) | Nat(0) | Nat(x + 1) :- Nat(x).\n"
                + "inductive Down(Int) | Down(0) | Down(x) :- Down(x - 1), x > 0.\n"
                + "inductive Loop(Int) | Loop(x) :- Loop(x - 1).\ntheorem t: "
                + claim
                + "."),
        noted);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "a.ml ~ let rec f x = 1 + f (x - 1) let main x = assert (f x = 42) ~ true",
        "a.ml ~ let rec f x = if x <= 0 then 0 else f (x - 1) let main x = assert (f x <> 42) ~ false",
        "a.ml ~ let rec f x = if x > 0 then (assert (x >= 1); f (x - 1)) let main x = f x ~ false",
        "a.c ~ int f(int x) { return f(x - 1); } int main() { assert(f(2) == 42); } ~ true",
        "a.c ~ int main() { int i = 0; while (i < 3) i++; assert(i == 3); } ~ false",
        "a.smt2 ~ " + HORN + " ~ true",
        "a.smt2 ~ " + HORN + " (assert (P 0)) ~ false"
      })
  void inOtherLanguages(String name, String text, boolean noted) throws IOException {
    assertNoted(write(name, text), noted);
  }

  @Test
  void theNoteIsInTheJsonAndLeavesSolveAlone() throws IOException {
    Path file = write("a.smt2", HORN + " (check-sat)");
    assertThat(Invocation.of("prove", "--json", file).out()).contains(NOTE);
    assertThat(Invocation.of("solve", file).out()).isEqualTo("sat\n");
  }
}
