package org.inkhorn.tactic.language;

import java.time.Duration;
import java.util.List;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Term;
import org.inkhorn.smt.ForwardingSolver;
import org.inkhorn.smt.Solver;

/**
 * Measures the work of one {@code saturate}. Twenty rounds are no bound on it: a clause with three
 * premises fits n atoms in n³ ways, and one with two can double the size of the terms each round.
 *
 * <p>So each side condition is charged by the size of the goal. That does not depend on the
 * machine, and a script stops at the same step everywhere. The clock counts only for side
 * conditions that Z3 finds hard, of which a single one could take a minute.
 */
final class SaturationMeter extends ForwardingSolver {
  /** Saved scripts depend on these three numbers. They allow for a few seconds of work. */
  private static final long ALLOWANCE = 8_000_000;

  private static final long LEAST_PRICE = 200;

  /** Terms that grow by more than this are seldom of use, and the price rises with the square. */
  private static final long USUAL_GROWTH = 300;

  private static final Duration HARD = Duration.ofMillis(250);
  private static final Duration FOR_HARD_ONES = Duration.ofSeconds(6);

  private final long firstSize;
  private long price = LEAST_PRICE;

  // The watchdog reads these, and only the tactic's thread writes them.
  private volatile long charged;
  private volatile long nanosOnHardOnes;
  private volatile long askedAt;
  private volatile boolean asking;

  SaturationMeter(Solver solver, Judgment start) {
    super(solver);
    firstSize = size(start);
  }

  /** The side conditions that follow are about this goal. */
  void turnTo(Judgment goal) {
    long size = size(goal);
    long growth = Math.min(size - firstSize, ALLOWANCE);
    price = LEAST_PRICE + size + growth * growth / USUAL_GROWTH;
  }

  private static long size(Judgment goal) {
    return Atom.argumentsOf(goal.atoms().stream().map(Premise::atom).toList()).stream()
        .mapToLong(Term::size)
        .sum();
  }

  boolean isSpent() {
    return charged > ALLOWANCE
        || nanosOnHardOnes + (asking ? nanosIfHard() : 0) > FOR_HARD_ONES.toNanos();
  }

  @Override
  @SuppressWarnings("NonAtomicVolatileUpdate") // There is one writer.
  public Answer check(List<Term> formulas) {
    askedAt = System.nanoTime();
    asking = true;
    try {
      return super.check(formulas);
    } finally {
      asking = false;
      nanosOnHardOnes += nanosIfHard();
      charged += price;
    }
  }

  private long nanosIfHard() {
    long taken = System.nanoTime() - askedAt;
    return taken > HARD.toNanos() ? taken : 0;
  }
}
