package org.inkhorn.search;

import java.time.Duration;
import java.util.List;
import org.inkhorn.logic.Sort;
import org.inkhorn.search.bounded.BoundedSearch;
import org.inkhorn.search.discovery.Discovery;
import org.inkhorn.search.invariant.InvariantSearch;
import org.inkhorn.search.invariant.SpacerSearch;
import org.inkhorn.search.paper.BreadthFirst;
import org.inkhorn.search.plan.Task;
import org.inkhorn.search.run.ClaimTester;

/**
 * The techniques, and how much of the time each gets, in two lanes that run side by side. Cheap
 * attempts come first.
 */
public final class Portfolio {
  /** A technique's turn. It ends early when the task's time does. */
  public record Attempt(Technique technique, Duration time) {}

  static final Technique PAPER = Technique.of("breadth-first induction", BreadthFirst::run);
  static final Technique DIRECT = Technique.gentle("induction", Discovery::direct);
  static final Technique GENERALISING =
      Technique.gentle("induction with lemmas", Discovery::generalising);
  static final Technique EXPLORING = Technique.of("exploring the theory", Discovery::exploring);
  static final Technique TESTING = Technique.gentle("testing", ClaimTester::refute);
  static final Technique BOUNDED = Technique.of("bounded unfolding", BoundedSearch::refute);
  static final Technique INVARIANTS = Technique.of("invariants", InvariantSearch::run);
  static final Technique SPACER = Technique.of("Spacer", SpacerSearch::usual);
  static final Technique GUIDED_SPACER =
      Technique.of("Spacer with global guidance", SpacerSearch::guided);

  private static final long USUAL_MILLIS = 10_000;

  private final Duration whole;

  private Portfolio(Duration whole) {
    this.whole = whole;
  }

  /** The technique of this name among those that the task gets. */
  public static Technique technique(Task task, String name) {
    return lanes(task).stream()
        .flatMap(List::stream)
        .map(Attempt::technique)
        .filter(technique -> technique.name().equals(name))
        .findFirst()
        .orElseThrow();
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
                          lane.stream()
                              .filter(attempt -> !attempt.technique().equals(PAPER))
                              .toList())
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
            quick(TESTING, 0.04),
            quick(BOUNDED, 0.04),
            share(SPACER, 0.1),
            share(EXPLORING, 0.7),
            share(SPACER, 1)));
  }

  private List<List<Attempt>> forNumbers() {
    return List.of(
        List.of(
            quick(DIRECT, 0.1),
            quick(TESTING, 0.01),
            share(INVARIANTS, 0.45),
            share(PAPER, 0.05),
            share(TESTING, 0.04),
            share(BOUNDED, 0.2),
            share(GENERALISING, 0.1),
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
