package org.inkhorn.frontend.smtlib;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.inkhorn.frontend.smtlib.Smt2.LIST;
import static org.inkhorn.frontend.smtlib.Smt2.lines;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Datatype;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Theory;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HornReadingTest {
  private static final String PQ = "(declare-fun P (Int) Bool) (declare-fun Q (Int) Bool)\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(forall ((x Int)) (=> (P x) (> x 0) (Q x)))",
        "(forall ((X Int)) (or (not (P X)) (<= X 0) (Q X)))",
        "(not (exists ((x Int)) (and (P x) (> x 0) (not (Q x)))))",
        "(forall ((y Int)) (=> (P y) (forall ((x Int)) (=> (and (= x y) (> y 0)) (Q x)))))",
        "(forall ((x Int)) (let ((a (P x)) (x (> x 0)) (y x)) (implies (and a x) (|Q| y))))",
        "(forall ((x Int)) (ite (P x) (ite (> x 0) (Q x) true) true))",
        "(forall ((x Int)) (=> (exists ((y Int)) (and (P y) (= x y))) (=> (> x 0) (Q x))))"
      })
  void looseFormsGiveOneClause(String formula) {
    assertThat(lines(PQ + "(assert " + formula + ")")).containsExactly("step: Q(x) :- P(x), x > 0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(= x 1) (= y (+ x 1)) | base: R(1, 2)",
        "(= x 1) (= x y) | base: R(1, 1)",
        "(= x 1) (= x (+ y y)) | base: R(1, y) :- 1 = 2 * y",
        "(= x 1) (= x 2) |"
      })
  void equationsThatASolvedFlagUncoversAreAllKept(String equations, String clause) {
    assertThat(
            lines(
                "(declare-fun R (Int Int) Bool) (assert (forall ((b Bool) (x Int) (y Int))"
                    + " (=> (and b (or (not b) (and "
                    + equations
                    + "))) (R x y))))"))
        .isEqualTo(Stream.ofNullable(clause).toList());
  }

  @Test
  void theFirstCaseThatFitsIsTaken() {
    assertThat(lines(LIST + PQ + "(assert (P (match nil ((_ 0) (nil 1)))))"))
        .containsExactly("base: P(0)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"(not (P 1))", "(or (not (P 1)) (P 2))", "(= (P 1) false)"})
  void aQueryNeverBecomesAClause(String query) {
    assertThatThrownBy(() -> Smt2.read(PQ + "(query " + query + ")"))
        .isInstanceOf(InputError.class)
        .hasMessageContaining("a query that negates P is not supported");
  }

  @Test
  void rulesAndQueries() {
    assertThat(
            lines(
                "(declare-rel R (Int)) (declare-var x Int) (rule (R 0) start) (rule (=> (R x) (R (+ x 2)))) (query R :print-answer true) (query (and (R x) (= x 1)))"))
        .containsExactly(
            "start: R(0)",
            "step: R(x + 2) :- R(x)",
            "goal1: R(x) ==> false",
            "goal2: R(1) ==> false");
  }

  @Test
  void namesFlagsAndConstants() {
    assertThat(
            lines(
                "(declare-const ok Bool) (declare-fun B (Bool Bool Real) Bool) (declare-const c Int)"
                    + "(assert (! (forall ((A Bool) (a Bool)) (=> (and ok A (not a) (> c 0)) (B A a 1))) :named Flags)) (assert (! (not ok) :named safe))"))
        .containsExactly("flags: B(true, false, 1.0) :- ok, c > 0", "safe: ok ==> false");
  }

  @Test
  void anInnerQuantifierCapturesNothing() {
    assertThat(
            lines(
                PQ
                    + "(define-fun below ((y Int)) Bool (exists ((x Int)) (and (P x) (< x y)))) (assert (forall ((x Int)) (=> (and (below x) (below 0)) (Q x))))"))
        .containsExactly("step: Q(x) :- P(x1), P(x2), x1 < x, x2 < 0");
  }

  @Test
  void aUniversalPremiseStaysUniversal() {
    assertThat(
            lines(PQ + "(assert (forall ((x Int)) (=> (forall ((y Int)) (>= (* y y) x)) (P x))))"))
        .singleElement()
        .asString()
        .contains("forall y");
  }

  @Test
  void aDefinitionKeepsTheMeaningThatItHad() {
    assertThat(lines(PQ + "(define-fun abs ((x Int)) Int (+ 1 (abs x))) (assert (P (abs (- 3))))"))
        .containsExactly("base: P(4)");
  }

  @Test
  void openValuesStayOpen() {
    assertThat(lines(PQ + LIST + "(assert (P (div 1 0))) (assert (Q (head nil)))"))
        .containsExactly("base: P(1 div 0)", "base: Q(head(nil))");
  }

  @Test
  void anEquationThatDefinesNothingIsKept() {
    assertThat(
            lines(
                PQ + "(assert (forall ((x Int) (y Int)) (=> (and (= x (* x y)) (> y 2)) (P x))))"))
        .containsExactly("base: P(x) :- x = x * y, y > 2");
    assertThat(lines(PQ + LIST + "(assert (forall ((l L)) (=> (= l (cons 1 l)) (P 0))))"))
        .containsExactly("base: P(0) :- l = cons(1, l)");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(declare-datatypes (T) ((Lst nil (insert (head T) (tail Lst))))) (define-sort S () (Lst Int))",
        "(declare-datatypes ((Lst 1)) ((par (T) ((nil) (insert (head T) (tail (Lst T))))))) (define-sort S () (Lst Int))",
        "(define-sort S () (List Int))"
      })
  void datatypesInEverySpelling(String declaration) {
    assertThat(
            lines(
                declaration
                    + "(declare-fun R (S Int) Bool) (assert (R (insert 1 nil) 0)) (assert (forall ((l S)) (=> (and (is-insert l) (not ((_ is nil) l))) (R (tail l) (head l)))))"))
        .containsExactly("insert: R(insert(1, nil), 0)", "base: R(l, h)");
  }

  @Test
  void sizeCountsConstructors() {
    assertThat(lines(LIST + "(assert (forall ((l L)) (> (_size l) 0)))"))
        .containsExactly(
            "nil: size_L(nil, 1)",
            "cons: size_L(cons(x, x1), n + 1) :- size_L(x1, n)",
            "goal: size_L(l, size) ==> size > 0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(= (sbv_to_int #xF) (- 1))",
        "(= (ubv_to_int #xF) (bv2nat (_ bv15 4)) 15)",
        "(= ((_ int_to_bv 2) 5) ((_ int2bv 2) 1) #b01)",
        "(= (rem 7 (- 2)) -1)",
        "(= (/ 1 4) 0.25)",
        "(is_int 2.0)",
        "(xor true true true)",
        "(not (distinct 1 2 1))",
        "(< 1 2 3)",
        "(= (- 9 2 3) (^ 2 2))",
        "(=> false false false)",
        "(= (bvcomp #x1 #x1) (bvnand #b0 #b1))",
        "((_ divisible 3) 6)",
        "(= ((_ extract 2 1) #b0110) #b11)",
        "(= (select ((as const (Array Int Real)) 1) 0) 1)"
      })
  void builtInsHaveTheirMeaning(String truth) {
    Claim goal = Smt2.goals(Smt2.read("(set-logic HORN) (assert (not " + truth + "))")).get(0);
    assertThat(Evaluator.evaluate(goal.constraint(), Map.of())).isEqualTo(Terms.TRUE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "(assert (or (P 0) (Q 0))) ~ 2:1: not a Horn clause: P and Q are both concluded",
        "(assert (exists ((x Int)) (P x))) ~ 2:1: not a Horn clause: P stands under",
        "(assert (=> (forall ((x Int)) (P x)) (Q 0))) ~ 2:1: not a Horn clause: P stands under",
        "(assert (Q (ite (P 0) 1 2))) ~ 2:1: not a Horn clause: P stands inside a term",
        "(assert (P y)) ~ 2:12: unknown symbol y",
        "(assert (P true)) ~ 2:9: P does not take arguments of sorts (Bool)",
        "(assert 1) ~ 2:9: expected a term of sort Bool",
        "(assert (P 0) ~ 2:1: this ( is never closed",
        "(pop 1) ~ 2:1: this pops more levels than were pushed",
        "(simplify 1) ~ 2:1: the command simplify is not supported",
        "(check-sat) (assert (P 0)) ~ 2:13: a clause after check-sat",
        "(declare-fun P (Int) Bool) ~ 2:14: P is already declared",
        "(declare-fun R (String) Bool) ~ 2:17: the sort String is not supported",
        "(declare-datatype D ((c (f D)))) ~ 2:1: D has no finite value",
        "(define-fun f ((x Int)) Int (f x)) ~ 2:29: unknown symbol f",
        "(assert (let ((x 1) (x 2)) (P x))) ~ 2:22: x is bound twice"
      })
  void faultsHaveTheirPlace(String text, String message) {
    assertThatThrownBy(() -> Smt2.read(PQ + text))
        .isInstanceOf(InputError.class)
        .hasMessageStartingWith("f.smt2:" + message);
  }

  @Test
  void aDamagedFileIsReadOrRefusedAtAPlace() throws IOException {
    String[] blocks = Files.readString(Path.of("docs/smtlib.md")).split("```", -1);
    Random random = new Random(1);
    int refused = 0;
    for (String block : Stream.of(blocks).filter(b -> b.startsWith("smt2")).toList()) {
      List<String> tokens =
          List.of(block.substring(4).replace("(", " ( ").replace(")", " ) ").trim().split("\\s+"));
      for (int i = 0; i < 1500; i++) {
        List<String> damaged = new ArrayList<>(tokens);
        Collections.swap(damaged, random.nextInt(tokens.size()), random.nextInt(tokens.size()));
        try {
          Smt2.read(String.join(" ", damaged));
        } catch (InputError error) {
          assertThat(error.place()).isPresent();
          refused++;
        }
      }
    }
    assertThat(refused).isPositive();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "(* x x) ~ (* a a) ~ (P a)",
        "(P x) ~ (or (and a (> x #)) (and a (Q #))) ~ (=> a (Q x))",
        "(Q x) ~ (and (=> (> x #) a) (=> (P #) a)) ~ a",
        "(P x) ~ (and a (or (P #) (Q #))) ~ (=> a (Q x))"
      })
  void deepLetsStayLinear(String first, String next, String last) throws Exception {
    int depth = 3000;
    String lets =
        IntStream.range(0, depth)
            .mapToObj(i -> "(let ((a " + next.replace("#", Integer.toString(i)) + ")) ")
            .collect(Collectors.joining());
    assertThat(
            Smt2.size(
                PQ
                    + "(assert (forall ((x Int)) (let ((a "
                    + first
                    + ")) "
                    + lets
                    + last
                    + ")".repeat(depth + 3)))
        .isBetween(depth / 2L, 200L * depth);
  }

  @Test
  void importsShareADatatypeOfOneShape() {
    Theory first = new Smt2Frontend().read(new Source("a", LIST + PQ), Theory.EMPTY, "m.").theory();
    Theory same =
        new Smt2Frontend()
            .read(new Source("b", LIST + PQ + "(assert (P (head nil)))"), first, "n.")
            .theory();
    Theory other =
        new Smt2Frontend().read(new Source("c", LIST.replace("Int", "Real")), first, "o.").theory();
    assertThat(same.datatypes()).isEqualTo(first.datatypes());
    assertThat(same.predicates()).extracting(Predicate::name).containsExactly("n.P", "n.Q");
    assertThat(other.datatypes()).extracting(Datatype::name).containsExactly("o.L");
  }
}
