package org.inkhorn.tactic.language;

import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.inkhorn.logic.Term;
import org.inkhorn.search.plan.Budget;
import org.inkhorn.smt.ForwardingSolver;
import org.inkhorn.smt.Solver;

/**
 * A solver that stops at a limit, in the middle of a question if need be. It throws rather than
 * answer "unknown", so that no tactic goes on to its next choice, and nothing remembers a failure.
 */
final class LimitedSolver extends ForwardingSolver {
  /** The limit of this solver, or of one beneath it, is reached. */
  static final class Reached extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private Reached() {
      super(null, null, false, false);
    }
  }

  private static final Duration NO_CLOCK = Duration.ofDays(365);

  private final BooleanSupplier reached;

  private LimitedSolver(Solver solver, BooleanSupplier reached) {
    super(solver);
    this.reached = reached;
  }

  /** Gives the work a solver that stops once {@code reached}, which any thread may ask, is true. */
  static <T> T during(Solver solver, BooleanSupplier reached, Function<Solver, T> work) {
    try (Budget watchdog = new Budget(NO_CLOCK, reached)) {
      watchdog.own(solver::interrupt, () -> {});
      return work.apply(new LimitedSolver(solver, reached));
    }
  }

  @Override
  public Answer check(List<Term> formulas) {
    stopAtLimit();
    Answer answer = super.check(formulas);
    stopAtLimit();
    return answer;
  }

  private void stopAtLimit() {
    if (reached.getAsBoolean()) {
      throw new Reached();
    }
  }
}
