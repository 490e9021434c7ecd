package org.inkhorn.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.inkhorn.kernel.Script.concluding;
import static org.inkhorn.kernel.Script.exists;
import static org.inkhorn.kernel.Script.fold;
import static org.inkhorn.kernel.Script.never;
import static org.inkhorn.kernel.Script.refused;
import static org.inkhorn.kernel.Script.use;
import static org.inkhorn.logic.Samples.N;
import static org.inkhorn.logic.Samples.NAT;
import static org.inkhorn.logic.Samples.SPIN;
import static org.inkhorn.logic.Samples.X;
import static org.inkhorn.logic.Samples.Y;
import static org.inkhorn.logic.Samples.ge;
import static org.inkhorn.logic.Samples.gt;
import static org.inkhorn.logic.Samples.n;
import static org.inkhorn.logic.Terms.TRUE;
import static org.inkhorn.logic.Terms.eq;

import java.util.List;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Var;
import org.junit.jupiter.api.Test;

/** Cut, and a forged proof of a false claim for each of its side conditions. */
class CutTest {
  private static final String SATISFIABLE = "φ is not contradictory";
  private static final Script NO_NAT = Script.of(never(TRUE, NAT.of(X)));

  private static Head formula(Term formula) {
    return new Head(List.of(), List.of(), formula);
  }

  @Test
  void provesAHeadAndThenUsesIt() {
    Script cut =
        Script.of(concluding(exists(Y, gt(Y, n(0)), NAT.of(Y)), TRUE))
            .then(new Step.Cut(exists(Y, ge(Y, n(0)), NAT.of(Y))));
    assertThat(cut.goal().path()).containsExactly("prove");
    assertThat(cut.goal().head().witnesses()).containsExactly(Y);
    Script using = cut.then(fold(NAT, "zero")).valid();
    assertThat(using.goal().path()).containsExactly("use");
    assertThat(using.goal().atom("a1").atom()).isEqualTo(NAT.of(new Var("y1", Sort.INT)));
    using.then(fold(NAT, "succ", "a1")).valid().proved();
  }

  @Test
  void whatIsCutHasToBeProved() {
    Script cut = NO_NAT.then(new Step.Cut(Head.BOTTOM));
    cut.refuses(Step.Valid.PLAIN, SATISFIABLE);
    refused(() -> cut.focus(1).valid().proved(), "the proof is not finished: 1 goal is open");
  }

  @Test
  void aWitnessIsNoVariableOfTheBranch() {
    String taken = "the name x is taken in this goal; give the witness another";
    NO_NAT.refuses(new Step.Cut(exists(X, gt(n(0), X))), taken);
    NO_NAT.refuses(new Step.Cut(exists(new Var("x", Sort.BOOL), TRUE)), taken);
    NO_NAT.then(Script.drop("a1")).refuses(new Step.Cut(exists(X, TRUE)), taken);
  }

  @Test
  void twoWitnessesDoNotShareAName() {
    NO_NAT.refuses(
        new Step.Cut(new Head(List.of(Y, new Var("y", Sort.BOOL)), List.of(), TRUE)),
        "the name y is taken in this goal; give the witness another");
  }

  @Test
  void everyOtherVariableIsTheGoals() {
    NO_NAT.refuses(new Step.Cut(formula(gt(Y, X))), "this goal has no variable y");
    NO_NAT.refuses(new Step.Cut(Head.of(NAT.of(Y))), "this goal has no variable y");
    NO_NAT.refuses(new Step.Cut(formula(new Var("x", Sort.BOOL))), "this goal has no variable x");
    Script.of(concluding(exists(Y, TRUE, SPIN.of(Y)), TRUE))
        .refuses(new Step.Cut(formula(eq(Y, Y))), "this goal has no variable y");
  }

  @Test
  void twoCutsDoNotSpeakOfOneWitness() {
    NO_NAT
        .then(new Step.Cut(exists(Y, gt(Y, n(0)))))
        .valid()
        .then(new Step.Cut(exists(N, gt(n(0), N))))
        .valid()
        .refuses(Step.Valid.PLAIN, SATISFIABLE);
  }

  @Test
  void aLaterVariableDoesNotCaptureTheWitness() {
    Script using =
        Script.of(never(TRUE, NAT.of(X)))
            .then(new Step.Cut(exists(Y, TRUE, SPIN.of(Y))))
            .then(new Step.Cut(exists(Y, eq(Y, X))))
            .valid();
    assertThat(using.goal().variables()).containsOnlyKeys("x", "y1");
    assertThat(using.induct("a1").goal().hypotheses().get(0).claim().variables()).doesNotContain(Y);
  }

  @Test
  void theAtomsArriveWithNoAnnotation() {
    Script using =
        NO_NAT.induct("a1").unfold("a1").focus(1).then(new Step.Cut(Head.of(NAT.of(X)))).valid();
    assertThat(using.goal().atom("a3")).isEqualTo(Premise.plain("a3", NAT.of(X)));
    using.refuses(
        use("IH1", "a3"),
        "premise 1 of IH1 needs an atom that is smaller for the induction of IH1, and a3 is not known to be");
  }

  @Test
  void aHypothesisOfOneCaseIsNotKnownInTheOther() {
    Script cut = NO_NAT.then(new Step.Cut(Head.BOTTOM)).induct("a1").focus(1);
    cut.refuses(use("IH1", "a1"), "there is no hypothesis or proved lemma IH1");
  }
}
