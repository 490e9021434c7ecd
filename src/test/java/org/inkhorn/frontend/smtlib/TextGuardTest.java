package org.inkhorn.frontend.smtlib;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.inkhorn.frontend.Frontend;
import org.inkhorn.frontend.Problem;
import org.inkhorn.frontend.smtlib.check.HornTextCheck;
import org.inkhorn.frontend.smtlib.read.SExpr;
import org.inkhorn.frontend.smtlib.read.SExprReader;
import org.inkhorn.render.text.ReportText;
import org.inkhorn.render.text.TextStyle;
import org.inkhorn.runtime.Deadline;
import org.inkhorn.search.plan.Task;
import org.inkhorn.source.Source;
import org.inkhorn.tactic.Engine;
import org.inkhorn.workspace.batch.FileRun;
import org.inkhorn.workspace.batch.Report;
import org.inkhorn.workspace.interpreter.Input;
import org.inkhorn.workspace.verdict.Verdict;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A translation that is wrong on purpose, being that of another text, yields no verdict. */
class TextGuardTest {
  private static final String CONJECTURE =
      """
      (declare-datatype N ((Z) (S (p N))))
      (define-fun-rec count ((n N)) Int (match n ((Z 0) ((S m) (+ %s (count m))))))
      (prove (forall ((n N) (k N)) (=> (= n (S k)) (> (count n) (count k)))))
      """;
  private static final String CLAUSES =
      """
      (set-logic HORN)
      (declare-fun P (Int) Bool)
      (assert (forall ((x Int)) (=> (= x 0) (P x))))
      (assert (forall ((x Int) (y Int)) (=> (and (P x) (= y (+ x %s))) (P y))))
      (assert (forall ((x Int)) (not (and (P x) (= x %s)))))
      """;
  private static final Engine ENGINE = new Engine(news -> {});

  @AfterAll
  static void close() {
    ENGINE.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          0; 1; PROVED; the clauses have a proof, but the text is false at n = (S Z), k = Z
          1; 0; REFUTED; the clauses have a counterexample, but the text is true at n = (S
          """)
  void aMisreadConjectureIsUnknown(String written, String read, Verdict unguarded, String why) {
    String misread = CONJECTURE.formatted(read);
    assertThat(prove(misread, misread).verdict()).isEqualTo(unguarded);
    assertFault(prove(CONJECTURE.formatted(written), misread), why);
  }

  @Test
  void aDerivationIsReplayedStepByStep() {
    String misread = CLAUSES.formatted(3, 3);
    assertThat(prove(misread, misread).verdict()).isEqualTo(Verdict.REFUTED);
    assertFault(prove(CLAUSES.formatted(2, 3), misread), "no assertion of the text derives (P 3)");
    assertFault(prove(CLAUSES.formatted(3, 4), misread), "breaks no assertion of the text");
  }

  @Test
  void aRefutationThroughAnOpenValueIsReplayedWhereItIsGround() {
    String clauses =
        """
        (set-logic HORN)
        (declare-fun P (Int) Bool)
        (declare-fun Q (Int) Bool)
        (assert (P %s))
        (assert (forall ((x Int)) (=> (and (P x) (> x 5)) (Q (div x 0)))))
        (assert (forall ((x Int)) (=> (Q x) false)))
        """;
    String misread = clauses.formatted(9);
    Report unguarded = prove(misread, misread);
    assertThat(unguarded.verdict()).isEqualTo(Verdict.REFUTED);
    assertThat(unguarded.state().provisos().refutations().get(0).theorems()).isNotEmpty();
    assertFault(prove(clauses.formatted(1), misread), "no assertion of the text derives (P 9)");
  }

  @Test
  void aModelIsTriedOnTheText() {
    List<SExpr> text = SExprReader.commands(new Source("f.smt2", CLAUSES.formatted(2, 3)));
    String model = "(\n  (define-fun P ((x Int)) Bool %s)\n)";
    assertThat(HornTextCheck.againstModel(model.formatted("(= (mod x 2) 0)"), text)).isEmpty();
    assertThat(HornTextCheck.againstModel(model.formatted("(<= x 2)"), text))
        .contains("the model breaks the assertion at f.smt2:4:1");
  }

  @Test
  void aGoalKeepsItsCheckThroughImportsButSorryIsNoFault(@TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve("f.smt2"), CONJECTURE.formatted(0));
    Files.writeString(folder.resolve("inner.ih"), "import \"f.smt2\".\n");
    Path outer = Files.writeString(folder.resolve("outer.ih"), "import \"inner.ih\" as m.\n");
    Report report = FileRun.check("outer.ih", () -> Input.read(outer), ENGINE);
    assertThat(report.state().open().get(0).goals().get(0).check().againstProof()).isPresent();

    Files.writeString(outer, "import \"f.smt2\".\nsorry.\nqed.\n");
    assertThat(FileRun.check("outer.ih", () -> Input.read(outer), ENGINE).failure()).isNull();
  }

  private static void assertFault(Report report, String why) {
    assertThat(report.verdict()).isEqualTo(Verdict.UNKNOWN);
    assertThat(report.isRejected()).isFalse();
    assertThat(ReportText.inBrief(report, false, TextStyle.PLAIN))
        .contains("unknown (f.smt2:", "a fault in Inkhorn", why);
  }

  private static Report prove(String written, String read) {
    Frontend misreading =
        (source, base, prefix) -> {
          Problem right = new Smt2Frontend().read(source, base, prefix);
          Problem wrong =
              new Smt2Frontend().read(new Source("f.smt2", read), right.theory(), prefix);
          Problem.Goal goal = wrong.goals().get(0).checkedBy(right.goals().get(0).check());
          return new Problem(wrong.theory(), List.of(), List.of(goal), List.of());
        };
    Input input =
        new Input(Path.of("f.smt2"), new Source("f.smt2", written), Optional.of(misreading));
    return FileRun.prove(
        "f.smt2",
        () -> input,
        ENGINE,
        new FileRun.Effort(Task.Strategy.FULL, Deadline.after(Duration.ofSeconds(60)), false));
  }
}
