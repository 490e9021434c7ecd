package org.inkhorn.frontend.smtlib;

import static org.assertj.core.api.Assertions.assertThat;

import org.inkhorn.frontend.smtlib.interpret.TextValue;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the interpreter of text makes of each form, and where it must say that it cannot tell. */
class TextInterpreterTest {
  private static final String TEXT =
      Smt2.LIST
          + """
          (declare-datatypes () ((N (Z :source |Zero|) (S (p N)))))
          (declare-fun u (Int) Int)
          (define-const seven Int 7)
          (define-fun left :source |a b| ((a Int) (b Int)) Int a)
          (define-fun-rec loop ((n Int)) Int (loop (+ n 1)))
          (define-fun-rec (par (a) (id ((x a)) a x)))
          (define-funs-rec ((even ((n N)) Bool) (odd :keep ((n N)) Bool))
            ((match n (case default true) (case (S m) (odd m))) (match n ((_ false) ((S m) (even m))))))
          (define-fun twin ((n Int)) Int 1)
          (define-fun twin ((n Bool)) Int 2)
          (define-fun abs ((n N)) Int 0)
          (prove (= (! (+ 1 2) :named three) 3))
          """;

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          (let ((x (loop 0))) seven); 7
          (left three (loop 0)); 3
          (@ (lambda ((x Int) (y Int)) y) (loop 0) (id 2)); 2
          (let ((x 1)) (let ((x 2) (y x)) y)); 1
          (or true (= (loop 0) 0)); true
          (+ 1 (loop 0)); UNFINISHED
          (even (S (S Z))); true
          (odd (S (S Z))); false
          (match (cons 1 nil) (((cons x t) x))); 1
          (match nil (((cons x t) x))); OPEN
          (head nil); OPEN
          (div 1 0); OPEN
          (and (= (u 0) 0) false); false
          (twin 0); OPEN
          (abs (- 1)); OPEN
          (cons (div (- 7) 2) (cons (mod -7 -2) (cons (rem 7 -2) nil))); (cons (- 4) (cons 1 (cons (- 1) nil)))
          (to_int (/ (- 1.5) 2)); (- 1)
          (distinct 1 2 1); false
          (select (store ((as const (Array Int Int)) 0) 1 5) 1); 5
          (= (store ((as const (Array Bool Int)) 0) true 1) (store ((as const (Array Bool Int)) 1) false 0)); OPEN
          (concat (bvsmod #x9 #x3) (bvsdiv #x9 #x0)); (_ bv33 8)
          ((_ rotate_left 1) ((_ sign_extend 1) #b10)); (_ bv5 3)
          (forall ((b Bool)) (or b (not b))); true
          (forall ((n N)) (even n)); false
          (forall ((n Int)) (< n 100)); OPEN
          """)
  void aTermHasItsValue(String term, String value) {
    assertThat(TextValue.show(Smt2.interpret(TEXT, term))).isEqualTo(value);
  }
}
