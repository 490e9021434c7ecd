package org.inkhorn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.inkhorn.api.Inkhorn;
import org.inkhorn.cli.commands.BatchEntry;
import org.inkhorn.cli.commands.FolderTable;
import org.inkhorn.workspace.verdict.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A conjecture is proved outright only when the kernel has seen its calls return. */
class TerminationTest {
  private static final String DATA =
      """
      (declare-datatype N ((z) (s (p N))))
      (declare-datatype L ((nil) (cons (hd Int) (tl L))))
      """;
  private static final String HAILSTONE =
      "(define-fun-rec f ((n Int)) Int (ite (<= n 1) 0 (f (ite (= (mod n 2) 0) (div n 2) (+ (* 3 n) 1)))))";
  private static final String COUNTDOWN =
      "(define-fun-rec f ((n Int)) Int (ite (= n 0) 0 (f (- n 1))))";
  private static final String SKIP =
      "(define-fun-rec len ((x L)) Int (match x ((nil 0) ((cons h t) (+ 1 (len t)))))) (define-fun-rec skip ((n Int) (x L)) L (match x ((nil nil) ((cons h t) (ite (<= n 0) x (skip (- n 1) t))))))";
  private static final String IS_ZERO = "(prove (forall ((n Int)) (= (f n) 0)))";
  private static final String ASSUMING = "result: proved, assuming that f terminates";

  @TempDir Path folder;

