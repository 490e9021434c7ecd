package org.inkhorn.search.schedule;

import java.time.Duration;

/** The slices of time that the goals of a file get in turn, round after round. */
public final class Rounds {
  public static final Duration FIRST_SLICE = Duration.ofSeconds(1);
  public static final Duration SHORTEST_SLICE = Duration.ofMillis(250);

  /** How many times longer a round's slices are than those of the round before. */
  public static final int GROWTH = 3;

  private Rounds() {}
}
