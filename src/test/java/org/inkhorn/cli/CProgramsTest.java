package org.inkhorn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.inkhorn.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Slow
class CProgramsTest {
  private static final String SV_COMP =
      """
      extern void abort(void);
      extern void __assert_fail(const char *, unsigned int) __attribute__((__noreturn__));
      void reach_error() { __assert_fail("0", 3); }
      void assume_abort_if_not(int cond) { if (!cond) { abort(); } }
      void __VERIFIER_assert(int cond) { if (!(cond)) { ERROR: { reach_error(); abort(); } } return; }
      """;

  @Test
  void aCounterexampleReadsAsInTheManual() throws IOException {
    Invocation run = Invocation.of("prove", "examples/c/overdraft.c");
    String shown =
        Files.readString(Path.of("docs/c.md")).split("```text\n|```\n\nIn a file", -1)[1];
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.out())
        .contains(shown.indent(2), "`overdraft.c:11`: refuted", "int is taken as unbounded");
  }

  @Test
  void theExamplesAreProved() {
    Invocation run =
        Invocation.of(
            "prove",
            "--timeout",
            120,
            "examples/c/division.c",
            "examples/c/two-versions.ih",
            "examples/c/against-ocaml.ih");
    assertThat(run.code()).as(run.out() + run.err()).isZero();
  }

  /** One function a line, each a start of runs and so a verdict of its own. */
  @Test
  void eachConventionHasItsMeaning(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("t.c"),
            SV_COMP
                + """
        void endless() { for (int i = 0;; i++) __VERIFIER_assert(i < 3); }
        int spin() { while (1); } int bad() { reach_error(); } int anyOrder() { return spin() + bad(); }
        void unset() { int x; assert(x != 7); }
        int none() {} void fallsOff() { assert(none() != 4); }
        int g; void global(_Bool b) { assert(!b || g != -2); }
        int divides(int x) { return 1 / (x - 5); }
        void draws() { int a = __VERIFIER_nondet_int(); if (__VERIFIER_nondet_bool()) assert(a + 1 != 3); }
        void deeper(int n) { assume(n >= 0); assert(n != 0); deeper(n - 1); }
        void assumed(int x) { assume_abort_if_not(x > 0); if (x == 1) exit(0); assert(x > 1); }
        void rounds() { assert(-7 / 2 == -3 && -7 % 2 == -1 && 7 / -2 == -3 && (_Bool) 5 == 1); }
        void afterSpin() { spin(); assert(0); }
        void __VERIFIER_assume(int c) {} void ownMeaning(int x) { __VERIFIER_assume(x); assert(x); }
        """);
    String out = Invocation.typing("auto\nqed\n".repeat(12), file).out();
    assertThat(out)
        .contains(
            "endless() fails the assertion at t.c:6",
            "anyOrder() reaches reach_error() at t.c:7",
            "the uninitialised x at line 8 is 7",
            "the missing result of none is 4",
            "global(true) with g = -2 fails",
            "divides(5) divides by zero at t.c:11",
            "fails the assertion at t.c:13",
            "ownMeaning(0) fails the assertion at t.c:17",
            "`t.c:14`: proved",
            "`t.c:15`: proved",
            "`t.c:16`: proved")
        .containsSubsequence(
            "__VERIFIER_nondet_int() at line 12 is 2",
            "__VERIFIER_nondet_bool() at line 12 is true");
  }
}
