package org.inkhorn.search;

import java.io.IOException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Task;
import org.inkhorn.search.portfolio.Portfolio;
import org.inkhorn.search.worker.LaneRunner;

/** The entry to the search. One instance serves many tasks, one at a time. */
public final class Auto implements AutoCloseable {
  private final LaneRunner lanes = new LaneRunner();

  /** Who else needs this process. */
  public enum Host {
    /** A user's work or other files would be lost in a crash, so all search runs elsewhere. */
    SHARED,
    /** It ends with its one file, so gentle techniques may start here, which is sooner. */
    DISPOSABLE
  }

  /** Starts the workers, without waiting for them. */
  public void warmUp(Host host) {
    lanes.warmUp(host == Host.DISPOSABLE);
  }

  /**
   * Returns by the task's time-out, and soon after {@code cancelled} turns true. {@code progress}
   * gets a short line now and then, on the calling thread.
   */
  public Finding run(Task task, BooleanSupplier cancelled, Consumer<String> progress) {
    try {
      return lanes.run(task, Portfolio.lanes(task), cancelled, progress);
    } catch (IOException failure) {
      return Finding.Unknown.because(
          "a search process could not be started: " + failure.getMessage());
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
      return Finding.Unknown.because("interrupted");
    }
  }

  /** The lemmas that searches prove serve later ones, until this is called. */
  public void forgetLemmas() {
    lanes.forgetLemmas();
  }

  @Override
  public void close() {
    lanes.close();
  }
}
