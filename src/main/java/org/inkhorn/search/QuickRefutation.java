package org.inkhorn.search;

import java.time.Duration;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.inkhorn.search.disproof.Disprover;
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

  /**
   * Looks for a refutation by theorems, for this long; once a test has failed, until the task's
   * time-out.
   */
  public static Finding disprove(Task task, Duration time, BooleanSupplier cancelled) {
    Finding none = Finding.Unknown.because("no disproof was found");
    try (Budget budget = new Budget(time, cancelled)) {
      return Objects.requireNonNullElse(
          Disprover.inProcess(new Job(task, budget, news -> {}, () -> {})), none);
    } catch (Budget.Spent | StackOverflowError stopped) {
      return none;
    }
  }

  private static Finding attempt(
      Technique technique, TimeShare share, Task task, BooleanSupplier cancelled) {
    try (Budget budget = new Budget(share.of(task.timeout()), cancelled)) {
      return Portfolio.attempt(technique, new Job(task, budget, news -> {}, () -> {}));
    }
  }
}
