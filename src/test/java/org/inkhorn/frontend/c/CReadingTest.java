package org.inkhorn.frontend.c;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.inkhorn.frontend.Problem;
import org.inkhorn.logic.Theory;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Source;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.syntax.scope.Scope;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CReadingTest {
  private static Problem read(String text) {
    return new CFrontend().read(new Source("dir/t.c", text), Theory.EMPTY, "");
  }

  private static String clauses(String text) {
    Theory theory = read(text).theory();
    return new Printer(Scope.of(theory), Printer.Style.ASCII).theory(theory).strip();
  }

  @Test
  void theManualShowsTheRealClauses() throws IOException {
    String[] blocks =
        Files.readString(Path.of("docs/c.md"))
            .split("```c\n|```\n\nbecomes\n\n```ih\n|```\n\n\\| predicate", -1);
    assertThat(clauses(blocks[1])).isEqualTo(blocks[2].strip());
  }

  @Test
  void aRecursiveFunctionReadsAsInThePaper() {
    assertThat(clauses("int mult(int x, int y) { return y == 0 ? 0 : x + mult(x, y - 1); }"))
        .contains("base: mult(x, 0, 0)", "step: mult(x, y, x + r) :- mult(x, y - 1, r), y != 0");
  }

  @Test
  void aLoopHasOnlyTheVariablesThatItNeeds() {
    assertThat(
            clauses(
                "int f(int n, int unused) { int t, dead = 0; while (n > 0) { t = n - 1; n = t; dead++; } return n; }"))
        .contains("step: f_loop(n0, n - 1) :- f_loop(n0, n), n > 0");
  }

  @Test
  void globalsGoInAndOut() {
    assertThat(clauses("int g, h, other; const int K = 2 * 3; void set() { g = h + K; }"))
        .contains("set(g, h, h + 6)");
  }

  @Test
  void aSequenceOfIfsGivesFewClauses() {
    Theory theory =
        read("int f(int x) { int s = 0;"
                + IntStream.range(0, 100)
                    .mapToObj(i -> "if (x > " + i + ") s++;")
                    .collect(Collectors.joining())
                + "return s; }")
            .theory();
    assertThat(theory.predicates().stream().mapToInt(p -> p.clauses().size()).sum())
        .isLessThan(300);
  }

  @Test
  void eachPlaceOfFailureIsAGoalAndWhatWasLeftOutIsNoted() {
    Problem problem =
        read(
            "#include \"own.h\"\nvoid idle() { assert(0); }\nint main(int n, char **argv) {\nassert(n / n); n / 2;\nassert(1); }");
    assertThat(problem.goals())
        .extracting(goal -> goal.claim().name())
        .containsExactly("t.c:4_1", "t.c:4_2", "t.c:5");
    assertThat(problem.notes())
        .containsExactly(
            "C's int is taken as unbounded, so nothing overflows",
            "the header \"own.h\" was not read",
            "main never calls idle, so it was not checked");
  }

  @Test
  void theCallsThatDiscardRunsAreNoted() {
    assertThat(
            read("int main(int n) {\nassume(n > 0);\nif (n > 1) abort();\nassert(n == 1); }")
                .notes())
        .contains(
            "a run that is ended by assume at t.c:2 or abort at t.c:3 does not fail, and is checked no further");
    assertThat(read("int main(int n) {" + "\nif (--n) exit(1);".repeat(5) + "assert(0); }").notes())
        .anyMatch(note -> note.contains("exit at t.c:4 or 2 more such calls"));
  }

  @Test
  void thePreprocessorKeepsTheTextOfAMacro() {
    assertThat(
            clauses(
                """
        #define A 1 + \\
          2 // three
        #define UNUSED(x) x
        #ifndef A
        it's not C
        #else
        #define B (A * 010)
        #endif
        int f(void) __attribute__((const));
        int f(void) { return B; /* # */ }"""))
        .contains("f(17)");
  }

  @Test
  void aBranchThatACompilerTakesIsNotSkipped() {
    assertThat(clauses("#ifdef __STDC__\nint f() { return 1; }\n#endif")).contains("f(1)");
    assertThatThrownBy(() -> read("#ifdef A\n#elifndef B\nint x;\n#endif"))
        .hasMessageStartingWith("dir/t.c:2:2: #elifndef directives");
  }

  @Test
  void aVariableWithAnAttributeIsNoPrototype() {
    assertThat(clauses("int f(int x) { { int x __attribute((unused)); x = 1; } return x; }"))
        .contains("f(x, x)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      textBlock =
          """
      unsigned f() {} ~ 1:1: unsigned integers
      int f() { return 1u; } ~ 1:18: unsigned integers
      int f() { return 0xFFFFFFFF; } ~ 1:18: octal and hexadecimal
      int f() { return __VERIFIER_nondet_uint(); } ~ 1:18: arbitrary values of types other
      int f() { long x; } ~ 1:11: integer types other than int
      int f() { int long x; } ~ 1:15: integer types other than int
      int f() { return 1.5; } ~ 1:18: floating-point
      int f(int *p) {} ~ 1:11: pointers
      int f(int x) { return &x; } ~ 1:23: pointers
      int a[3]; ~ 1:6: arrays
      struct s { int x; }; ~ 1:1: structs
      typedef int t; ~ 1:1: typedefs
      int f() { goto end; } ~ 1:11: goto
      int f(int x) { return x >> 1; } ~ 1:25: bitwise
      int f() { return 'a'; } ~ 1:18: strings and characters
      volatile int v; ~ 1:1: volatile
      int v __attribute__((__mode__(QI))); ~ 1:22: __mode__ attributes
      int f(int i) { return i++ + i; } ~ 1:27: unsequenced
      int f(int i) { i = i++; } ~ 1:18: unsequenced
      int g; int f() { return g++; } int h() { g += f(); } ~ 1:44: unsequenced
      int g(int); int f() { return g(1); } ~ 1:30: the function g has no body
      int f(int x) { return f(); } ~ 1:23: f takes 1 argument, not 0
      void f() { int x = f(); } ~ 1:20: this has no value
      int f() { const int x = 1; x++; } ~ 1:29: x is const
      int f() { { int x; } return x; } ~ 1:29: x is not declared
      int f(int x) { int x; } ~ 1:20: x is already declared
      int f() { break; } ~ 1:11: this break is not inside
      int f(int x) { switch (x) { case x: ; } } ~ 1:34: a constant is needed
      int f(int x) { switch (x) { case 1: { case 2: ; } } } ~ 1:39: case labels
      int f() { return 1 } ~ 1:20: expected ';'
      int f() { ~ 1:10: expected '}', but the file ends
      /* int ~ 1:1: this comment is never closed
      int v __attribute((weakref("w"))); ~ 1:20: weakref attributes
      int x; int f() { int x __asm("ebx"); x = 1; } ~ 1:24: expected ';'
      int argv; int main(int n, char **argv) { return !argv; } ~ 1:50: pointers
      `#pragma pop_macro("N")` ~ 1:9: pop_macro pragmas
      `#define NDEBUG` ~ 1:9: NDEBUG
      `#if X > 1` ~ 1:2: #if conditions
      `#ifdef X` ~ 1:2: this directive has no #endif
      """)
  void badInputIsRefusedByNameAtItsPlace(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputError.class)
        .hasMessageStartingWith("dir/t.c:" + message);
  }

  @Test
  void everyTruncationIsReadOrRefused() throws IOException {
    String text =
        Files.readString(Path.of("examples/c/overdraft.c"))
            + "int f(int x) { switch (x) { default: do x--; while (x ? 1 : 0); } }";
    int refused = 0;
    for (int end = 0; end <= text.length(); end++) {
      try {
        read(text.substring(0, end));
      } catch (InputError error) {
        assertThat(error.place()).isPresent();
        refused++;
      }
    }
    assertThat(refused).isBetween(1, text.length() - 1);
  }

  @Test
  void deepNestingIsRefused() {
    assertThatThrownBy(() -> read("int x = " + "(".repeat(100_000)))
        .hasMessageContaining("nested deeper than the limit of 400 levels");
  }
}
