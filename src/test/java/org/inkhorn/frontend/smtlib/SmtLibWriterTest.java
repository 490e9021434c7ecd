package org.inkhorn.frontend.smtlib;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.microsoft.z3.Context;
import com.microsoft.z3.Status;
import java.util.List;
import java.util.Map;
import org.inkhorn.frontend.Problem;
import org.inkhorn.frontend.smtlib.write.ModelSpelling;
import org.inkhorn.frontend.smtlib.write.SmtLibWriter;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.smt.Z3Solver;
import org.inkhorn.source.InputError;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SmtLibWriterTest {
  private static String horn(String text) {
    Problem problem = Smt2.read(text);
    return SmtLibWriter.horn(problem.theory(), Smt2.goals(problem));
  }

  @Test
  void headsGetDistinctVariablesAndNamesDoNotClash() {
    assertThat(
            horn(
                "(declare-fun abs (Int Int Real) Bool) (assert (forall ((x Int)) (abs x x (- 0.5))))"))
        .isEqualTo(
            """
        (set-logic HORN)
        (declare-fun abs_ (Int Int Real) Bool)
        ; abs.base
        (assert (forall ((x Int) (v Int) (v1 Real))
          (=> (and (= v x) (= v1 (- (/ 1.0 2.0)))) (abs_ x v v1))))
        (check-sat)
        """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "(declare-const c Int) (assert (> c 0)) ~ whatever c stands for",
        "(declare-sort U 0) (declare-fun P (U) Bool) ~ whatever U stands for",
        "(prove (par (a) (forall ((x a)) (exists ((y a)) (distinct x y))))) ~ the size of an arbitrary sort",
        "(define-fun-rec f ((x Int)) Int (f x)) (prove (exists ((x Int)) (= (f x) 0))) ~ it concludes f"
      })
  void whatHornCannotSayIsRefused(String text, String reason) {
    assertThatThrownBy(() -> horn(text))
        .isInstanceOf(InputError.class)
        .hasMessageContaining(reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "(forall ((y U)) (= (f y) (cons y nil))) ~ SATISFIABLE",
        "(and (is-nil (f u)) (= (f u) (cons u nil))) ~ UNSATISFIABLE",
        "(and (= (cons #x1 nil) (cons ((_ extract 3 0) b) nil)) (bvult b #x01)) ~ UNSATISFIABLE"
      })
  void aQueryStandsAlone(String formula, Status status) {
    Claim goal =
        Smt2.goals(
                Smt2.read(
                    "(set-logic HORN) (declare-sort U 0)"
                        + Smt2.PAR_LIST
                        + "(declare-fun f (U) (list U)) (assert (forall ((u U) (b (_ BitVec 8))) (not "
                        + formula
                        + ")))"))
            .get(0);
    new Z3Solver().close(); // Loads the library the product's way.
    try (Context z3 = new Context()) {
      com.microsoft.z3.Solver solver = z3.mkSolver();
      solver.fromString(SmtLibWriter.query(List.of(goal.constraint())));
      assertThat(solver.check()).isEqualTo(status);
    }
  }

  @Test
  void aModelUsesTheDeclaredNames() {
    Sort.Data list = Smt2.read(Smt2.PAR_LIST).theory().datatypes().get(0).sort(Sort.INT);
    Var xs = new Var("xs", list);
    assertThat(
            new ModelSpelling(Map.of())
                .defineFun(
                    "is empty", List.of(xs), Terms.eq(xs, Terms.app(list.constructors().get(0)))))
        .isEqualTo("(define-fun |is empty| ((xs (list Int))) Bool (= xs (as nil (list Int))))");
  }
}
