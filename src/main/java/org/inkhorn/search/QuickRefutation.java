package org.inkhorn.search;

import java.util.function.BooleanSupplier;
import org.inkhorn.search.plan.Budget;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Task;
import org.inkhorn.search.portfolio.Portfolio;
import org.inkhorn.search.schedule.Technique;
import org.inkhorn.search.schedule.TimeShare;

/** A brief look for a counterexample, in this process, since a worker takes too long to start. */
public final class QuickRefutation {

  private QuickRefutation() {}

  /** Tests the claim, and then tries bounded unfolding. */
  public static Finding refute(Task task, BooleanSupplier cancelled) {
    Finding tested = attempt(Technique.TESTING, TimeShare.QUICK_TESTING, task, cancelled);
    return tested instanceof Finding.Refuted || cancelled.getAsBoolean()
        ? tested
        : attempt(Technique.BOUNDED, TimeShare.QUICK_UNFOLDING, task, cancelled);
  }

  private static Finding attempt(
      Technique technique, TimeShare share, Task task, BooleanSupplier cancelled) {
    try (Budget budget = new Budget(share.of(task.timeout()), cancelled)) {
      return Portfolio.attempt(technique, new Job(task, budget, news -> {}, () -> {}));
    }
  }
}
