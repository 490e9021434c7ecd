package org.inkhorn.search;

import static org.inkhorn.search.Technique.BOUNDED;
import static org.inkhorn.search.Technique.DIRECT;
import static org.inkhorn.search.Technique.EXPLORING;
import static org.inkhorn.search.Technique.GENERALISING;
import static org.inkhorn.search.Technique.GUIDED_SPACER;
import static org.inkhorn.search.Technique.INVARIANTS;
import static org.inkhorn.search.Technique.PAPER;
import static org.inkhorn.search.Technique.SPACER;
import static org.inkhorn.search.Technique.TESTING;

import java.time.Duration;
import java.util.List;
import org.inkhorn.logic.Sort;

/**
 * Which techniques get how much of the time, in two lanes that run side by side. Cheap attempts
 * come first.
 */
public final class Portfolio {
  /** A technique's turn. It ends early when the task's time does. */
  public record Attempt(Technique technique, Duration time) {}

  private static final long USUAL_MILLIS = 10_000;

  private final Duration whole;

  private Portfolio(Duration whole) {
    this.whole = whole;
  }

  static List<List<Attempt>> lanes(Task task) {
    Portfolio portfolio = new Portfolio(task.timeout());
    return switch (task.strategy()) {
      case TEST -> List.of(List.of(portfolio.share(TESTING, 1)));
      case INVARIANTS ->
          List.of(List.of(portfolio.share(INVARIANTS, 1)), List.of(portfolio.share(SPACER, 1)));
      case PAPER ->
          List.of(List.of(portfolio.share(PAPER, 1)), List.of(portfolio.share(BOUNDED, 0.3)));
      case JOINT ->
          (recursesOnData(task) ? portfolio.forData() : portfolio.forNumbers())
              .stream()
                  .map(
                      lane ->
                          lane.stream().filter(attempt -> attempt.technique() != PAPER).toList())
                  .toList();
      case FULL ->
          !task.goal().head().isBottom()
              ? portfolio.forHeads()
              : recursesOnData(task) ? portfolio.forData() : portfolio.forNumbers();
    };
  }

  private List<List<Attempt>> forHeads() {
    return List.of(
        List.of(share(PAPER, 0.5), share(EXPLORING, 1)),
        List.of(share(GENERALISING, 0.7), share(INVARIANTS, 1)));
  }

  private List<List<Attempt>> forData() {
    return List.of(
        List.of(
            share(GENERALISING, 0.65),
            share(PAPER, 0.05),
            share(INVARIANTS, 0.1),
            share(BOUNDED, 0.1),
            share(TESTING, 1)),
        List.of(
            quick(TESTING, 0.03),
            quick(BOUNDED, 0.04),
            share(SPACER, 0.12),
            share(EXPLORING, 0.65),
            share(SPACER, 1)));
  }

  private List<List<Attempt>> forNumbers() {
    return List.of(
        List.of(
            quick(DIRECT, 0.1),
            quick(TESTING, 0.01),
            share(INVARIANTS, 0.45),
            share(BOUNDED, 0.2),
            share(GENERALISING, 0.1),
            share(PAPER, 0.05),
            share(TESTING, 1)),
        List.of(share(SPACER, 0.5), share(GUIDED_SPACER, 1)));
  }

  private static boolean recursesOnData(Task task) {
    return task.predicateGroups().stream()
        .flatMap(List::stream)
        .flatMap(predicate -> predicate.sorts().stream())
        .distinct()
        .anyMatch(Portfolio::holdsRecursiveData);
  }

  private static boolean holdsRecursiveData(Sort sort) {
    return sort instanceof Sort.Data data
        && (data.isRecursive() || data.parts().stream().anyMatch(Portfolio::holdsRecursiveData));
  }

  /**
   * A first look, which takes as long as it would with the usual time-out however long this one is.
   */
  private Attempt quick(Technique technique, double fraction) {
    return share(
        technique, fraction * Math.min(1.5, (double) USUAL_MILLIS / Math.max(1, whole.toMillis())));
  }

  private Attempt share(Technique technique, double fraction) {
    return new Attempt(technique, Duration.ofMillis((long) (whole.toMillis() * fraction)));
  }
}
