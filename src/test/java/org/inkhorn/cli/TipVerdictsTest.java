package org.inkhorn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Verdicts on conjectures where a careless reading leaves a predicate without a derivation. */
class TipVerdictsTest {
  private static final String PARTIAL =
      """
      (declare-datatype L ((nil) (cons (hd Int) (tl L))))
      (define-fun first ((n Int) (xs L)) Int (match xs (((cons y ys) y))))
      (define-fun on ((f (=> Int Int)) (xs L)) Int (match xs (((cons y ys) (@ f y)))))
      """;

  /** The call of loop never returns, nor does that of down on a negative number. */
  private static final String DIVERGING =
      """
      (declare-datatype L ((nil) (cons (hd Int) (tl L))))
      (define-fun-rec loop ((n Int)) Int (loop (+ n 1)))
      (define-fun-rec down ((n Int)) Int (ite (= n 0) 0 (down (- n 1))))
      (define-fun unless ((c Bool) (b Int)) Int (ite c 1 (+ b b)))
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "(forall ((x Int)) (= (first 0 (cons x nil)) x)) ~ proved",
        "(forall ((x Int) (y Int)) (=> (= x y) (= (first x nil) (first y nil)))) ~ proved",
        "(= (on (lambda ((x Int)) (+ x 1)) (cons 1 nil)) 2) ~ proved",
        "(= (first 0 (cons 1 nil)) 2) ~ refuted",
        "(= (first 0 nil) 0) ~ unknown",
        "(= (first 0 nil) (first 1 nil)) ~ unknown",
        "(= (on (lambda ((x Int)) 1) nil) (on (lambda ((x Int)) 2) nil)) ~ unknown",
        "(match nil (((cons y ys) true))) ~ unknown"
      })
  void noVerdictRestsOnAMissingCase(String claim, String verdict) throws IOException {
    assertVerdict(PARTIAL + "(prove " + claim + ")", verdict);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "(prove (let ((r (loop 0))) false)) ~ refuted",
        "(prove (= (unless true (loop 0)) 7)) ~ refuted",
        "(prove (forall ((n Int)) (and (>= n 0) (= (down n) 0)))) ~ refuted",
        "(prove (forall ((n Int)) (ite (< n 0) false (= (down n) 0)))) ~ refuted",
        "(prove (forall ((n Int)) (=> (or (< n 0) (= (down n) 1)) false))) ~ refuted",
        "(prove (forall ((n Int)) (= (=> (>= n 0) (= (down n) 0)) (>= n 0)))) ~ refuted",
        "(prove (forall ((n Int)) (= 0 (ite (< n 0) 1 (down n))))) ~ refuted",
        "(prove (let ((r (loop 0))) (forall ((n Int)) (and (> n 0) (= r 0))))) ~ refuted",
        "(prove (forall ((n Int)) (and (>= n 0) (forall ((m Int)) (= (down (+ n (abs m) (- (abs m)))) 0))))) ~ refuted",
        "(prove (let ((r (loop 0))) (match nil ((nil false) (_ (= r 0)))))) ~ refuted",
        "(declare-const n Int) (assert (not (ite (< n 0) false (= (down n) 0)))) ~ refuted",
        "(prove (= (ite (> 1 0) 1 (loop 0)) 1)) ~ proved",
        "(assert (not (= (unless true (loop 0)) 1))) ~ proved"
      })
  void aClaimMakesOnlyTheCallsThatItNeeds(String claim, String verdict) throws IOException {
    assertVerdict(DIVERGING + claim, verdict);
  }

  private void assertVerdict(String text, String verdict) throws IOException {
    Path file = Files.writeString(folder.resolve("f.smt2"), text);
    Invocation run =
        Invocation.of("prove", "--timeout", verdict.equals("unknown") ? 0.5 : 60, file);
    // An unknown verdict gives its reason in parentheses.
    assertThat(run.lastLine()).as(run.out()).matches("result: " + verdict + "( \\(.*)?");
  }
}
