package org.inkhorn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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
      (declare-datatype Box ((box (held (=> Int Int)))))
      (define-fun-rec loop ((n Int)) Int (loop (+ n 1)))
      (define-fun-rec down ((n Int)) Int (ite (= n 0) 0 (down (- n 1))))
      (define-fun unless ((c Bool) (b Int)) Int (ite c 1 (+ b b)))
      (define-fun via ((c Bool) (b Int)) Int (+ (unless c b) (unless c (+ b 1))))
      (define-fun-rec sum ((g (=> Int Int)) (xs L)) Int
        (match xs ((nil 0) ((cons y ys) (+ (@ g y) (sum g ys))))))
      (define-fun total ((b Int) (xs L)) Int (sum (lambda ((x Int)) b) xs))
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

  /** Each body is 1 at 0, and reaches that without the recursive call. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "(let ((r (f (- n 1)))) (+ n (ite (<= n 0) 1 r)))",
        "(let ((r (f (- n 1)))) (let ((s (+ r r))) (+ n (ite (<= n 0) 1 (* s s)))))",
        "(let ((r (f (- n 1)))) (ite (or (<= n 0) (> r 0)) 1 2))",
        "(let ((r (f (- n 1)))) (ite (and (> n 0) (> r 0)) 2 1))",
        "(let ((r (f (- n 1)))) (ite (=> (> n 0) (> r 0)) 1 2))",
        "(let ((r (f (- n 1)))) (ite (or (<= n 0) (forall ((x Int)) (=> (> x 0) (> x r)))) 1 2))",
        "(ite (< 0 n (f (- n 1)) 9) 2 1)",
        "(unless (<= n 0) (f (- n 1)))",
        "(- (via (<= n 0) (f (- n 1))) 1)",
        "(unless (<= n 0) (unless (> n 5) (f (- n 1))))",
        "(@ (lambda ((b Int)) (+ n (ite (<= n 0) 1 b))) (f (- n 1)))",
        "(@ (held (box (lambda ((b Int)) (ite (<= n 0) 1 b)))) (f (- n 1)))",
        "(@ (held (box (lambda ((b Int)) (ite (<= n 0) 1 (+ b (f (- n 2))))))) (f (- n 1)))",
        "(let ((r (f (- n 1)))) (+ 1 (sum (lambda ((x Int)) r) (ite (<= n 0) nil (cons n nil)))))",
        "(let ((g (lambda ((b Int)) (+ 1 (sum (lambda ((x Int)) b) (ite (<= n 0) nil (cons n nil))))))) (@ g (f (- n 1))))",
        "(let ((r (+ (f n) (@ (held (box (lambda ((x Int)) x))) n)))) (+ n (ite (<= n 0) 1 (* r r))))",
        "(+ 1 (total (f (- n 1)) (ite (<= n 0) nil (cons n nil))))",
        "(let ((r (@ (lambda ((x Int)) (f x)) (- n 1)))) (+ n (ite (<= n 0) 1 r)))"
      })
  void aBodyMakesOnlyTheCallsThatItNeeds(String body) throws IOException {
    assertVerdict(
        DIVERGING + "(define-fun-rec f ((n Int)) Int " + body + ") (prove (distinct (f 0) 1))",
        "refuted");
  }

  @Test
  void aPartThatIsSplitOffMakesOnlyTheCallsThatItNeeds() throws IOException {
    String choices =
        IntStream.range(0, 9)
            .mapToObj(i -> "(match (ite (> n %d) (cons n nil) nil) ((nil 0) (_ r)))".formatted(i))
            .collect(Collectors.joining(" "));
    assertVerdict(
        DIVERGING
            + "(define-fun-rec f ((n Int)) Int (let ((r (f (- n 1)))) (+ 1 %s)))".formatted(choices)
            + "(prove (distinct (f 0) 1))",
        "refuted");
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
