package org.inkhorn.smt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.inkhorn.logic.Samples.CONS;
import static org.inkhorn.logic.Samples.LIST;
import static org.inkhorn.logic.Samples.NIL;
import static org.inkhorn.logic.Samples.X;
import static org.inkhorn.logic.Samples.XS;
import static org.inkhorn.logic.Samples.constant;
import static org.inkhorn.logic.Samples.datatype;
import static org.inkhorn.logic.Samples.gt;
import static org.inkhorn.logic.Samples.n;
import static org.inkhorn.logic.Samples.store;
import static org.inkhorn.logic.Samples.variant;
import static org.inkhorn.logic.Terms.and;
import static org.inkhorn.logic.Terms.eq;
import static org.inkhorn.logic.Terms.not;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class Z3SolverTest {
  private static final Sort OPAQUE = new Sort.Opaque("U", true);
  private final Solver z3 =
      new Z3Solver(new Z3Solver.Effort(100_000, 100_000, Duration.ofSeconds(30)));

  @AfterEach
  void close() {
    z3.close();
  }

  private Solver.Answer check(Term... formulas) {
    return z3.check(List.of(formulas));
  }

  @Test
  void noFormulaOutlivesItsCheck() {
    assertThat(check(gt(X, n(0)), gt(n(0), X))).isEqualTo(Solver.Answer.UNSAT);
    assertThat(check(gt(X, n(0)))).isEqualTo(Solver.Answer.SAT);
    assertThat(check(gt(n(0), X))).isEqualTo(Solver.Answer.SAT);
  }

  @Test
  void namesNeverClash() {
    assertThat(
            check(
                gt(new Var("é", Sort.INT), new Var("è", Sort.INT)),
                gt(new Var("a\0b", Sort.INT), new Var("a\0c", Sort.INT)),
                gt(new Var("é", Sort.INT), new Var("#233#", Sort.INT))))
        .isEqualTo(Solver.Answer.SAT);
    Var unit = new Var("p", datatype("T", variant("A")));
    Sort two = datatype("T", variant("A"), variant("B"));
    assertThat(check(eq(unit, unit), not(eq(new Var("q", two), new Var("r", two)))))
        .isEqualTo(Solver.Answer.SAT);
  }

  @Test
  void givesValuesAsTerms() {
    Term list = Terms.app(CONS, n(-3), NIL);
    Var array = new Var("a", new Sort.Array(Sort.INT, LIST));
    assertThat(check(eq(XS, list), eq(Terms.app(Op.SELECT, array, n(4)), XS)))
        .isEqualTo(Solver.Answer.SAT);
    Map<Var, Term> values = z3.values(List.of(XS, array));
    assertThat(values).containsEntry(XS, list);
    assertThat(Evaluator.evaluate(Terms.app(Op.SELECT, array, n(4)), values)).isEqualTo(list);
  }

  @Test
  void anOpaqueSortMayBeFinite() {
    for (Sort index :
        List.of(
            OPAQUE, datatype("Box", variant("Box", OPAQUE)), new Sort.Array(OPAQUE, Sort.BOOL))) {
      Term overwritten =
          store(store(constant(index, n(0)), new Var("u", index), n(1)), new Var("v", index), n(1));
      assertThat(check(eq(overwritten, constant(index, n(1)))))
          .as(index.toString())
          .isNotEqualTo(Solver.Answer.UNSAT);
    }
  }

  @Test
  void aConstantArrayOverAnOpaqueSortIsConstant() {
    assertThat(check(gt(Terms.app(Op.SELECT, constant(OPAQUE, X), new Var("u", OPAQUE)), X)))
        .isEqualTo(Solver.Answer.UNSAT);
  }

  @Test
  void anInterruptBetweenChecksSpoilsNone() {
    assertThat(check(gt(X, n(0)))).isEqualTo(Solver.Answer.SAT);
    z3.interrupt();
    assertThat(check(gt(X, n(0)), gt(n(0), X))).isEqualTo(Solver.Answer.UNSAT);
  }

  @Test
  void theResourceLimitHoldsAfterItIsReached() {
    for (int i = 0; i < 2; i++) {
      assertThat(check(pigeons())).isEqualTo(Solver.Answer.UNKNOWN);
      assertThat(check(gt(X, n(0)))).isEqualTo(Solver.Answer.SAT);
    }
  }

  @Test
  void anInterruptStopsARunningCheck() throws InterruptedException {
    try (Solver patient = new Z3Solver(new Z3Solver.Effort(0, 0, Duration.ofHours(1)))) {
      var answer = CompletableFuture.supplyAsync(() -> patient.check(List.of(pigeons())));
      for (int i = 0; i < 600 && !answer.isDone(); i++) {
        Thread.sleep(100);
        patient.interrupt();
      }
      assertThat(answer).isCompletedWithValue(Solver.Answer.UNKNOWN);
      assertThat(patient.check(List.of(gt(X, X)))).isEqualTo(Solver.Answer.UNSAT);
    }
  }

  @Test
  void theClockStopsACheckAndLeavesTheNextAlone() {
    try (Solver hasty = new Z3Solver(new Z3Solver.Effort(0, 0, Duration.ofMillis(200)))) {
      for (int round = 0; round < 2; round++) {
        assertThat(hasty.check(List.of(pigeons()))).isEqualTo(Solver.Answer.UNKNOWN);
        assertThat(hasty.whyUnknown()).contains("stopped by the clock");
        assertThat(hasty.check(List.of(gt(X, X)))).isEqualTo(Solver.Answer.UNSAT);
      }
    }
  }

  /** Twenty pigeons in nineteen holes: far too hard for Z3. */
  private static Term pigeons() {
    List<Term> facts = new ArrayList<>();
    for (int pigeon = 0; pigeon < 20; pigeon++) {
      List<Term> holes = new ArrayList<>();
      for (int hole = 0; hole < 19; hole++) {
        Var sits = new Var(pigeon + "in" + hole, Sort.BOOL);
        holes.add(sits);
        for (int other = 0; other < pigeon; other++) {
          facts.add(not(and(sits, new Var(other + "in" + hole, Sort.BOOL))));
        }
      }
      facts.add(Terms.or(holes));
    }
    return Terms.and(facts);
  }
}
