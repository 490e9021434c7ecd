package org.inkhorn.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.inkhorn.kernel.Script.always;
import static org.inkhorn.kernel.Script.concluding;
import static org.inkhorn.kernel.Script.never;
import static org.inkhorn.kernel.Script.refused;
import static org.inkhorn.logic.Samples.EVEN;
import static org.inkhorn.logic.Samples.HEAD;
import static org.inkhorn.logic.Samples.N;
import static org.inkhorn.logic.Samples.NAT;
import static org.inkhorn.logic.Samples.NIL;
import static org.inkhorn.logic.Samples.SPIN;
import static org.inkhorn.logic.Samples.X;
import static org.inkhorn.logic.Samples.Y;
import static org.inkhorn.logic.Samples.constant;
import static org.inkhorn.logic.Samples.fact;
import static org.inkhorn.logic.Samples.ge;
import static org.inkhorn.logic.Samples.gt;
import static org.inkhorn.logic.Samples.minus;
import static org.inkhorn.logic.Samples.n;
import static org.inkhorn.logic.Samples.store;
import static org.inkhorn.logic.Terms.TRUE;
import static org.inkhorn.logic.Terms.eq;

import java.util.List;
import java.util.Map;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.junit.jupiter.api.Test;

class RefutationTest {
  private final Refutation.Builder builder = new Refutation.Builder();

  @Test
  void refutesWithADerivationTree() {
    var zero = builder.derive(NAT, "zero", Map.of());
    builder.derive(NAT, "succ", Map.of("n", n(1)));
    Refutation refutation =
        builder.refute(always(eq(X, n(0)), NAT.of(X)), Map.of("x", minus(n(3), n(2))));
    assertThat(refutation.values()).isEqualTo(Map.of(X, n(1)));
    assertThat(refutation.derivations().get(0).atom()).isEqualTo(NAT.of(n(1)));
    assertThat(refutation.derivations().get(0).premises()).containsExactly(zero);
  }

  @Test
  void equalArraysNeedNotBeWrittenAlike() {
    Term zeros = constant(Sort.INT, n(0));
    Predicate fact = fact(zeros, TRUE);
    var only = builder.derive(fact, "only", Map.of());
    assertThat(
            builder.refute(never(TRUE, fact.of(store(zeros, n(1), n(0)))), Map.of()).derivations())
        .containsExactly(only);
    refused(
        () -> builder.refute(never(TRUE, fact.of(store(zeros, n(1), n(1)))), Map.of()),
        "claim needs Fact[STORE[const[0], 1, 1]], which has not been derived");
  }

  @Test
  void needsItsClause() {
    refused(() -> builder.derive(NAT, "any", Map.of()), "Nat has no clause any");
  }

  @Test
  void needsEveryPremiseDerivedBefore() {
    builder.derive(SPIN, "seven", Map.of());
    refused(
        () -> builder.derive(SPIN, "again", Map.of("x", n(3))),
        "Spin.again needs Spin[3], which has not been derived");
    refused(
        () -> builder.refute(never(TRUE, SPIN.of(X)), Map.of("x", n(3))),
        "claim needs Spin[3], which has not been derived");
    refused(
        () -> builder.refute(never(TRUE, EVEN.of(X)), Map.of("x", n(7))),
        "claim needs Even[7], which has not been derived");
  }

  @Test
  void needsTheConditions() {
    refused(
        () -> builder.derive(fact(N, gt(N, n(0))), "only", Map.of("n", n(0))),
        "these values do not satisfy GT[n, 0], which Fact.only needs");
    builder.derive(NAT, "zero", Map.of());
    refused(
        () -> builder.refute(always(ge(X, n(0)), NAT.of(X)), Map.of("x", n(0))),
        "these values do not satisfy LT[x, 0], which claim needs");
  }

  @Test
  void needsAValueOfTheRightSortForEachVariableAndNoOther() {
    Claim claim = never(gt(X, n(0)));
    refused(() -> builder.refute(claim, Map.of()), "claim needs a definite value for x");
    refused(() -> builder.refute(claim, Map.of("x", Y)), "claim needs a definite value for x");
    refused(() -> builder.refute(claim, Map.of("x", TRUE)), "TRUE has the wrong sort for x");
    refused(() -> builder.refute(claim, Map.of("x", n(1), "y", n(1))), "claim has no variable y");
  }

  @Test
  void cannotRestOnAnOpenValue() {
    Term function = Terms.app(new Symbol.Uninterpreted("f", List.of(), Sort.INT));
    for (Term open :
        List.of(
            Terms.app(Op.DIV, n(1), n(0)),
            Terms.app(Op.MOD, n(1), n(0)),
            Terms.app(HEAD, NIL),
            function)) {
      refused(
          () -> builder.refute(never(gt(open, n(0))), Map.of()),
          "claim depends on a value that is left open: GT[" + open + ", 0]");
      refused(
          () -> builder.derive(fact(open, TRUE), "only", Map.of()),
          "Fact.only depends on a value that is left open: Fact[" + open + "]");
      refused(
          () -> builder.refute(never(gt(X, n(0))), Map.of("x", open)),
          "claim needs a definite value for x");
    }
  }

  @Test
  void mayChooseOnlyAnArbitrarySort() {
    assertThat(refuteAllEqual(new Sort.Opaque("U", true)).values()).hasSize(2);
    refused(
        () -> refuteAllEqual(new Sort.Opaque("U", false)),
        "claim depends on a value that is left open: NOT[EQ[u, v]]");
  }

  private Refutation refuteAllEqual(Sort.Opaque sort) {
    return builder.refute(
        always(eq(new Var("u", sort), new Var("v", sort))),
        Map.of("u", new Term.Element(sort, 0), "v", new Term.Element(sort, 1)));
  }

  @Test
  void cannotShowThatAnAtomHasNoDerivation() {
    refused(
        () -> builder.refute(concluding(Head.of(NAT.of(n(0))), TRUE), Map.of()),
        "a derivation can refute only a claim that concludes a formula, and claim concludes atoms; use `disprove`");
  }
}
