package org.inkhorn.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.inkhorn.kernel.Script.always;
import static org.inkhorn.kernel.Script.concluding;
import static org.inkhorn.kernel.Script.drop;
import static org.inkhorn.kernel.Script.exists;
import static org.inkhorn.kernel.Script.fold;
import static org.inkhorn.kernel.Script.keep;
import static org.inkhorn.kernel.Script.never;
import static org.inkhorn.kernel.Script.refused;
import static org.inkhorn.kernel.Script.unmark;
import static org.inkhorn.kernel.Script.use;
import static org.inkhorn.logic.Samples.CONS;
import static org.inkhorn.logic.Samples.EVEN;
import static org.inkhorn.logic.Samples.HEAD;
import static org.inkhorn.logic.Samples.LENGTH;
import static org.inkhorn.logic.Samples.MULT;
import static org.inkhorn.logic.Samples.N;
import static org.inkhorn.logic.Samples.NAT;
import static org.inkhorn.logic.Samples.NIL;
import static org.inkhorn.logic.Samples.ODD;
import static org.inkhorn.logic.Samples.SPIN;
import static org.inkhorn.logic.Samples.X;
import static org.inkhorn.logic.Samples.XS;
import static org.inkhorn.logic.Samples.Y;
import static org.inkhorn.logic.Samples.fact;
import static org.inkhorn.logic.Samples.ge;
import static org.inkhorn.logic.Samples.gt;
import static org.inkhorn.logic.Samples.n;
import static org.inkhorn.logic.Samples.plus;
import static org.inkhorn.logic.Terms.FALSE;
import static org.inkhorn.logic.Terms.TRUE;
import static org.inkhorn.logic.Terms.and;
import static org.inkhorn.logic.Terms.eq;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.smt.Solver;
import org.inkhorn.smt.Z3Solver;
import org.junit.jupiter.api.Test;

/**
 * For each side condition, a proof that breaks it. Where it guards soundness, the claim is false.
 */
class ForgedProofTest {
  private static final String SATISFIABLE = "φ is not contradictory";
  private static final String HEAD_NOT_IMPLIED = "the atoms and φ do not imply the head";
  private static final String NOT_AT_START =
      "a simultaneous induction must be the first step, with one atom for each of the 2 claims";
  private static final Script NO_SPIN = Script.of(never(TRUE, SPIN.of(X)));
  private static final Script NO_NAT = Script.of(never(TRUE, NAT.of(X)));
  private static final Script NO_GROUP =
      Script.of(never(TRUE, SPIN.of(X)), never(TRUE, SPIN.of(Y)));

  private static String notSmaller(int premise, String user, int induction, String atom) {
    return "premise %d of %s needs an atom that is smaller for the induction of IH%d, and %s is not known to be"
        .formatted(premise, user, induction, atom);
  }

  @Test
  void everyRuleNeedsItsAtom() {
    for (Step step :
        List.of(
            new Step.Induct("a2"),
            new Step.Unfold("a2"),
            drop("a2"),
            unmark("a2"),
            fold(SPIN, "again", "a2"),
            new Step.InductTogether(List.of("a2")))) {
      NO_SPIN.refuses(step, "this goal has no atom a2");
    }
  }

  @Test
  void qedNeedsEveryCaseClosed() {
    refused(NO_SPIN::proved, "the proof is not finished: 1 goal is open");
    refused(NO_SPIN.unfold("a1")::proved, "the proof is not finished: 2 goals are open");
  }

  @Test
  void aStepNeedsAGoal() {
    Script.of(never(FALSE)).valid().refuses(Step.Valid.PLAIN, "there is no open goal");
  }

  @Test
  void inductNeedsAnAtomWithoutASubscript() {
    NO_SPIN
        .induct("a1")
        .refuses(new Step.Induct("a1"), "a1 already carries an induction; unfold it first");
  }

  @Test
  void aHypothesisDoesNotApplyToItsOwnAtom() {
    NO_SPIN.induct("a1").refuses(use("IH1", "a1"), notSmaller(1, "IH1", 1, "a1"));
  }

