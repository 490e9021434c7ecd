package org.inkhorn.frontend.smtlib;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.inkhorn.frontend.smtlib.Smt2.LIST;
import static org.inkhorn.frontend.smtlib.Smt2.PAR_LIST;
import static org.inkhorn.frontend.smtlib.Smt2.lines;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.inkhorn.frontend.Problem;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Var;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TipReadingTest {
  private static final String LEN =
      PAR_LIST
          + "(define-fun-rec len (par (a) (((xs (list a))) Int)) (match xs ((nil 0) ((cons y ys) (+ 1 (len ys))))))\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "(prove true) ~ true", "(define-fun-rec f () Int 1) ~ true",
            "(assert (not (forall ((x Int)) (> x 0)))) ~ true",
        "(set-logic HORN) (assert (not (forall ((x Int)) (> x 0)))) ~ false",
            "(assert (forall ((x Int)) (> x 0))) ~ false", "(declare-rel R ()) (query R) ~ false"
      })
  void theContentTellsTheDialect(String text, boolean conjecture) {
    assertThat(Smt2Frontend.question(new Source("f", text)).isConjecture()).isEqualTo(conjecture);
  }

  @Test
  void onlyTipMayPutTheDefaultCaseFirst() {
    String first = Smt2.LIST + "(define-fun-rec f () Int (match nil ((_ 0) (nil 1))))";
    assertThat(Smt2.lines(first + "(prove true)")).contains("def: f(1)");
    assertThat(Smt2.lines(first + "(assert false)")).contains("def: f(0)");
  }

  @Test
  void aFormulaThatIsReadTwiceKeepsItsQuantifiers() {
    Problem problem =
        Smt2.read(
            "(define-fun never ((z Bool)) Bool (let ((w (not z))) (and z w)))"
                + "(prove (= (forall ((z Bool)) (never z)) (forall ((x Bool)) (forall ((y Bool)) y))))");
    assertThat(new FiniteModel(Map.of()).satisfies(problem)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"(< (len xs) bound)", "(short xs)"})
  void anAssumptionWithNoInstanceStillBindsItsConstants(String assumed) {
    Problem problem =
        Smt2.read(
            LEN
                + "(declare-const bound Int) (declare-const free Int)"
                + "(define-fun short (par (a) (((xs (list a))) Bool)) (< (len xs) bound))"
                + "(assert (par (a) (forall ((xs (list a))) "
                + assumed
                + ")))"
                + "(prove (> (+ bound (abs free)) 0))");
    assertThat(Smt2.goals(problem).get(0).variables())
        .extracting(Var::name)
        .containsExactly("free");
    assertThat(problem.notes()).singleElement().asString().contains("is left out");
  }

  @Test
  void anAssumptionBindsAConstantAtSortsWhereItHasNoInstance() {
    Problem problem =
        Smt2.read(
            PAR_LIST
                + "(declare-const c (par (a) (list a)))"
                + "(define-fun empty (par (a) (((x a)) Bool)) (= (_ c a) (_ nil a)))"
                + "(assert (par (a) (forall ((x a)) (empty x))))"
                + "(prove (= (_ c Int) (_ nil Int))) (prove (empty true))");
    assertThat(Smt2.goals(problem).get(0).variables()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"(f a n), 0, 1", "(f a (- n 1)), 1, 0"})
  void anUnusedDefinitionBindsItsConstantsUnlessItTerminates(
      String call, int variables, int notes) {
    Problem problem =
        Smt2.read(
            "(declare-const c Int)"
                + "(define-fun-rec f ((a (Array Int Int)) (n Int)) Int (ite (> n 0) (+ c "
                + call
                + ") 0))"
                + "(assert (not (= c 0)))");
    assertThat(Smt2.goals(problem).get(0).variables()).hasSize(variables);
    assertThat(problem.notes()).hasSize(notes);
    assertThat(problem.theory().predicates()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "(prove (let ((-1 1)) (> -1 0))) ~ true",
        "(define-fun -1 () Int 1) (prove (< -1 0)) ~ false",
        "(prove (< -1 0)) ~ true",
        "(define-fun @ ((a (Array Bool Bool)) (i Bool)) Bool i) (prove (@ ((as const (Array Bool Bool)) false) true)) ~ true",
        "(define-fun || ((a Bool) (b Bool) (c Bool)) Bool (let ((d (not b))) (and d c)))"
            + "(define-fun g ((x Bool)) Bool (|| true x true)) (prove (g false)) ~ true"
      })
  void aNameThatLooksBuiltInMeansWhatTheFileSays(String text, boolean holds) {
    assertThat(new FiniteModel(Map.of()).satisfies(Smt2.read(text))).isEqualTo(holds);
  }

  @Test
  void eachUseAtNewSortsIsAnInstance() {
    Problem problem =
        Smt2.read(
            LEN
                + "(prove (par (t) (forall ((xs (list t)) (ys (list Int))) (= (len xs) (len ys)))))");
    assertThat(problem.theory().predicates())
        .extracting(Predicate::name)
        .containsExactly("len_t", "len_Int");
    assertThat(problem.theory().opaqueSorts()).containsExactly(new Sort.Opaque("t", true));
  }

  @Test
  void equalCallsShareAnAtomAndEqualLambdasACopy() {
    assertThat(
            lines(
                "(define-fun at0 ((f (=> Int Int))) Int (let ((y (@ f 0))) (* y y)))"
                    + "(prove (forall ((k Int)) (= (at0 (lambda ((x Int)) (+ x k))) (at0 (lambda ((y Int)) (+ y k))) (+ k 1))))"))
        .containsExactly("def: at0(k, k * k)", "goal: at0(k, v) ==> v = k + 1");
  }

  @Test
  void aLetIsRunOnlyOnThePathsThatUseIt() {
    assertThat(
            lines(
                "(define-fun-rec down ((n Int)) Int (let ((rest (down (- n 1)))) (ite (<= n 0) 0 rest))) (prove (= (down 0) 1))"))
        .contains("le: down(n, 0) :- n <= 0", "gt: down(n, rest) :- down(n - 1, rest), n > 0");
  }

  @Test
  void assumptionsComeAtTheSortsInUse() {
    Problem problem =
        Smt2.read(
            LEN
                + "(assert (par (a) (forall ((xs (list a))) (>= (len xs) 0)))) (prove (forall ((xs (list (list Int))) (ys (list Bool))) (>= (+ (len xs) (len ys)) 0)))");
    assertThat(problem.assumptions())
        .extracting(claim -> claim.atoms().get(0).predicate().name())
        .containsExactly("len_list_Int", "len_Bool");
  }

  @Test
  void callsUnderExistsGoToTheHead() {
    assertThat(
            lines(
                LEN
                    + "(prove (forall ((xs (list Int))) (=> (> (len xs) 0) (exists ((ys (list Int))) (< (len ys) (len xs))))))"))
        .last()
        .isEqualTo("goal: len(xs, r), r > 0 ==> exists ys: list(Int), r1. len(ys, r1), r1 < r");
  }

  @Test
  void aUniversalHypothesisIsNotFreed() {
    Claim goal =
        Smt2.goals(Smt2.read(LEN + "(prove (not (forall ((xs (list Int))) (= (len xs) 0))))"))
            .get(0);
    assertThat(goal.atoms()).isEmpty();
    assertThat(goal.head().witnesses()).hasSize(2);
  }

  @Test
  void recursionAtGrowingSortsIsLeftUninterpreted() {
    Problem problem =
        Smt2.read(
            PAR_LIST
                + "(declare-datatype N (par (a) ((z) (s (v a) (more (N (list a)))))))"
                + "(define-fun-rec depth (par (a) (((n (N a))) Int)) (match n ((z 0) ((s x m) (+ 1 (depth m)))))) (prove (forall ((n (N Int))) (< (depth n) 9)))");
    assertThat(problem.theory().predicates()).hasSize(3);
    assertThat(problem.theory().functions())
        .extracting(Symbol::name)
        .anyMatch(name -> name.startsWith("depth"));
    assertThat(problem.theory().opaqueSorts()).singleElement().matches(sort -> !sort.arbitrary());
    assertThat(problem.notes()).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "(match xs ((nil 0) ((cons y ys) (f ys (+ n 1))))) ~ 1",
        "(ite (<= n 0) 0 (f (cons 1 xs) (- n 1))) ~ 1",
        "(match xs ((nil 0) ((cons y ys) (ite (> n 0) (f xs (- n 1)) (f ys 9))))) ~ 1",
        "(f xs n) ~ 2",
        "(ite (= n 0) 0 (f xs (- n 1))) ~ 2",
        "(ite (< n 0) (f xs (- n 1)) 0) ~ 2",
        "(match xs ((nil (f nil n)) ((cons y ys) (f ys n)))) ~ 2",
        "(match xs ((nil 0) ((cons y ys) (ite (> n 0) (f (cons y xs) (- n 1)) (f ys 9))))) ~ 2"
      })
  void aPlainConjectureNeedsItsCallsToReturn(String body, int goals) {
    Problem problem =
        Smt2.read(
            LIST
                + "(define-fun-rec f ((xs L) (n Int)) Int "
                + body
                + ") (assert (not (forall ((xs L) (n Int)) (= (f xs n) 0))))");
    assertThat(problem.goals()).hasSize(goals);
    assertThat(problem.notes()).hasSize(goals - 1);
  }

  @Test
  void aConstantThatAFunctionUsesIsNoVariable() {
    assertThat(
            lines(
                "(declare-const c Int) (declare-const d Int) (define-fun-rec f ((n Int)) Int (ite (> n 0) (f (- n 1)) c)) (assert (not (= (f d) c)))"))
        .containsExactly(
            "gt: f(n, r) :- f(n - 1, r), n > 0",
            "le: f(n, c) :- n <= 0",
            "goal: f(d, r) ==> r = c");
  }

  @Test
  void independentChoicesDoNotMultiply() throws Exception {
    String choices =
        IntStream.range(0, 60)
            .mapToObj(i -> "(ite (> n " + i + ") (f " + i + ") 0)")
            .collect(Collectors.joining(" "));
    assertThat(Smt2.size("(define-fun-rec f ((n Int)) Int (+ " + choices + "))"))
        .isBetween(60L, 20_000L);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "(define-fun f ((xs (list Int))) Int (match xs ((nil 0)))) (assert false) ~ 3:37: this match has no case for cons",
        "(define-fun f (par (a) (((x a)) Bool)) (len x)) ~ 3:40: len does not take",
        "(prove (= (len nil) 0)) ~ 3:11: cannot tell the sort arguments of len",
        "(prove (exists ((n Int)) (forall ((xs (list Int))) (< (len xs) n)))) ~ 3:1: a call under this quantifier",
        "(define-fun f () Bool (exists ((xs (list Int))) (= (len xs) 1))) ~ 3:13: a call under a quantifier",
        "(prove (= (lambda ((x Int)) x) (lambda ((x Int)) (+ x 0)))) ~ 3:1: = is not supported on functions",
        "(assert (forall ((xs (list Int))) (< (len xs) 0))) (check-sat) ~ 3:52: there is no conjecture"
      })
  void faultsHaveTheirPlace(String text, String message) {
    assertThatThrownBy(() -> Smt2.read(LEN + text))
        .isInstanceOf(InputError.class)
        .hasMessageStartingWith("f.smt2:" + message);
  }
}
