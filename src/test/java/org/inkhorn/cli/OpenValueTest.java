package org.inkhorn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Goals that hold for some choices of an open value, and fail for others. */
class OpenValueTest {
  private static final String THEORY =
      """
      type L = Nil | Cons(hd: Int, tl: L).
      function f(Int): Int.
      inductive Up(Int) | zero: Up(0) | next: Up(n + 1) :- Up(n).
      inductive First(L, Int) | only: First(l, hd(l)).
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          theorem t: x div 0 = 1. ~ unknown (it depends on an open value: a division by zero)
          theorem t: First(Nil, x) ==> x > 0. ~ unknown (it depends on an open value: hd of a value that is not Cons)
          theorem t: Up(n) ==> f(n) > 0. ~ unknown (it depends on an open value: f, which has no definition)
          theorem t: First(l, x) ==> x > 0. ~ refuted
          theorem t: x div 0 = x div 0 + 0 * x. ~ proved
          theorem t: Up(n), n = 0 || n = 12 ==> 12 div n = 7. ~ refuted
          """)
  void theReasonNamesTheValueAndNoAnswerIsLost(String theorem, String result) throws IOException {
    Path file = Files.writeString(folder.resolve("t.ih"), THEORY + theorem);
    Invocation run = Invocation.of("prove", "--timeout", 60, file);
    assertThat(run.lastLine()).as(run.err()).isEqualTo("result: " + result);
  }

  @Test
  void anAssumptionMayFixTheValue() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("t.ih"), THEORY + "assume big: f(x) > 1. theorem t: f(3) > 0.");
    assertThat(Invocation.of("prove", "--timeout", 60, file).lastLine())
        .startsWith("result: proved");
  }

  @Test
  void autoGivesTheReasonToo() {
    Invocation run = Invocation.typing("lemma t: 4 mod 0 = 4.\nauto 60\n");
    assertThat(run.out() + run.err())
        .contains("auto gave no answer: it depends on an open value: a division by zero");
  }
}