  @Test
  void unfoldDoesNotMarkTheParent() {
    NO_SPIN.induct("a1").unfold("a1").refuses(use("IH1", "a1"), notSmaller(1, "IH1", 1, "a1"));
  }

  @Test
  void unfoldUsesTheSubscriptUp() {
    NO_SPIN
        .induct("a1")
        .unfold("a1")
        .unfold("a1")
        .focus(1)
        .refuses(use("IH1", "a2"), notSmaller(1, "IH1", 1, "a2"));
  }

  @Test
  void unfoldMarksOnlyChildrenOfTheInductedAtom() {
    Script.of(never(TRUE, SPIN.of(X), SPIN.of(X)))
        .induct("a1")
        .unfold("a2")
        .focus(1)
        .refuses(use("IH1", "a3", "a2"), notSmaller(1, "IH1", 1, "a3"));
  }

  @Test
  void aLaterInductionHasANewIdentifier() {
    NO_SPIN
        .induct("a1")
        .unfold("a1")
        .focus(1)
        .induct("a2")
        .refuses(use("IH2", "a1", "a2"), notSmaller(2, "IH2", 2, "a2"));
  }

  @Test
  void anInnerHypothesisKeepsTheMarksOfItsPremises() {
    Script.of(never(and(eq(plus(X, Y), n(2)), ge(X, n(1))), NAT.of(X), NAT.of(Y), NAT.of(n(2))))
        .induct("a1")
        .unfold("a1")
        .valid()
        .induct("a2")
        .unfold("a2")
        .apply("IH1", "a4", "a4", "a3")
        .valid()
        .refuses(use("IH2", "a3", "a5", "a3", "a1"), notSmaller(4, "IH2", 1, "a1"));
  }

  @Test
  void anInnerHypothesisKeepsTheSubscriptsOfItsPremises() {
    Script.of(never(TRUE, NAT.of(X), NAT.of(Y), NAT.of(plus(X, n(1)))))
        .induct("a1")
        .induct("a2")
        .unfold("a2")
        .focus(1)
        .refuses(
            use("IH2", "a3", "a4", "a3"),
            "premise 1 of IH2 needs an atom that is no larger than the one that IH1 inducts on, and a3 is not known to be");
  }

  @Test
  void foldAndApplyGiveAtomsWithoutMarks() {
    Script smaller = NO_SPIN.induct("a1").unfold("a1").focus(1);
    smaller
        .then(fold(SPIN, "again", "a2"))
        .refuses(use("IH1", "a3"), notSmaller(1, "IH1", 1, "a3"));
    smaller
        .assuming(concluding(Head.of(SPIN.of(X)), TRUE, SPIN.of(X)))
        .apply("lemma", "a2")
        .refuses(use("IH1", "a3"), notSmaller(1, "IH1", 1, "a3"));
  }

  @Test
  void unfoldKeepsClauseVariablesApartFromTheGoal() {
    Predicate square = fact(Terms.app(Op.MUL, X, X), TRUE);
    Script.of(always(eq(Y, Terms.app(Op.MUL, X, X)), square.of(Y)))
        .unfold("a1")
        .refuses(Step.Valid.PLAIN, SATISFIABLE);
  }

  @Test
  void twoUnfoldingsShareNoVariable() {
    Predicate even = fact(plus(N, N), TRUE);
    Script.of(always(eq(X, Y), even.of(X), even.of(Y)))
        .unfold("a1")
        .unfold("a2")
        .refuses(Step.Valid.PLAIN, SATISFIABLE);
  }

  @Test
  void aQuantifierInAClauseCapturesNothing() {
    Predicate all = fact(X, Terms.exists(List.of(Y), gt(Y, X)));
    Script.of(never(TRUE, all.of(Y))).unfold("a1").refuses(Step.Valid.PLAIN, SATISFIABLE);
  }

  @Test
  void aClaimIsNotItsOwnLemma() {
    NO_SPIN.refuses(use("claim", "a1"), "there is no hypothesis or proved lemma claim");
  }

  @Test
  void aHypothesisStaysOnItsBranch() {
    NO_SPIN
        .then(new Step.Cases(gt(X, n(0))))
        .induct("a1")
        .focus(1)
        .refuses(use("IH1", "a1"), "there is no hypothesis or proved lemma IH1");
  }

