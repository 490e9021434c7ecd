package org.inkhorn.workspace.state;

import java.util.Optional;
import org.inkhorn.frontend.Problem;
import org.inkhorn.kernel.Refutation;
import org.inkhorn.kernel.Theorem;
import org.jspecify.annotations.Nullable;

/** Refuses the step that settles a goal, if the text that the goal came from says otherwise. */
public final class TextGuard {
  private TextGuard() {}

  /** What to tell the user of a disagreement. */
  public static String fault(String disagreement) {
    return disagreement + "; this is a fault in Inkhorn, not in the file";
  }

  /** Throws {@link FailedStep}. The statement is the state's current one, after a step. */
  static void check(State state, Statement statement) {
    if (!statement.attempt().isFinished()) {
      return;
    }
    Refutation refutation = statement.attempt().refutation();
    for (int i = 0; i < statement.goals().size(); i++) {
      Problem.Goal goal = statement.goals().get(i);
      Optional<String> disagreement = disagreement(goal, refutation);
      if (disagreement.isPresent()
          && (refutation != null || isOutright(statement.attempt().proof().qed().get(i)))) {
        throw new FailedStep(goal.place(), state, fault(disagreement.get()));
      }
    }
  }

  public static boolean admits(Statement statement, Refutation refutation) {
    return statement.goals().stream().allMatch(goal -> disagreement(goal, refutation).isEmpty());
  }

  /** How the text disagrees with the counterexample, or without one with a proof. */
  private static Optional<String> disagreement(Problem.Goal goal, @Nullable Refutation refutation) {
    if (refutation == null) {
      return goal.check().againstProof();
    }
    return goal.claim().equals(refutation.claim())
        ? goal.check().against(refutation)
        : Optional.empty();
  }

  /** What rests on an assumption or on sorry may be false without any fault in the reader. */
  private static boolean isOutright(Theorem theorem) {
    return theorem.assumptions().isEmpty() && theorem.sorries().isEmpty();
  }
}
