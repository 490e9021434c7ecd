package org.inkhorn.search;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** The entry to the search. One instance serves many tasks, one at a time. */
public final class Auto implements AutoCloseable {
  /** Starts whatever a search will need, without waiting for it. */
  public void warmUp() {}

  /**
   * Returns by the task's time-out, and soon after {@code cancelled} turns true. {@code progress}
   * gets a short line now and then, on the calling thread.
   */
  public Finding run(Task task, BooleanSupplier cancelled, Consumer<String> progress) {
    return Finding.Unknown.because("no technique applies");
  }

  @Override
  public void close() {}
}
