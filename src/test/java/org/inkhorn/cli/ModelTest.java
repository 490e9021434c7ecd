package org.inkhorn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.z3.Context;
import com.microsoft.z3.Status;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import org.inkhorn.runtime.Deadline;
import org.inkhorn.source.Sources;
import org.inkhorn.tactic.Engine;
import org.inkhorn.workspace.interpreter.Input;
import org.inkhorn.workspace.verdict.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelTest {
  private static Invocation solve(String clauses, int seconds) {
    return Invocation.typing(
        "(set-logic HORN)\n" + clauses + "(check-sat)(get-model)", "solve", "--timeout", seconds);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        """
    (declare-fun |the loop| (Int Int) Bool)
    (declare-fun start (Int) Bool)
    (declare-fun unused (Int) Bool)
    (declare-fun fail () Bool)
    (assert (forall ((n Int)) (=> (> n 0) (start (* 2 n)))))
    (assert (forall ((n Int)) (=> (start n) (|the loop| 0 n))))
    (assert (forall ((i Int) (n Int)) (=> (and (|the loop| i n) (< i n)) (|the loop| (+ i 1) n))))
    (assert (forall ((i Int) (n Int)) (=> (and (|the loop| i n) (> i n)) fail)))
    (assert (=> fail false))
    """,
        """
    (declare-datatypes ((L 0)) (((nil) (cons (hd Int) (tl L)))))
    (declare-fun len (L Int) Bool)
    (declare-fun k () Int)
    (assert (len nil 0))
    (assert (forall ((x Int) (l L) (n Int)) (=> (len l n) (len (cons x l) (+ n 1)))))
    (assert (forall ((l L) (n Int)) (=> (and (len l n) (< n k) (< k 0)) false)))
    """,
        """
    (declare-datatypes ((S 0) (T 0)) (((a) (b)) ((x!0) (b))))
    (declare-fun P (T) Bool)
    (declare-fun P (S) Bool)
    (declare-fun P1 (T) Bool)
    (assert (and (P x!0) (P a) (P1 (as b T))))
    (assert (not (or (P (as b T)) (P (as b S)) (P1 x!0))))
    """
      })
  void z3AcceptsTheModelInPlaceOfTheDeclarations(String clauses) {
    String out = solve(clauses, 60).out();
    assertThat(out).startsWith("sat\n(\n").endsWith("\n)\n");
    String definitions = out.substring("sat\n(".length(), out.length() - ")\n".length());
    String types =
        clauses
            .lines()
            .filter(line -> line.startsWith("(declare-datatypes"))
            .collect(Collectors.joining());
    String assertions =
        clauses.lines().filter(line -> line.startsWith("(assert")).collect(Collectors.joining());
    try (Context z3 = new Context()) {
      var all = z3.parseSMTLIB2String(types + definitions + assertions, null, null, null, null);
      assertThat(z3.mkSimpleSolver().check(z3.mkNot(z3.mkAnd(all))))
          .as(out)
          .isEqualTo(Status.UNSATISFIABLE);
    }
  }

  @Test
  void aRelationalProofGivesNoModel() {
    String script =
        """
        inductive P(Int, Int) | zero: P(0, 1) | next: P(n + 1, 2 * r) :- P(n, r), n >= 0.
        theorem same: P(n, a), P(n, b) ==> a = b.
          induct a1
          unfold a1
          unfold a2
          valid
          valid
          unfold a2
          valid
          apply IH1 to a3 a4
          valid
        qed
        """;
    try (var engine = new Engine(news -> {})) {
      var input = Input.of(Path.of("p.ih"), Sources.of("p.ih", script));
      Optional<Model> model =
          engine.run(
              Deadline.never(),
              tools -> Model.of(input.replay(tools, state -> {}), tools.solver()));
      assertThat(model).isEmpty();
    }
  }
}
