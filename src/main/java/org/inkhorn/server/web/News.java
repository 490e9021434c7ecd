package org.inkhorn.server.web;

import java.time.Duration;
import org.inkhorn.runtime.Deadline;

/** Counts the changes that a page should hear of, so that a long poll can wait for the next. */
final class News {
  private long stamp = 1;

  synchronized void announce() {
    stamp++;
    notifyAll();
  }

  /** Returns the count, as soon as it is not the one {@code seen} or the time is over. */
  synchronized long await(long seen, Duration patience) throws InterruptedException {
    Deadline deadline = Deadline.after(patience);
    while (stamp == seen && !deadline.hasPassed()) {
      wait(Math.max(1, deadline.remaining().toMillis()));
    }
    return stamp;
  }
}
