package org.inkhorn.smt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.inkhorn.logic.Samples.CONS;
import static org.inkhorn.logic.Samples.HEAD;
import static org.inkhorn.logic.Samples.LIST;
import static org.inkhorn.logic.Samples.NIL;
import static org.inkhorn.logic.Samples.X;
import static org.inkhorn.logic.Samples.XS;
import static org.inkhorn.logic.Samples.Y;
import static org.inkhorn.logic.Samples.gt;
import static org.inkhorn.logic.Samples.n;
import static org.inkhorn.logic.Samples.plus;
import static org.inkhorn.logic.Terms.app;
import static org.inkhorn.logic.Terms.eq;
import static org.inkhorn.logic.Terms.not;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.junit.jupiter.api.Test;

class UnificationTest {
  private static final Var YS = new Var("ys", LIST);
  private final Random random = new Random(1);

  @Test
  void whateverItRefutesZ3RefutesToo() {
    int refuted = 0;
    int rounds = Integer.getInteger("rounds", 3000);
    try (Solver z3 = new Z3Solver()) {
      for (int round = 0; round < rounds; round++) {
        List<Term> formulas = Stream.generate(this::formula).limit(2 + round % 4).toList();
        if (Unification.refutes(formulas)) {
          refuted++;
          assertThat(z3.check(formulas)).as("%s", formulas).isEqualTo(Solver.Answer.UNSAT);
        }
      }
    }
    assertThat(refuted).isBetween(rounds / 10, rounds * 9 / 10);
  }

  @Test
  void seesOppositeGuardsOnOneField() {
    assertThat(
            Unification.refutes(
                List.of(
                    eq(XS, app(CONS, X, NIL)),
                    gt(X, n(0)),
                    eq(XS, app(CONS, Y, YS)),
                    not(gt(Y, n(0))))))
        .isTrue();
  }

  @Test
  void givesUpWhereValuesDouble() {
    List<Term> doublings = new ArrayList<>();
    for (int i = 0; i < 100; i++) {
      Var half = new Var("x" + (i + 1), X.sort());
      doublings.add(eq(new Var("x" + i, X.sort()), plus(half, half)));
    }
    assertThat(Unification.refutes(doublings)).isFalse();
  }

  @Test
  void anAuditorIsAskedEvenThePlainestQuestion() {
    List<List<Term>> asked = new ArrayList<>();
    List<Term> plain = List.of(eq(XS, NIL), eq(XS, app(CONS, X, YS)));
    for (boolean audits : List.of(false, true)) {
      try (Solver undecided =
          new ForwardingSolver(new Z3Solver()) {
            @Override
            public Answer check(List<Term> formulas) {
              asked.add(formulas);
              return Answer.UNKNOWN;
            }

            @Override
            public boolean audits() {
              return audits;
            }
          }) {
        assertThat(new UnifyingSolver(undecided, () -> {}).check(plain))
            .isEqualTo(audits ? Solver.Answer.UNKNOWN : Solver.Answer.UNSAT);
      }
    }
    assertThat(asked).containsExactly(plain);
  }

  private Term formula() {
    return switch (random.nextInt(12)) {
      case 0, 1, 2, 3 -> eq(list(), list());
      case 4, 5 -> eq(number(), number());
      case 6, 7 -> gt(number(), number());
      case 8, 9 -> not(formula());
      case 10 -> app(random.nextBoolean() ? Op.AND : Op.OR, formula(), formula());
      default -> Terms.exists(List.of(random.nextBoolean() ? X : XS), formula());
    };
  }

  private Term list() {
    int choice = random.nextInt(5);
    return choice < 3 ? List.of(XS, YS, NIL).get(choice) : app(CONS, number(), list());
  }

  private Term number() {
    return switch (random.nextInt(8)) {
      case 0, 1 -> X;
      case 2, 3 -> Y;
      case 4, 5 -> n(random.nextInt(2));
      case 6 -> app(HEAD, list());
      default -> plus(number(), number());
    };
  }
}
