package org.inkhorn.frontend.smtlib;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.inkhorn.frontend.Problem;
import org.inkhorn.frontend.smtlib.interpret.Evaluation;
import org.inkhorn.frontend.smtlib.interpret.ScriptText;
import org.inkhorn.frontend.smtlib.interpret.TextValue;
import org.inkhorn.frontend.smtlib.read.SExpr;
import org.inkhorn.frontend.smtlib.read.SExprReader;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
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

/** Functions that a file declares, and then defines by quantified equations. */
class DefiningEquationsTest {
  private static final String DECLARATIONS =
      """
      (declare-datatype N ((Z) (S (p N))))
      (declare-fun f (N) Int) (declare-fun g (Int) Int) (declare-fun h (N N) N)
      (declare-datatype T ((E) (F (l T) (r T)))) (declare-fun t (T) Int)
      (declare-fun even (N) Bool) (declare-fun odd (N) Bool)
      """;
  private static final String COUNT =
      "(assert (= (f Z) 0)) (assert (forall ((n N)) (= (f (S n)) (+ 1 (f n)))))";
  private static final Engine ENGINE = new Engine(news -> {});

  @TempDir Path folder;

  @AfterAll
  static void close() {
    ENGINE.close();
  }

  /** Each axiom is put under a quantifier for all the variables. */
  private static String file(String axioms, String conjecture) {
    StringBuilder text = new StringBuilder(DECLARATIONS);
    for (String axiom : axioms.split(",", -1)) {
      text.append("(assert (forall ((m N) (n N) (x Int) (a T) (b T) (c T)) ")
          .append(axiom)
          .append("))\n");
    }
    return text + "(assert (not (forall ((k N)) " + conjecture + ")))";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          f; 0; (and (= (f Z) 0) (= (+ 1 (f n)) (f (S n))))
          f; 0; (=> (= n Z) (= (f n) 0)), (=> (= n (S m)) (= (f n) (f m)))
          f; 0; (= (f n) (ite ((_ is Z) n) 0 (+ 1 (f (p n)))))
          g; 0; (ite (<= x 0) (= (g x) 0) (= (g x) (g (- x 1))))
          g; 0; (= (g 0) 1), (=> (>= x 0) (= (g (+ x 1)) (* 2 (g x))))
          g; 0; (= (g x) (g (+ x 1)))
          t; 0; (= (t (F (F a b) c)) (t (F a (F b c))))
          f; 1; (= (f (S n)) (f n)), (= (t (F (F a b) c)) (t (F (F b a) c)))
          f; 1; (= (f (S n)) (f n)), (= (t (F (F a b) c)) (t (F c (F a b))))
          even odd; 0; (even Z), (not (odd Z)), (= (even (S n)) (odd n)), (= (odd (S n)) (even n))
          even; 0; (even Z), (=> (even n) (not (even (S n)))), (=> (not (even n)) (even (S n)))
          h; 2; (= (h m n) (h n m)), (= (h m Z) m), (= (h Z n) n), (= (h (S m) n) (S (h m n)))
          f; 1; (= (f Z) 0), (= (f (S n)) 1), (= (f (S Z)) 2)
          f; 1; (= (f (S n)) (f n)), (= (g x) (+ (g x) 1))
          f; 1; (= (f (S n)) (f n)), (=> (> x 0) (= (g x) (+ (g (+ x 1)) 1)))
          f; 1; (= (f (S n)) (f n)), (= (g 0) x)
          f; 1; (= (f (S n)) (f n)), (= (g (* 2 x)) x)
          f; 1; (= (f (S n)) (f n)), (= (h (h m n) n) m)
          f; 2; (= (f (S n)) (f n)), (= (even n) (odd n)), (= (odd n) (not (even n)))
          """)
  void onlyWhatAgreesAndEndsIsADefinition(String defined, int assumptions, String axioms) {
    Problem problem = Smt2.read(file(axioms, "(= (odd k) (odd k))"));
    assertThat(problem.functions())
        .extracting(Predicate::name)
        .containsExactlyInAnyOrder(defined.split(" ", -1));
    assertThat(problem.assumptions()).hasSize(assumptions);
  }

  @Test
  void aFunctionThatOnlyPassesOnOrPicksIsInlinedInOthers() {
    String axioms =
        "(= (h Z n) n), (= (h (S m) n) m), (= (odd n) (even n)), (even Z), (= (even (S n)) (not (odd n))), (= (f n) (ite (even (h n n)) 1 0))";
    Problem problem = Smt2.read(file(axioms, "(= (odd k) (odd k))"));
    Predicate even = Smt2.predicate(problem, "even");
    Predicate f = Smt2.predicate(problem, "f");
    assertThat(even.callees()).containsExactly(even);
    assertThat(f.callees()).containsExactly(even);
    List<Symbol.Constructor> constructors = ((Sort.Data) f.sorts().get(0)).constructors();
    Term number = Terms.app(constructors.get(0));
    for (int n = 0; n < 4; n++) {
      assertThat(new FunctionRunner().call(f, List.of(number)))
          .isEqualTo(Terms.integer(n == 2 ? 0 : 1));
      number = Terms.app(constructors.get(1), number);
    }
  }

  @Test
  void aSkolemisedConjectureIsToldFromHornClauses() {
    String clauses =
        DECLARATIONS
            + "(declare-const k N) (assert (even Z)) (assert (forall ((n N)) (=> (even n) (even (S (S n))))))";
    String denial = "(assert (not (even k)))";
    assertThat(Smt2Frontend.question(new Source("f.smt2", clauses + denial)).isConjecture())
        .isFalse();
    assertThat(Smt2Frontend.question(new Source("f.smt2", clauses + COUNT + denial)).isConjecture())
        .isTrue();
  }

  @Test
  void hornClausesStaySoBesideADeniedFormulaAboutNoFunction() {
    String text =
        DECLARATIONS
            + "(assert (even Z)) (assert (forall ((n N)) (=> (even n) (even (S (S n))))))"
            + "(assert (not (forall ((n N)) (= n Z)))) (assert (not (even (S Z))))";
    assertThat(Smt2Frontend.question(new Source("f.smt2", text)).isConjecture()).isFalse();
  }

  /** The wrong verdict comes first. In the last rows the axioms have no model. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          PROVED; (= (f Z) 7); (= (f (S n)) 7)
          REFUTED; (= (f Z) 7); (= (f (S n)) 7)
          PROVED; (not (even (S Z))); (even Z), (=> (even n) (even (S (S n))))
          PROVED; (= (g 1) 5); (= (f (S n)) 0), (= (g x) (+ (g x) 0))
          REFUTED; (= (f Z) 5); (= (f Z) 0), (= (f (S n)) 1), (= (f (S Z)) 2)
          REFUTED; (= (f Z) 5); (= (f Z) 0), (= (f (S n)) 1), (= (g x) (+ (g x) 1))
          REFUTED; (= (f Z) 5); (= (f Z) 0), (= (f (S n)) (+ 1 (f n))), (< (f n) 40)
          """)
  void noVerdictRestsOnWhatTheAxiomsDoNotSay(Verdict wrong, String conjecture, String axioms)
      throws Exception {
    Report report = prove(file(axioms, conjecture), Duration.ofMillis(300));
    assertThat(report.isRejected()).isFalse();
    assertThat(report.verdict()).isNotEqualTo(wrong);
  }

