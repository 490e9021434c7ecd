package org.inkhorn.frontend;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The clauses that come of values which only some paths need. */
class CallByNeedTest {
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
}
