package org.inkhorn.smt;

import java.util.List;
import org.inkhorn.logic.Term;

/**
 * Answers {@code UNSAT} itself where {@link Unification} finds a contradiction, and passes on every
 * other question. A solver that audits gets them all.
 */
public final class UnifyingSolver extends ForwardingSolver {
  private final Runnable checkpoint;

  /** {@code checkpoint} is run at each question, and may throw to end the work. */
  public UnifyingSolver(Solver solver, Runnable checkpoint) {
    super(solver);
    this.checkpoint = checkpoint;
  }

  @Override
  public Answer check(List<Term> formulas) {
    checkpoint.run();
    return !audits() && Unification.refutes(formulas) ? Answer.UNSAT : super.check(formulas);
  }
}