  @Test
  void applyNeedsAnAtomForEachPremise() {
    NO_SPIN.induct("a1").refuses(use("IH1"), "IH1 needs one atom for each premise: 1, not 0");
  }

  @Test
  void applyTellsPredicatesOfOneNameApart() {
    Script.of(never(TRUE, fact(X, TRUE).of(X)))
        .assuming(never(TRUE, fact(X, FALSE).of(X)))
        .refuses(use("lemma", "a1"), "premise 1 of lemma is about Fact, but a1 is Fact[x]");
  }

  @Test
  void applyNeedsEqualArguments() {
    Refusal refusal =
        Script.of(never(eq(X, n(7)), SPIN.of(X)))
            .assuming(never(TRUE, SPIN.of(n(3))))
            .refuses(
                use("lemma", "a1"),
                "premise 1 of lemma would be Spin[3], and φ does not imply that this is a1: Spin[x]");
    assertThat(refusal.values()).isEqualTo(Map.of(X, n(7)));
    assertThat(refusal.undecided()).isFalse();
  }

  @Test
  void aGuessedConstructorIsChecked() {
    Script.of(never(TRUE, LENGTH.of(XS, n(0))))
        .assuming(never(TRUE, LENGTH.of(Terms.app(CONS, X, XS), n(0))))
        .refuses(
            use("lemma", "a1"),
            "premise 1 of lemma would be Length[Cons[Cons0[xs], Cons1[xs]], 0], and φ does not imply that this is a1: Length[xs, 0]");
  }

  @Test
  void applyNeedsEachVariableOfAPremiseFixed() {
    NO_SPIN
        .assuming(never(TRUE, SPIN.of(plus(N, N))))
        .refuses(
            use("lemma", "a1"),
            "nothing fixes the variable n of lemma; give it with `with n := ...`");
  }

  @Test
  void applyBottomLearnsOnlyThatTheConditionFails() {
    NO_NAT
        .assuming(always(ge(X, n(0)), NAT.of(X)))
        .apply("lemma", "a1")
        .refuses(Step.Valid.PLAIN, SATISFIABLE);
  }

  @Test
  void applyNeedsTheConditionOfAHypothesisThatConcludesAtoms() {
    Script.of(concluding(Head.of(SPIN.of(X)), TRUE))
        .assuming(concluding(Head.of(SPIN.of(X)), eq(X, n(7))))
        .refuses(
            new Step.Apply("lemma", List.of(), Map.of("x", X)),
            "φ does not imply the condition of lemma: EQ[x, 7]");
  }

  @Test
  void aWitnessIsNew() {
    Script.of(concluding(Head.of(SPIN.of(X)), TRUE))
        .assuming(concluding(exists(X, TRUE, SPIN.of(X)), TRUE))
        .apply("lemma")
        .refuses(Step.Valid.PLAIN, HEAD_NOT_IMPLIED);
  }

  @Test
  void twoUsesOfALemmaShareNoWitness() {
    NO_NAT
        .assuming(concluding(exists(Y, eq(Y, X)), TRUE))
        .then(new Step.Apply("lemma", List.of(), Map.of("x", n(0))))
        .then(new Step.Apply("lemma", List.of(), Map.of("x", n(1))))
        .refuses(Step.Valid.PLAIN, SATISFIABLE);
  }

  @Test
  void aNewVariableIsNotNamedLikeAWitnessOfTheHead() {
    Script.of(concluding(exists(N, FALSE), TRUE, fact(plus(N, N), TRUE).of(X)))
        .unfold("a1")
        .refuses(new Step.Cases(gt(N, X)), "this goal has no variable n");
  }

  @Test
  void theUserOfALemmaCannotChooseItsWitness() {
    NO_NAT
        .assuming(concluding(exists(Y, TRUE, SPIN.of(Y)), TRUE))
        .refuses(new Step.Apply("lemma", List.of(), Map.of("y", n(3))), "lemma has no variable y");
  }