  @ParameterizedTest
  @CsvSource({"(>= (f k) 0), PROVED", "(< (f k) 2), REFUTED"})
  void aConjectureIsSettled(String conjecture, Verdict verdict) throws Exception {
    String text = DECLARATIONS + COUNT + "(assert (not (forall ((k N)) " + conjecture + ")))";
    assertThat(Smt2Frontend.question(new Source("f.smt2", text)).isConjecture()).isTrue();
    assertThat(prove(text, Duration.ofSeconds(60)).verdict()).isEqualTo(verdict);
    assertThat(Smt2.read(text).goals().get(0).check().againstProof().isPresent())
        .isEqualTo(verdict == Verdict.REFUTED);
  }

  /**
   * The oracle is the list of cases itself. A value of the clauses must be one that some case
   * gives, and if nothing is left as an assumption, the only one that any case gives.
   */
  @Test
  void randomGuardedCasesMeanWhatTheySay() {
    Random random = new Random(1);
    List<String> tests = List.of("<", "<=", "=", "distinct", ">=", ">");
    int values = 0;
    for (int round = 0; round < 80; round++) {
      record Case(int test, int bound, int shift, int value) {}
      List<Case> cases = new ArrayList<>();
      List<String> axioms = new ArrayList<>(List.of("(= (f Z) 0)", "(= (f (S n)) 1)"));
      for (int i = 0; i < 2 + round % 2; i++) {
        Case c =
            new Case(random.nextInt(6), random.nextInt(2), random.nextInt(2), random.nextInt(3));
        if (i == 1 && round % 4 > 0) {
          Case first = cases.get(0);
          c =
              new Case(
                  List.of(4, 5, 3, 2, 0, 1).get(first.test()),
                  first.bound(),
                  first.shift(),
                  c.value());
        }
        cases.add(c);
        axioms.add(
            "(=> (%s x %d) (= (g (+ x %d)) (+ (f Z) %d)))"
                .formatted(tests.get(c.test()), c.bound(), c.shift(), c.value()));
      }
      Collections.shuffle(axioms, random);
      String text = file(String.join(",", axioms), "(= (odd k) (odd k))");
      Problem problem = Smt2.read(text.replace("(= (odd k) (odd k))", "(= (g 0) 0)"));
      for (int at = -2; at < 4; at++) {
        List<Term> given = new ArrayList<>();
        for (Case c : cases) {
          int gap = at - c.shift() - c.bound();
          if (List.of(gap < 0, gap <= 0, gap == 0, gap != 0, gap >= 0, gap > 0).get(c.test())) {
            given.add(Terms.integer(c.value()));
          }
        }
        assertThat(interpreted(text, at) instanceof TextValue.Unknown).isEqualTo(given.isEmpty());
        if (problem.functions().stream().anyMatch(p -> p.name().equals("g"))) {
          Term value =
              new FunctionRunner().call(Smt2.predicate(problem, "g"), List.of(Terms.integer(at)));
          assertThat(given).as(text).contains(value);
          if (problem.assumptions().isEmpty()) {
            assertThat(given).as(text).containsOnly(value);
          }
          values++;
        }
      }
    }
    assertThat(values).isGreaterThan(100);
  }

