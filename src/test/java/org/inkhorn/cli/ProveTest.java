package org.inkhorn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProveTest {
  /** The claim holds if the Collatz conjecture does. */
  static final String HARD =
      """
      inductive Orbit(Int, Int)
        | start: Orbit(n, n) :- n > 4
        | even: Orbit(n, m div 2) :- Orbit(n, m), m mod 2 = 0
        | odd: Orbit(n, 3 * m + 1) :- Orbit(n, m), m mod 2 = 1.
      theorem no_cycle: Orbit(n, 2 * n), Orbit(2 * n, n) ==> false.
      """;

  private static final String NAT =
      """
      (set-logic HORN)
      (declare-fun Nat (Int) Bool)
      (assert (Nat 0))
      (assert (forall ((n Int)) (=> (Nat n) (Nat (+ n 1)))))
      """;

  /** Far more than the search needs: it ends as soon as it has the answer. */
  private static final int AMPLE = 120;

  @TempDir Path folder;

  private static String query(String bad) {
    return NAT + "(assert (forall ((n Int)) (=> (and (Nat n) " + bad + ") false)))\n(check-sat)\n";
  }

  @Test
  void provesAndExportsAScriptWithoutSearch() throws IOException {
    Path export = folder.resolve("out.ih");
    Invocation run =
        Invocation.of(
            "prove",
            "--timeout",
            AMPLE,
            "--strategy",
            "paper",
            "--export",
            export,
            "examples/mult.ih");
    assertThat(run.lastLine()).isEqualTo("result: proved");
    assertThat(run.code()).isZero();
    assertThat(Files.readString(export)).startsWith("format 1.").doesNotContain("auto");
    assertThat(Invocation.of("check", export).code()).isZero();
  }

  @Test
  void aHardGoalDoesNotHideALaterFalseOne() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("two.ih"), HARD + "theorem wrong: Orbit(n, m) ==> m >= n.");
    Path export = folder.resolve("out.ih");
    Invocation run = Invocation.of("prove", "--timeout", 40, "--export", export, file);
    assertThat(run.out()).contains("wrong: refuted", "Counterexample: ", "no_cycle: unknown");
    assertThat(run.code()).isEqualTo(1);
    assertThat(Invocation.of("check", export).lastLine()).isEqualTo("result: refuted");
  }

  @Test
  void withoutAnAnswerAnEarlierExportStays() throws IOException {
    Path export = Files.writeString(folder.resolve("out.ih"), "earlier");
    Invocation run =
        Invocation.of(
            "prove",
            "--timeout",
            0.2,
            "--export",
            export,
            Files.writeString(folder.resolve("hard.ih"), HARD));
    assertThat(run.lastLine()).startsWith("result: unknown");
    assertThat(run.code()).isEqualTo(2);
    assertThat(export).hasContent("earlier");
  }

  @Test
  void aFolderGivesALineOfJsonForEachFile() throws IOException {
    Files.writeString(folder.resolve("bad.smt2"), "(assert (P 0))");
    Files.writeString(folder.resolve("fails.smt2"), query("(= n 2)"));
    Files.writeString(folder.resolve("no-goal.SMT2"), NAT);
    Files.writeString(folder.resolve("notes.txt"), "skipped");
    Invocation run = Invocation.of("prove", "--timeout", AMPLE, "--jobs", 2, "--json", folder);
    List<JsonObject> lines =
        run.out()
            .lines()
            .sorted()
            .map(line -> JsonParser.parseString(line).getAsJsonObject())
            .toList();
    assertThat(lines)
        .map(line -> line.get("result").getAsString())
        .containsExactly("error", "refuted", "unknown");
    assertThat(lines.get(0).getAsJsonObject("error").get("line").getAsInt()).isEqualTo(1);
    assertThat(lines.get(1).get("technique").getAsString()).isNotBlank();
    assertThat(lines.get(1).getAsJsonArray("goals").get(0).getAsJsonObject().has("counterexample"))
        .isTrue();
    assertThat(run.code()).isEqualTo(3);
  }

  @Test
  void solveAnswersAsAChcSolver() {
    assertThat(Invocation.typing(query("(< n 0)"), "solve", "--timeout", AMPLE))
        .isEqualTo(new Invocation(0, "sat\n", ""));
    assertThat(Invocation.typing(query("(= n 2)"), "solve", "--timeout", AMPLE))
        .isEqualTo(new Invocation(0, "unsat\n", ""));
    assertThat(Invocation.typing(NAT, "solve")).isEqualTo(new Invocation(0, "sat\n", ""));
    assertThat(Invocation.typing("", "solve").out()).isNotEqualTo("sat\n");
    Invocation bad = Invocation.typing("(assert (P 0))", "solve");
    assertThat(bad.err()).startsWith("<stdin>:1:");
    assertThat(bad.code()).isEqualTo(3);
  }

  @Test
  void solveAnswersAConjectureTheOtherWayRound() {
    String square = "(prove (forall ((x Int)) (%s (* x x) 0)))";
    assertThat(Invocation.typing(square.formatted(">="), "solve", "--timeout", AMPLE).out())
        .isEqualTo("unsat\n");
    assertThat(Invocation.typing(square.formatted(">"), "solve", "--timeout", AMPLE).out())
        .isEqualTo("sat\n");
    assertThat(
            Invocation.typing(
                    "(assert (forall ((x Int)) (> x 0)))" + square.formatted(">"),
                    "solve",
                    "--timeout",
                    AMPLE)
                .out())
        .isNotEqualTo("sat\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(declare-const x Int) (assert-not (> x 0)) (assert-not (<= x 0))",
        "(define-fun-rec f ((x Int)) Int (f x)) (assert-not true)",
        "(define-fun-rec f ((a (Array Int Int))) Int (+ 1 (f a))) (assert (not false))",
        "(declare-var x Int) (assert (> x 0)) (check-sat)"
      })
  void solveSaysUnknownWhereTheVerdictMayNotSettleTheFile(String text) {
    assertThat(Invocation.typing(text, "solve", "--timeout", AMPLE))
        .isEqualTo(new Invocation(0, "unknown\n", ""));
  }

  @Test
  void translatesBothWays() throws IOException {
    Path horn =
        Files.writeString(
            folder.resolve("m.smt2"),
            Invocation.of("translate", "--to", "smt2", "examples/mult-by-hand.ih").out());
    assertThat(Invocation.of("translate", "--to", "ih", horn).out())
        .contains("inductive MultAcc(Int, Int, Int, Int)", "==> r1 + a = r2.")
        .doesNotContain("qed");
  }
}
