package org.inkhorn.frontend.smtlib;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.inkhorn.frontend.Problem;
import org.inkhorn.logic.Terms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The clauses that come of values which only some paths need. */
class CallByNeedTest {
  private static final String HELPERS =
      """
      (declare-datatype L ((nil) (cons (hd Int) (tl L))))
      (declare-datatype Box ((box (held (=> Int Int)))))
      (define-fun unless ((c Bool) (b Int)) Int (ite c 1 (+ b b)))
      (define-fun via ((c Bool) (b Int)) Int (+ (unless c b) (unless c (+ b 1))))
      (define-fun-rec sum ((g (=> Int Int)) (xs L)) Int
        (match xs ((nil 0) ((cons y ys) (+ (@ g y) (sum g ys))))))
      (define-fun total ((b Int) (xs L)) Int (sum (lambda ((x Int)) b) xs))
      """;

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
  void aBodyMakesOnlyTheCallsThatItNeeds(String body) {
    assertIsOneAtZero(body);
  }

  @Test
  void aPartThatIsSplitOffMakesOnlyTheCallsThatItNeeds() {
    String choices =
        IntStream.range(0, 9)
            .mapToObj(i -> "(match (ite (> n %d) (cons n nil) nil) ((nil 0) (_ r)))".formatted(i))
            .collect(Collectors.joining(" "));
    assertIsOneAtZero("(let ((r (f (- n 1)))) (+ 1 " + choices + "))");
  }

  @Test
  void aCallIsAPremiseOnlyOfThePathsThatNeedIt() {
    assertThat(
            Smt2.lines(
                "(define-fun-rec f ((n Int)) Int (let ((s (f (- n 1)))) (+ n (ite (<= n 0) 0 (* s s)))))"
                    + "(prove true)"))
        .contains("le: f(n, n) :- n <= 0", "gt: f(n, n + s * s) :- f(n - 1, s), n > 0");
  }

  @Test
  void aCallThatSurelyReturnsStaysAPremiseOfTheClaim() {
    assertThat(
            Smt2.lines(
                "(define-fun-rec f ((n Int)) Int (ite (<= n 0) 0 (f (- n 1))))"
                    + "(prove (forall ((n Int)) (and (> n 0) (= (f n) 0))))"))
        .noneMatch(line -> line.contains("goal_part"))
        .anyMatch(line -> line.startsWith("goal: f(n, r)"));
  }

  @Test
  void bindingsThatDoubleStaySmall() throws Exception {
    String bindings =
        IntStream.range(0, 60)
            .mapToObj(i -> "(let ((r%d (ite (> n %d) (* r%d r%d) 1))) ".formatted(i + 1, i, i, i))
            .collect(Collectors.joining());
    assertThat(
            Smt2.size(
                "(define-fun-rec f ((n Int)) Int (let ((r0 (f (- n 1)))) "
                    + bindings
                    + "(+ n (ite (> n 0) r60 0))"
                    + ")".repeat(62)
                    + "(prove true)"))
        .isBetween(60L, 20_000L);
  }

  @Test
  void abbreviationsThatDoubleStaySmall() throws Exception {
    String functions =
        IntStream.range(0, 60)
            .mapToObj(
                i ->
                    "(define-fun g%d ((n Int) (b Int)) Int (* (g%d (+ n 1) b) (g%d (+ n 1) b)))"
                        .formatted(i + 1, i, i))
            .collect(Collectors.joining());
    assertThat(
            Smt2.size(
                "(define-fun g0 ((n Int) (b Int)) Int (ite (> n 60) b 1))"
                    + functions
                    + "(define-fun-rec f ((n Int)) Int (g60 n (f (- n 1)))) (prove true)"))
        .isBetween(60L, 20_000L);
  }

  private static void assertIsOneAtZero(String body) {
    Problem problem =
        Smt2.read(HELPERS + "(define-fun-rec f ((n Int)) Int " + body + ") (prove (= (f 0) 1))");
    assertThat(new FunctionRunner().call(Smt2.predicate(problem, "f"), List.of(Terms.integer(0))))
        .isEqualTo(Terms.integer(1));
  }
}