  private static TextValue interpreted(String text, int at) {
    List<SExpr> commands =
        SExprReader.commands(new Source("f.smt2", text + "(eval (g " + at + "))"));
    List<SExpr> axioms =
        commands.stream()
            .filter(c -> c.startsWith("assert") && c.get(1).startsWith("forall"))
            .toList();
    return new Evaluation(new ScriptText(commands, Set.copyOf(axioms)), 10_000)
        .valueOf(commands.get(commands.size() - 1).get(1));
  }

  @Test
  void aScriptThatUsesTheEquationsAsAxiomsStillChecks() throws Exception {
    Files.writeString(
        folder.resolve("f.smt2"),
        """
        (declare-datatype N ((Z) (S (p N))))
        (declare-fun f (N) Int)
        (assert (forall ((n N)) (= (f (S n)) 1)))
        (assert (not (forall ((n N)) (> (f (S n)) 0))))
        """);
    for (String proof : List.of("apply assumption.\nvalid.\n", "unfold a1.\nvalid.\nvalid.\n")) {
      Path script =
          Files.writeString(folder.resolve("p.ih"), "import \"f.smt2\".\n" + proof + "qed.\n");
      Report report = FileRun.check("p.ih", () -> Input.read(script), ENGINE);
      assertThat(report.failure()).isNull();
      assertThat(report.verdict()).isEqualTo(Verdict.PROVED);
    }
  }

  private Report prove(String text, Duration time) throws Exception {
    Path file = Files.writeString(folder.resolve("f.smt2"), text);
    return FileRun.prove(
        "f.smt2",
        () -> Input.read(file),
        ENGINE,
        new FileRun.Effort(Task.Strategy.FULL, Deadline.after(time), false));
  }
}