  @Test
  void aGivenTermIsWellSortedAndOfTheGoal() {
    NO_NAT.refuses(
        new Step.Fold(NAT, "succ", List.of("a1"), Map.of("n", TRUE)),
        "TRUE has the wrong sort for n");
    NO_NAT.refuses(
        new Step.Fold(NAT, "succ", List.of("a1"), Map.of("n", Y)), "this goal has no variable y");
  }

  @Test
  void foldNeedsItsClause() {
    NO_NAT.refuses(fold(NAT, "any"), "Nat has no clause any");
  }

  @Test
  void foldNeedsItsPremises() {
    NO_NAT.refuses(fold(SPIN, "again"), "Spin.again needs one atom for each premise: 1, not 0");
    NO_NAT.refuses(
        fold(SPIN, "again", "a1"), "premise 1 of Spin.again is about Spin, but a1 is Nat[x]");
    NO_SPIN.refuses(
        new Step.Fold(SPIN, "again", List.of("a1"), Map.of("x", n(3))),
        "premise 1 of Spin.again would be Spin[3], and φ does not imply that this is a1: Spin[x]");
  }

  @Test
  void foldNeedsEachVariableOfTheHeadFixed() {
    NO_NAT.refuses(
        fold(MULT, "zero"),
        "nothing fixes the variable x of Mult.zero; give it with `with x := ...`");
  }

  @Test
  void foldNeedsTheConditionOfItsClause() {
    NO_NAT.refuses(
        new Step.Fold(fact(N, gt(N, n(0))), "only", List.of(), Map.of("n", X)),
        "φ does not imply the condition of Fact.only: GT[x, 0]");
  }

  @Test
  void aVariableLeftOutNeedsAValueThatMeetsTheCondition() {
    Predicate even = fact(N, eq(N, plus(X, X)));
    NO_NAT.refuses(
        new Step.Fold(even, "only", List.of(), Map.of("n", X)),
        "φ does not imply the condition of Fact.only: "
            + Terms.exists(
                List.of(new Var("x1", Sort.INT)),
                eq(X, Terms.app(Op.MUL, n(2), new Var("x1", Sort.INT)))));
  }

  @Test
  void validBottomNeedsAContradiction() {
    assertThat(
            Script.of(never(eq(X, n(7)), SPIN.of(X)))
                .refuses(Step.Valid.PLAIN, SATISFIABLE)
                .values())
        .isEqualTo(Map.of(X, n(7)));
  }

  @Test
  void validNeedsEveryAtomOfTheHead() {
    Script.of(concluding(Head.of(SPIN.of(X)), TRUE, NAT.of(X)))
        .refuses(Step.Valid.PLAIN, HEAD_NOT_IMPLIED);
    Script.of(concluding(Head.of(SPIN.of(Y)), TRUE, SPIN.of(X)))
        .refuses(Step.Valid.PLAIN, HEAD_NOT_IMPLIED);
    Script.of(concluding(Head.of(SPIN.of(X)), TRUE, NAT.of(X)))
        .refuses(
            new Step.Valid(List.of("a1"), Map.of()),
            "premise 1 of the head is about Spin, but a1 is Nat[x]");
  }

  @Test
  void validNeedsOneWitnessForTheWholeHead() {
    Script.of(concluding(exists(N, TRUE, EVEN.of(N), ODD.of(N)), TRUE, EVEN.of(X), ODD.of(Y)))
        .refuses(Step.Valid.PLAIN, HEAD_NOT_IMPLIED);
    Script.of(concluding(exists(N, gt(N, X), SPIN.of(N)), TRUE, SPIN.of(X)))
        .refuses(Step.Valid.PLAIN, HEAD_NOT_IMPLIED);
  }

  @Test
  void validChoosesWitnessesOnly() {
    Script.of(concluding(Head.of(SPIN.of(Y)), TRUE, SPIN.of(X)))
        .refuses(new Step.Valid(List.of(), Map.of("y", X)), "the head has no variable y");
  }

  @Test
  void validRefusesToTryTooManyMatches() {
    Head six = new Head(List.of(), Collections.nCopies(6, NAT.of(Y)), TRUE);
    Script.of(new Claim("claim", Collections.nCopies(5, NAT.of(X)), TRUE, six))
        .refuses(
            Step.Valid.PLAIN,
            "the atoms of the head can be matched in too many ways; choose with `to`");
  }

