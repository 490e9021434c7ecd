package org.inkhorn.smt;

import com.microsoft.z3.Z3Exception;
import java.time.Duration;
import java.util.IdentityHashMap;
import java.util.function.Supplier;
import org.inkhorn.runtime.Deadline;
import org.inkhorn.runtime.Threads;

/**
 * Stops the checks that outlast their time. Z3's own {@code timeout} wakes a thread and waits for
 * it at every check, which costs more than an easy check does. Here one thread looks now and then,
 * and ends when it finds no check running.
 */
final class Backstop {
  private static final long WATCH_MILLIS = 20;

  /** Also the lock, so that no solver is interrupted once its check has returned. */
  private static final IdentityHashMap<com.microsoft.z3.Solver, Deadline> RUNNING =
      new IdentityHashMap<>();

  private static boolean watched;

  private Backstop() {}

  /** Runs a check of the solver, which answers "unknown" if it is stopped. */
  static <T> T within(Duration time, com.microsoft.z3.Solver solver, Supplier<T> check) {
    try {
      synchronized (RUNNING) {
        RUNNING.put(solver, Deadline.after(time));
        if (!watched) {
          Threads.inBackground("backstop", Backstop::watch);
          watched = true;
        }
      }
      return check.get();
    } finally {
      synchronized (RUNNING) {
        RUNNING.remove(solver);
      }
    }
  }

  private static void watch() {
    synchronized (RUNNING) {
      try {
        do {
          RUNNING.wait(WATCH_MILLIS);
          RUNNING.forEach(Backstop::stopIfLate);
        } while (!RUNNING.isEmpty());
      } catch (InterruptedException ended) {
        Thread.currentThread().interrupt();
      } finally {
        watched = false;
      }
    }
  }

  /** Unlike an interrupt of the whole context, this leaves nothing pending for the next check. */
  private static void stopIfLate(com.microsoft.z3.Solver solver, Deadline deadline) {
    if (deadline.hasPassed()) {
      try {
        solver.interrupt();
      } catch (Z3Exception notOurs) {
        // The binding reports here whatever error the solver's own thread has just met.
      }
    }
  }
}
