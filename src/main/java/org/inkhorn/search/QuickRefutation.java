package org.inkhorn.search;

import java.util.function.BooleanSupplier;
import org.inkhorn.search.plan.Budget;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Task;

/** A brief look for a counterexample, in this process, since a worker takes too long to start. */
public final class QuickRefutation {

  private QuickRefutation() {}

  /** Tests, and then bounded unfolding, each for half the task's time. */
  public static Finding refute(Task task, BooleanSupplier cancelled) {
    Finding tested = attempt(Portfolio.TESTING, task, cancelled);
    return tested instanceof Finding.Refuted || cancelled.getAsBoolean()
        ? tested
        : attempt(Portfolio.BOUNDED, task, cancelled);
  }

  private static Finding attempt(Technique technique, Task task, BooleanSupplier cancelled) {
    try (Budget budget = new Budget(task.timeout().dividedBy(2), cancelled)) {
      return technique.attempt(new Job(task, budget, news -> {}, () -> {}));
    }
  }
}
