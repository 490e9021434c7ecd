package org.inkhorn.frontend.smtlib;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.inkhorn.frontend.smtlib.Smt2.LIST;
import static org.inkhorn.frontend.smtlib.Smt2.PAR_LIST;
import static org.inkhorn.frontend.smtlib.Smt2.lines;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.inkhorn.source.InputError;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each less common spelling is read as the usual one is. */
class SpellingsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "(declare-datatype N :source A.N ((Z :source |0|) (S :keep :source s (p N)))) (prove :source a (distinct Z (S Z))) ~ (declare-datatype N ((Z) (S (p N)))) (prove (distinct Z (S Z)))",
        "(declare-datatypes ((B :source b 1)) ((par (a) ((box :keep (un a)))))) (prove (forall ((b (B Int))) (> (un b) 0))) ~ (declare-datatypes ((B 1)) ((par (a) ((box (un a)))))) (prove (forall ((b (B Int))) (> (un b) 0)))",
        "(declare-datatypes () ((N :source n (Z :source z) (S (p N))))) (prove (forall ((n N)) (= n Z))) ~ (declare-datatype N ((Z) (S (p N)))) (prove (forall ((n N)) (= n Z)))",
        "(declare-sort U :keep 0) (declare-sort V :source v) (declare-const u :keep U) (declare-fun g :source \"g\" (U) V) (prove (forall ((v V)) (= (g u) v))) ~ (declare-sort U 0) (declare-sort V 0) (declare-const u U) (declare-fun g (U) V) (prove (forall ((v V)) (= (g u) v)))",
        "(define-funs-rec ((f :let ((x Int)) Int) (par (a) (g :source g ((y a)) Int))) ((g x) 1)) (prove (= (f 0) 1)) ~ (define-funs-rec ((f ((x Int)) Int) (par (a) (g ((y a)) Int))) ((g x) 1)) (prove (= (f 0) 1))",
        "(define-fun (par (a) (id :source i ((x a)) a x))) (declare-fun (par (a) (h (a) Int))) (declare-const (par (a) (c a))) (prove (= (id 1) (h (as c Int)))) ~ (define-fun id (par (a) (((x a)) a)) x) (declare-fun h (par (a) ((a) Int))) (declare-const c (par (a) a)) (prove (= (id 1) (h (_ c Int))))",
        "(define-fun f ((l L)) Int (match l (case default 1) (case (cons x r) x))) (prove true) ~ (define-fun f ((l L)) Int (match l (((cons x r) x) (_ 1)))) (prove true)",
        "(define-fun-rec f ((l L)) Int (match l (case nil 0) (case default 1))) (assert false) ~ (define-fun-rec f ((l L)) Int (match l ((nil 0) (_ 1)))) (assert false)",
        "(define-const two Int 2) (assert (not (forall ((x Int)) (> x two)))) ~ (assert (not (forall ((x Int)) (> x 2))))",
        "(prove (forall ((x Int)) (> (+ x (! 3 :named t)) t))) ~ (prove (forall ((x Int)) (> (+ x 3) 3)))",
        "(declare-const c Int) (assert (! (> c 0) :named p)) (prove (or p (= c 5))) ~ (declare-const c Int) (assert (> c 0)) (prove (or (> c 0) (= c 5)))",
        "(declare-fun P (Int) Bool) (assert (P (! 3 :named t))) (assert (forall ((x Int)) (=> (P x) (> x t)))) ~ (declare-fun P (Int) Bool) (assert (P 3)) (assert (forall ((x Int)) (=> (P x) (> x 3))))",
        "(define-fun k () Int 1) (prove (= (! k :named t) (let ((k 2)) t))) ~ (prove (= 1 1))",
        "(prove (= (! 1 :named t) 1)) (define-fun t () Int 2) (prove (= t 3)) ~ (prove (= 1 1)) (prove (= 2 3))"
      })
  void isReadAsTheUsualSpelling(String unusual, String usual) {
    assertThat(lines(LIST + unusual)).isNotEmpty().isEqualTo(lines(LIST + usual));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "(define-fun x () Int 0) (prove (forall ((x Int)) (= (! x :named t) t))) ~ must be closed, but x is bound outside it",
        "(declare-fun P (Int) Bool) (assert (forall ((x Int)) (P (! x :named t)))) (assert (P t)) ~ must be closed",
        "(prove (= (! 1 :named t) (! 2 :named t) t)) ~ t names more than one term",
        "(prove (= 1 (! (+ t 1) :named t))) ~ unknown symbol t",
        "(define-fun f (par (a) (((x a)) Int)) (! 1 :named t)) (prove (= t 1)) ~ is only a label",
        "(define-fun-rec f ((l (list Int))) Int (match l (case default 1) (case nil 0))) (assert false) ~ put default last",
        "(define-fun-rec f ((l (list Int))) Int (match l ((nil 0)))) (assert false) ~ this match has no case for cons",
        "(prove (match (_ nil Int) (case nil true) (_ false))) ~ expected (case PATTERN TERM)",
        "(define-const c Int) (prove true) ~ expected (define-const NAME SORT TERM)"
      })
  void isRefusedWithAReason(String text, String reason) {
    assertThatThrownBy(() -> Smt2.read(PAR_LIST + text))
        .isInstanceOf(InputError.class)
        .hasMessageContaining(reason);
  }

  @ParameterizedTest
  @ValueSource(strings = {"(prove (> t40 0))", "(declare-fun P (Int) Bool) (assert (P t40))"})
  void namesThatDoubleStaySmall(String use) throws Exception {
    String chain =
        IntStream.range(0, 40)
            .mapToObj(
                i -> "(define-fun d%d () Int (! (* t%d t%d) :named t%d))".formatted(i, i, i, i + 1))
            .collect(Collectors.joining());
    assertThat(
            Smt2.size("(declare-const c Int) (define-fun d () Int (! c :named t0))" + chain + use))
        .isBetween(40L, 50_000L);
  }

  @Test
  void theUsesOfANamedLambdaAreOneClosure() {
    assertThat(
            lines(
                "(declare-datatype B ((box (held (=> Int Int)))))"
                    + "(prove (= (@ (held (! (box (lambda ((x Int)) x)) :named b)) 1) (@ (held b) 2) (@ (held b) 3)))"))
        .filteredOn(line -> line.matches("\\w+: apply.*") && !line.startsWith("goal"))
        .containsExactly(
            "lambda: apply(Lambda, x, x)",
            "lambda1: apply(Lambda1, x, x)",
            "table: apply(Table(table), x, table[x])");
  }

  @Test
  void aMissingCaseIsAnUnknownFunctionOfTheArguments() {
    assertThat(
            lines(
                LIST
                    + "(define-fun f ((n Int) (l L)) Int (match l (((cons x r) x)))) (prove true)"))
        .contains("nil: f(n, nil, f_unspecified(n, nil))", "cons: f(n, cons(x, r), x)");
  }
}
