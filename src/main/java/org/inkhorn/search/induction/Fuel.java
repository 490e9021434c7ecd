package org.inkhorn.search.induction;

import java.util.function.Supplier;
import org.inkhorn.search.plan.Budget;
import org.jspecify.annotations.Nullable;

/** Limits pieces of work by their count of steps, which does not depend on the machine's speed. */
public final class Fuel {
  /** The innermost piece of work with a limit has used it up. */
  private static final class OutOfFuel extends RuntimeException {
    private static final long serialVersionUID = 1L;

    OutOfFuel() {
      super(null, null, false, false);
    }
  }

  private final Budget budget;
  private long ticks;
  private long limit = Long.MAX_VALUE;

  Fuel(Budget budget) {
    this.budget = budget;
  }

  /** Counts one step. */
  public void tick() {
    budget.check();
    if (++ticks > limit) {
      throw new OutOfFuel();
    }
  }

  /**
   * Runs the work for at most that many steps, which do not count against the caller's. Null if
   * they run out.
   */
  public <T> @Nullable T limited(long steps, Supplier<@Nullable T> work) {
    long outerLeft = limit - ticks;
    limit = ticks + steps;
    try {
      return work.get();
    } catch (OutOfFuel spent) {
      return null;
    } finally {
      limit = outerLeft > Long.MAX_VALUE / 2 ? Long.MAX_VALUE : ticks + outerLeft;
    }
  }
}
