package org.inkhorn.search;

import java.time.Duration;
import java.util.List;

/**
 * Which techniques get how much of the time, in two lanes that run side by side. Cheap attempts
 * come first.
 */
public final class Portfolio {
  /** A technique's turn. It ends early when the task's time does. */
  public record Attempt(Technique technique, Duration time) {}

  private final Duration whole;

  private Portfolio(Duration whole) {
    this.whole = whole;
  }

  static List<List<Attempt>> lanes(Task task) {
    Portfolio p = new Portfolio(task.timeout());
    return switch (task.strategy()) {
      case TEST -> List.of(List.of(p.share(Technique.TESTING, 1)));
      case PAPER ->
          List.of(List.of(p.share(Technique.PAPER, 1)), List.of(p.share(Technique.BOUNDED, 0.3)));
      case FULL ->
          List.of(
              List.of(p.share(Technique.INVARIANTS, 0.6), p.share(Technique.PAPER, 1)),
              List.of(
                  p.share(Technique.TESTING, 0.03),
                  p.share(Technique.PAPER, 0.1),
                  p.share(Technique.SPACER, 0.4),
                  p.share(Technique.BOUNDED, 0.2),
                  p.share(Technique.GUIDED_SPACER, 1)));
    };
  }

  private Attempt share(Technique technique, double fraction) {
    return new Attempt(technique, Duration.ofMillis((long) (whole.toMillis() * fraction)));
  }
}