  /** Each conjecture is trivial, so that a script proves it in one step and nothing searches. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "(define-fun-rec f ((x L)) Int (match x ((nil 0) ((cons h t) (f t))))) ~ (x L) ~ (f x) ~ ",
        "(define-fun-rec f ((x L)) Int (ite ((_ is nil) x) 0 (ite ((_ is nil) (tl x)) 1 (f (tl (tl x)))))) ~ (x L) ~ (f x) ~ ",
        "(define-fun-rec f ((m N) (n N)) N (match m ((z (s n)) ((s a) (match n ((z (f a (s z))) ((s b) (f a (f m b))))))))) ~ (m N) (n N) ~ (f m n) ~ ",
        "(define-fun-rec f ((x L) (y L)) L (match x ((nil y) ((cons h t) (cons h (f y t)))))) ~ (x L) (y L) ~ (f x y) ~ ",
        "(define-funs-rec ((f ((n N)) Int) (g ((n N)) Int)) ((match n ((z 0) ((s m) (+ (f m) (g m))))) (match n ((z 1) ((s m) (- (g m) (f m))))))) ~ (n N) ~ (f n) ~ ",
        "(define-fun-rec f ((i Int) (n Int)) Int (ite (> i n) 0 (f (+ i 1) n))) ~ (i Int) (n Int) ~ (f i n) ~ ",
        "(define-fun-rec f ((n Int)) Int (ite (< n 2) n (+ (f (- n 1)) (f (div n 2))))) ~ (n Int) ~ (f n) ~ ",
        "(define-fun-rec f ((m Int) (n Int)) Int (ite (<= m 0) n (ite (<= n 0) (f (- m 1) 1) (f (- m 1) (f m (- n 1)))))) ~ (m Int) (n Int) ~ (f m n) ~ ",
        "(define-fun-rec below ((n Int) (x L)) L (match x ((nil nil) ((cons h t) (ite (< h n) (cons h (below n t)) (below n t)))))) (define-fun-rec f ((x L)) L (match x ((nil nil) ((cons h t) (cons h (f (below h t))))))) ~ (x L) ~ (f x) ~ ",
        "(define-fun-rec halve ((n N)) N (match n ((z z) ((s m) (match m ((z z) ((s k) (s (halve k))))))))) (define-fun-rec f ((n N)) Int (match n ((z 0) ((s m) (+ 1 (f (halve n))))))) ~ (n N) ~ (f n) ~ ",
        "(define-fun-rec copy ((n N)) N (match n ((z z) ((s m) (s (copy m)))))) (define-fun-rec f ((n N)) Int (match n ((z 0) ((s m) (f (copy n)))))) ~ (n N) ~ (f n) ~ f(s(z))",
        "(declare-datatype T ((leaf) (node (l T) (r T)))) (define-fun-rec f ((t T)) Int (match t ((leaf 0) ((node a c) (match a ((leaf (f c)) ((node p q) (f (node p (node q c)))))))))) ~ (t T) ~ (f t) ~ ",
        "(declare-datatype T ((leaf) (node (l T) (r T)))) (define-fun-rec f ((t T)) Int (match t ((leaf 0) ((node a c) (match c ((leaf (f a)) ((node p q) (f (node (node a p) q))))))))) ~ (t T) ~ (f t) ~ ",
        SKIP
            + " (define-fun-rec f ((x L)) Int (ite (< (len x) 2) 0 (f (skip (div (len x) 2) x)))) ~ (x L) ~ (f x) ~ ",
        SKIP
            + " (define-fun-rec f ((x L)) Int (ite (< (len x) 1) 0 (f (skip (div (len x) 2) x)))) ~ (x L) ~ (f x) ~ f(cons(0, nil))",
        "(define-fun-rec top ((n Int) (x L)) Int (match x ((nil n) ((cons h t) (top (ite (< n h) h n) t))))) (define-fun-rec cut ((n Int) (x L)) L (match x ((nil nil) ((cons h t) (ite (= h n) t (cons h (cut n t))))))) (define-fun-rec f ((x L)) Int (match x ((nil 0) ((cons h t) (f (cut (top h t) x)))))) ~ (x L) ~ (f x) ~ ",
        COUNTDOWN + " ~ (n Int) ~ (f (abs n)) ~ ",
        COUNTDOWN + " ~ (n Int) ~ (f n) ~ f(-1)",
        "(define-fun-rec f ((n Int)) Int (ite (<= n 0) 0 (f n))) ~ (n Int) ~ (f n) ~ f(1)",
        "(define-fun-rec f ((n Int)) Int (ite (= n 0) 0 (f (- n 2)))) ~ (n Int) ~ (f (abs n)) ~ f(1)",
        "(define-fun-rec f ((x L)) Int (match x ((nil 0) ((cons h t) (f (cons h x)))))) ~ (x L) ~ (f x) ~ f(cons(0, nil))",
        COUNTDOWN
            + " (define-fun-rec g ((n N)) Int (match n ((z 0) ((s m) (+ (g m) (f (- 1))))))) ~ (n N) ~ (g n) ~ g(s(z))"
      })
  void theCallsOfAScriptsGoalAreShownToReturnOrNot(
      String functions, String variables, String call, String endless) throws IOException {
    write(
        "f.smt2",
        DATA + functions + "(prove (forall (%s) (= %s %s)))".formatted(variables, call, call));
    Invocation run = Invocation.of("check", write("f.ih", "import \"f.smt2\".\nvalid\nqed\n"));
    assertThat(run.lastLine())
        .as(run.err())
        .isEqualTo(
            endless == null
                ? "result: proved"
                : "result: unknown (it holds whenever its calls return, but "
                    + endless
                    + " does not return)");
  }

  @Test
  void aCallThatDoesNotReturnIsNoProof() throws IOException {
    Path file = write("f.smt2", COUNTDOWN + IS_ZERO);
    Invocation run = Invocation.of("prove", "--timeout", 60, file);
    assertThat(run.lastLine()).startsWith("result: unknown").contains("f(-1) does not return");
    assertThat(run.code()).isEqualTo(2);
    assertThat(Invocation.of("solve", "--timeout", 60, file).lastLine()).isEqualTo("unknown");
  }

  @Test
  void aNegatedConjectureNamesTheCallToo() throws IOException {
    Path file = write("f.smt2", COUNTDOWN + "(assert (not (forall ((n Int)) (= (f n) 0))))");
    assertThat(Invocation.of("prove", "--timeout", 60, file).out())
        .contains("goal_terminates: unknown (f(-1) does not return)", "result: unknown");
  }

  @Test
  void theExamplesOfTheManualEndAsItSays() throws IOException {
    Matcher example =
        Pattern.compile("(?s)```smt2\n(.*?)```\\s*```text\n(.*?)\n```")
            .matcher(Files.readString(Path.of("docs/termination.md")));
    int count = 0;
    for (; example.find(); count++) {
      assertThat(
              Invocation.of("prove", "--timeout", 60, write("f.smt2", example.group(1))).lastLine())
          .isEqualTo(example.group(2));
    }
    assertThat(count).isEqualTo(3);
  }

  @Test
  void aFoldersTableCountsAssumptionsApart() {
    assertThat(
            FolderTable.of(
                List.of(
                    new BatchEntry("a.smt2", Verdict.PROVED, true, 1, "", ""),
                    new BatchEntry("b.smt2", Verdict.PROVED, false, 1, "", ""))))
        .endsWith("Of the proved files, 1 assumes that a function terminates.");
  }

  @Test
  void anExportCarriesTheProofOfTermination() throws IOException {
    Path file = write("f.smt2", COUNTDOWN + "(prove (forall ((n Int)) (=> (>= n 0) (= (f n) 0))))");
    Path script = folder.resolve("out.ih");
    assertThat(Invocation.of("prove", "--timeout", 60, "--export", script, file).lastLine())
        .isEqualTo("result: proved");
    assertThat(script).content().contains("theorem goal_terminates").doesNotContain("assume");
    assertThat(Invocation.of("check", script).lastLine()).isEqualTo("result: proved");
  }

  @Test
  void anAssumptionIsNamedWhereverTheVerdictIs() throws IOException {
    Path file = write("f.smt2", HAILSTONE + "(prove (forall ((n Int)) (= (f n) (f n))))");
    Path script = write("f.ih", "import \"f.smt2\".\nvalid\nqed\n");
    Invocation run = Invocation.of("check", script);
    assertThat(run.lastLine()).isEqualTo(ASSUMING);
    assertThat(run.code()).isZero();
    assertThat(Invocation.of("check", "--json", script).out())
        .contains("\"assumptions\":[\"f terminates\"]");
    assertThat(Invocation.of("solve", "--timeout", 2, file).lastLine()).isEqualTo("unknown");
    for (String query : List.of("assumptions goal", "summary")) {
      assertThat(Invocation.typing("valid\nqed\n" + query + "\n", file).out())
          .contains("`f terminates`");
    }
    Path exported = folder.resolve("out.ih");
    try (Inkhorn inkhorn = new Inkhorn()) {
      inkhorn.load(file);
      inkhorn.step("valid");
      inkhorn.export(exported);
      inkhorn.step("qed");
      assertThat(inkhorn.answer().assumptions()).containsExactly("f terminates");
    }
    assertThat(Invocation.of("check", exported).lastLine()).isEqualTo(ASSUMING);
  }

  @Test
  void aPrefixDoesNotLoseTheTerminationClaim() throws IOException {
    write("f.smt2", COUNTDOWN + "(prove (forall ((n Int)) (= (f n) (f n))))");
    write("inner.ih", "import \"f.smt2\".\n");
    Path script = write("outer.ih", "import \"inner.ih\" as m.\nvalid\nqed\n");
    assertThat(Invocation.of("check", script).lastLine()).contains("m.f(-1) does not return");
  }

  @Test
  void aLemmaOfTheUsersStandsInForTheProver() throws IOException {
    write("f.smt2", HAILSTONE + "(prove (forall ((n Int)) (= (f n) (f n))))");
    Path script =
        write("f.ih", "import \"f.smt2\".\nassume collatz: exists r. f(n, r).\nvalid\nqed\n");
    assertThat(Invocation.of("check", script).lastLine())
        .isEqualTo("result: proved, assuming collatz");
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
