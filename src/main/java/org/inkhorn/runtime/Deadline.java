package org.inkhorn.runtime;

import java.time.Duration;

/** The moment by which a search must end. */
public record Deadline(long nanoTime) {
  private static final Duration LONGEST = Duration.ofDays(3650);

  public static Deadline after(Duration time) {
    return new Deadline(
        System.nanoTime() + (time.compareTo(LONGEST) < 0 ? time : LONGEST).toNanos());
  }

  public static Deadline never() {
    return after(LONGEST);
  }

  /** Negative once the moment has passed. */
  public Duration remaining() {
    return Duration.ofNanos(nanoTime - System.nanoTime());
  }

  public boolean hasPassed() {
    return remaining().isNegative();
  }
}
