package org.inkhorn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.z3.Context;
import com.microsoft.z3.Status;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.inkhorn.Slow;
import org.inkhorn.frontend.smtlib.read.SExprReader;
import org.inkhorn.source.Source;
import org.inkhorn.tactic.Engine;
import org.inkhorn.workspace.solve.SolverDialogue;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code solve} as the other side of a dialogue in SMT-LIB. */
@Slow
class SolveDialogueTest {
  private static final String X = "(declare-const x Int)";
  private static final String DOWN =
      """
      (set-logic HORN) (declare-fun D (Int) Bool) (assert (D 9))
      (assert (forall ((n Int)) (=> (D n) (D (- n 3)))))
      """;

  /** Shared, so that the search's processes start once. */
  private static final Engine ENGINE = new Engine(news -> {});

  @TempDir Path folder;

  @AfterAll
  static void stopTheSearch() {
    ENGINE.close();
  }

  private static Invocation solve(String script) {
    return Invocation.typing(script, "solve", "--timeout", 60);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          (assert (> (* 2 x) 7)) ~ sat
          (check-sat) (assert (< x x)) (check-sat) (check-sat) ~ sat unsat unsat
          (push) (assert false) (check-sat) (pop) (check-sat) ~ unsat sat
          (push 3) (assert false) (pop 1) (check-sat) (assert false) (pop 0) (check-sat) (pop 2) (check-sat) ~ sat unsat sat
          (push 1) (assert false) (push 0) (push 1) (pop 2) (check-sat) ~ sat
          (push) (declare-const y Int) (pop) (declare-const y Bool) (assert y) (check-sat) ~ sat
          (set-option :global-declarations true) (push) (declare-const y Int) (assert false) (pop) (assert (> y x)) (check-sat) ~ sat
          (assert false) (reset) (declare-const x Bool) (assert x) (check-sat) ~ sat
          (assert false) (push) (reset-assertions) (check-sat) ~ sat
          (declare-const p Bool) (declare-const q Bool) (assert (or p q)) (check-sat-assuming ((not p) (not q))) (check-sat-assuming (p)) ~ unsat sat
          (echo "hi") (check-sat) (exit) (get-model) ) ~ "hi" sat
          (set-option :print-success true) (push) (check-sat) (get-proof) (exit) ~ success success sat unsupported success
          (assert (= (+ x 5) 2)) (check-sat) (get-value (x)) ~ sat ((x (- 3)))
          (assert false) (check-sat) (get-model) ~ unsat
          (push) (check-sat) (pop) (get-model) ~ sat (error "no model is available: there is no check-sat since the last change")
          (set-logic QF_NIA) (assert (= (div x 0) 1)) (check-sat) ~ sat
          (assert (forall ((y Int)) (exists ((z Int)) (> z (+ x y))))) (check-sat) ~ sat
          (assert (= (store (store ((as const (Array Bool Int)) 0) true 1) false 1) ((as const (Array Bool Int)) 2))) (check-sat) ~ unsat
          (define-fun-rec f ((n Int)) Int (ite (<= n 0) 0 (f 0))) (push) (assert (= (f 0) 1)) (check-sat) ~ unsat
          (declare-rel P (Int)) (rule (P 0)) (check-sat) (query (P 0)) ~ sat unsat
          (define-fun-rec f ((n Int)) Int (ite (<= n 0) 0 (f (- n 1)))) (assert-not (=> (and (> x 0) (< x 0)) (= (f x) 1))) ~ unsat
          (push) (prove (= 1 2)) (pop) (prove (= 1 1)) ~ sat unsat
          """)
  void eachQuestionGetsItsAnswer(String script, String responses) {
    List<String> heard = new ArrayList<>();
    SolverDialogue.Listener listener =
        new SolverDialogue.Listener() {
          @Override
          public void respond(String response) {
            heard.add(response);
          }

          @Override
          public void remark(String remark) {}

          @Override
          public void failed(Throwable failure) {
            throw new AssertionError(failure);
          }
        };
    Duration ample = Duration.ofSeconds(60);
    SolverDialogue dialogue = new SolverDialogue("f", ENGINE, listener, ample, ample);
    SExprReader reader = new SExprReader(new Source("f", X + script));
    dialogue.hold(
        Stream.iterate(reader.next(), Objects::nonNull, last -> reader.next()).iterator());
    assertThat(String.join(" ", heard)).isEqualTo(responses);
  }

  @Test
  void z3sFaultWithConstantArraysIsNotPassedOn() {
    String oneElement =
        """
        (declare-sort U 0) (declare-const u U)
        (assert (= (store ((as const (Array U Int)) 0) u 1) ((as const (Array U Int)) 1)))
        """;
    assertThat(Invocation.typing(oneElement, "solve", "--timeout", 1).out())
        .isIn("sat\n", "unknown\n");
  }

  @Test
  void hornClausesAreAskedAgainAfterPop() throws IOException {
    String script =
        DOWN
            + """
            (push) (assert (not (D 3))) (check-sat) (get-model) (pop)
            (assert (forall ((n Int)) (=> (D n) (< n 10)))) (check-sat) (get-model)
            """;
    Path file = Files.writeString(folder.resolve("d.smt2"), script);
    assertThat(Invocation.of("solve", "--timeout", 60, file).out())
        .startsWith(
            """
            unsat
            (error "no model is available: the last answer is not sat")
            sat
            (
              (define-fun D\
            """);
    Invocation proof = Invocation.of("prove", file);
    assertThat(proof.err()).contains("d.smt2:4:49: this is the file's second question");
    assertThat(proof.code()).isEqualTo(3);
  }

  @Test
  void aProofIsAboutWhatIsInForceAtTheOneQuestion() throws IOException {
    String script =
        DOWN + "(push) (assert (D 77)) (pop) (push) (assert (not (D 1))) (check-sat) (pop)";
    Path file = Files.writeString(folder.resolve("d.smt2"), script);
    assertThat(Invocation.of("translate", "--to", "ih", file).out())
        .contains("theorem goal: D(1) ==> false")
        .doesNotContain("77");
  }

  @Test
  void theExampleInTheManualIsReal() throws IOException {
    List<String> blocks =
        Pattern.compile("(?s)```\\w+\n(.*?)```")
            .matcher(Files.readString(Path.of("docs/solve.md")))
            .results()
            .map(found -> found.group(1))
            .toList();
    assertThat(solve(blocks.get(0))).isEqualTo(new Invocation(0, blocks.get(1), ""));
  }

  @Test
  void theAnswerComesBeforeMoreIsRead() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    List<String> seenWhileWaiting = new ArrayList<>();
    InputStream silence =
        new InputStream() {
          @Override
          public int read() {
            seenWhileWaiting.add(out.toString(UTF_8));
            return -1;
          }

          @Override
          public int read(byte[] into, int start, int length) {
            return read();
          }
        };
    InputStream question = new ByteArrayInputStream("(assert false)(check-sat)".getBytes(UTF_8));
    Invocation.run(new SequenceInputStream(question, silence), out, out, "solve", "--timeout", 60);
    assertThat(seenWhileWaiting).containsExactly("unsat\n");
  }

  @Test
  void badInputEndsTheDialogueAtItsPlace() {
    assertThat(solve("(check-sat)\n(push) (pop 2) (check-sat)"))
        .isEqualTo(
            new Invocation(
                3, "sat\n", "<stdin>:2:8: this pops more levels than were pushed: 2 of 1\n"));
    assertThat(solve("(push)" + X + "(pop)\n(assert (> x 0)) (check-sat)"))
        .isEqualTo(new Invocation(3, "", "<stdin>:2:12: unknown symbol x\n"));
  }

  @Test
  void z3AcceptsTheModelOfAPlainQuestion() {
    String assertions =
        "(assert (and (> (f (f x)) (f x) x 3) (p x) (not (p (f x))) (= (select a x) |b c|) |b c|))";
    String out =
        solve(
                X
                    + "(declare-fun f (Int) Int) (declare-fun p (Int) Bool)"
                    + "(declare-const a (Array Int Bool)) (declare-const |b c| Bool)"
                    + assertions
                    + "(check-sat) (get-model)")
            .out();
    assertThat(out).startsWith("sat\n(\n");
    String definitions = out.substring("sat\n(".length(), out.length() - ")\n".length());
    try (Context z3 = new Context()) {
      var all = z3.parseSMTLIB2String(definitions + assertions, null, null, null, null);
      assertThat(z3.mkSimpleSolver().check(z3.mkNot(z3.mkAnd(all))))
          .as(out)
          .isEqualTo(Status.UNSATISFIABLE);
    }
  }

  @Test
  void aProofThatAssumesTerminationIsNoUnsat() {
    String collatz =
        """
        (define-fun-rec c ((n Int)) Int
          (ite (<= n 1) 0 (c (ite (= (mod n 2) 0) (div n 2) (+ (* 3 n) 1)))))
        (prove (forall ((n Int)) (= (c n) 0)))
        """;
    assertThat(Invocation.typing(collatz, "solve", "--timeout", 3).out()).isEqualTo("unknown\n");
  }

  @Test
  void aHornFileMayNotChooseAnOpenValue() {
    assertThat(solve("(set-logic HORN) (assert (> (div 1 0) 5)) (check-sat)"))
        .isEqualTo(
            new Invocation(
                0, "unknown\n", "unknown: it depends on an open value: a division by zero\n"));
  }
}
