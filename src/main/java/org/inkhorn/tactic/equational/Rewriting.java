package org.inkhorn.tactic.equational;

import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;

/** Rewrites a call of the goal with an equation, which leaves that call spent. */
final class Rewriting {
  private Rewriting() {}

  /** Rewrites the first call that the law's left side fits. False if there is none. */
  static boolean once(Law law, Deduction deduction, CallEvaluation evaluation) {
    NamedCall root = law.root().orElse(null);
    if (root == null) {
      return false;
    }
    LawMatcher matcher = new LawMatcher(law, deduction, deduction.liveCalls());
    for (Instance found : matcher.triggeredBy(root, Instance.EMPTY)) {
      Deduction trial = deduction.copy();
      Instance instance = LawMatcher.tryWithCalls(law, found, trial).orElse(null);
      if (instance != null
          && isWorthwhile(law, instance, deduction, trial)
          && trial.tryStep(law.step(instance))
          && conclude(law, instance, trial, evaluation)) {
        deduction.become(trial);
        return true;
      }
    }
    return false;
  }

  private static boolean isWorthwhile(
      Law law, Instance instance, Deduction before, Deduction trial) {
    Law.Equation equation = law.equation().orElseThrow();
    String root = law.root().orElseThrow().name();
    String rewritten = instance.atomFor(root);
    // Commutativity is used only where the goal has the other order too.
    boolean turnsRound =
        law.isPermutative() && trial.goal().atomsNamed() > before.goal().atomsNamed();
    boolean holdsItself =
        law.calls().stream()
            .anyMatch(
                call ->
                    !call.name().equals(root) && instance.atomFor(call.name()).equals(rewritten));
    return instance.binds(equation.right())
        && !trial.isSpent(rewritten)
        && !turnsRound
        && !holdsItself
        && !isKnown(equation, instance, trial);
  }

  static boolean isKnown(Law.Equation equation, Instance instance, Deduction deduction) {
    return deduction.solved().normal(stated(equation, instance)).equals(Terms.TRUE);
  }

  static Term stated(Law.Equation equation, Instance instance) {
    return Terms.eq(instance.of(equation.left()), instance.of(equation.right()));
  }

  /** After the law is applied: whether its conditions hold, so that its equation does. */
  static boolean conclude(
      Law law, Instance instance, Deduction deduction, CallEvaluation evaluation) {
    Term equation = stated(law.equation().orElseThrow(), instance);
    if (!deduction.implies(equation)) {
      evaluation.run(deduction);
      if (!deduction.implies(equation)) {
        return false;
      }
    }
    deduction.learn(equation);
    law.root().ifPresent(root -> deduction.spend(instance.atomFor(root.name()), instance));
    return true;
  }
}