  @Test
  void unknownClosesNothing() {
    try (Solver weak = new Z3Solver(new Z3Solver.Effort(1, 0, Duration.ofSeconds(10)))) {
      Script script = Script.of(never(eq(Terms.app(Op.MUL, X, X), n(2))));
      script.valid().proved();
      assertThat(script.asking(weak).refuses(Step.Valid.PLAIN, SATISFIABLE).undecided()).isTrue();
    }
  }

  @Test
  void anOpenValueProvesNothing() {
    for (Term open :
        List.of(Terms.app(Op.DIV, X, n(0)), Terms.app(Op.MOD, X, n(0)), Terms.app(HEAD, NIL))) {
      Script.of(always(eq(open, n(0)))).refuses(Step.Valid.PLAIN, SATISFIABLE);
      Script.of(always(eq(open, X))).refuses(Step.Valid.PLAIN, SATISFIABLE);
    }
  }

  @Test
  void twoElementsMayBeOne() {
    Sort.Opaque sort = new Sort.Opaque("U", true);
    Script.of(never(eq(new Term.Element(sort, 0), new Term.Element(sort, 1))))
        .refuses(Step.Valid.PLAIN, SATISFIABLE);
  }

  @Test
  void weakenNeedsAConsequence() {
    NO_NAT.refuses(keep(gt(X, n(0))), "φ does not imply GT[x, 0]");
  }

  @Test
  void whatWeakenForgetsIsGone() {
    Script smaller = NO_SPIN.induct("a1").unfold("a1").focus(1);
    smaller.then(drop("a2")).refuses(use("IH1", "a2"), "this goal has no atom a2");
    smaller.then(unmark("a2")).refuses(use("IH1", "a2"), notSmaller(1, "IH1", 1, "a2"));
  }

  @Test
  void weakenAndCasesNeedAFormulaOfTheGoal() {
    NO_NAT.refuses(keep(X), "x has the wrong sort for a formula");
    NO_NAT.refuses(new Step.Cases(X), "x has the wrong sort for a formula");
    NO_NAT.refuses(keep(eq(Y, Y)), "this goal has no variable y");
    NO_NAT.refuses(new Step.Cases(gt(Y, X)), "this goal has no variable y");
    NO_NAT.refuses(new Step.Cases(new Var("x", Sort.BOOL)), "this goal has no variable x");
  }

  @Test
  void casesLeavesTheOtherCase() {
    NO_NAT.then(new Step.Cases(FALSE)).valid().refuses(Step.Valid.PLAIN, SATISFIABLE);
  }

  @Test
  void domainNeedsANaturalNumberOrADatatypeOfTheGoal() {
    Script.of(always(ge(X, n(0)))).refuses(new Step.AddDomain(X), "φ does not imply x >= 0");
    NO_NAT.refuses(
        new Step.AddDomain(Terms.app(Op.TO_REAL, X)),
        "TO_REAL[x] is neither an integer nor a value of a datatype");
    NO_NAT.refuses(new Step.AddDomain(XS), "this goal has no variable xs");
  }

  @Test
  void aSimultaneousInductionComesFirstAndCoversEveryClaim() {
    NO_GROUP.refuses(new Step.InductTogether(List.of("a1")), NOT_AT_START);
    NO_GROUP.induct("a1").refuses(new Step.InductTogether(List.of("a1", "a1")), NOT_AT_START);
  }

  @Test
  void claimsOfAGroupCannotProveEachOtherInACircle() {
    NO_GROUP
        .then(new Step.InductTogether(List.of("a1", "a1")))
        .refuses(use("IH2", "a1"), notSmaller(1, "IH2", 1, "a1"));
  }

  @Test
  void anInductionAfterASimultaneousOneHasANewIdentifier() {
    NO_GROUP
        .then(new Step.InductTogether(List.of("a1", "a1")))
        .unfold("a1")
        .focus(1)
        .induct("a2")
        .refuses(use("IH3", "a1", "a2"), notSmaller(2, "IH3", 3, "a2"));
  }
}
