package org.inkhorn.search;

import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.inkhorn.search.plan.Budget;
import org.inkhorn.search.plan.Job;

/** A brief look for a counterexample, in this process, since a worker takes too long to start. */
public final class Glance {
  private static final long WATCH_NANOS = 20_000_000;

  private Glance() {}

  /** Tests, and then bounded unfolding, each for half the task's time. */
  public static Finding refute(Task task, BooleanSupplier cancelled) {
    Finding tested = attempt(Technique.TESTING, task, cancelled);
    return tested instanceof Finding.Refuted || cancelled.getAsBoolean()
        ? tested
        : attempt(Technique.BOUNDED, task, cancelled);
  }

  private static Finding attempt(Technique technique, Task task, BooleanSupplier cancelled) {
    try (Budget budget = new Budget(task.timeout().dividedBy(2))) {
      Thread watchdog = new Thread(() -> watch(budget, cancelled), "inkhorn-watchdog");
      watchdog.setDaemon(true);
      watchdog.start();
      try {
        return technique.attempt(new Job(task, budget, news -> {}, () -> {}));
      } finally {
        watchdog.interrupt();
      }
    }
  }

  private static void watch(Budget budget, BooleanSupplier cancelled) {
    while (!Thread.currentThread().isInterrupted()) {
      if (cancelled.getAsBoolean()) {
        budget.cancel();
      }
      budget.enforce();
      LockSupport.parkNanos(WATCH_NANOS);
    }
  }
}
