package org.inkhorn.search.plan;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.inkhorn.runtime.Threads;
import org.inkhorn.search.schedule.TimeShare;
import org.inkhorn.smt.Solver;
import org.inkhorn.smt.Z3Solver;
import org.jspecify.annotations.Nullable;

/**
 * The time that an attempt has. Techniques call {@link #check} often, and unwind by its exception.
 */
public final class Budget implements AutoCloseable {
  /** The budget that threw this has run out. */
  public static final class Spent extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private Spent() {
      super(null, null, false, false);
    }
  }

  private static final long WATCH_MILLIS = 15;

  private record Tool(Runnable interrupt, Runnable close) {}

  private final List<Tool> tools = new ArrayList<>();
  private final Map<Z3Solver.Effort, Solver> solvers = new HashMap<>();
  private final BooleanSupplier stopped;
  private volatile long deadline;

  public Budget(Duration time) {
    this(time, () -> false);
  }

  /** It also runs out as soon as {@code stopped}, which any thread may ask, turns true. */
  public Budget(Duration time, BooleanSupplier stopped) {
    deadline = System.nanoTime() + time.toNanos();
    this.stopped = stopped;
  }

  public void check() {
    if (isSpent()) {
      throw new Spent();
    }
  }

  public boolean isSpent() {
    return stopped.getAsBoolean() || System.nanoTime() - deadline > 0;
  }

  public Duration left() {
    return Duration.ofNanos(Math.max(0, deadline - System.nanoTime()));
  }

  /**
   * Runs the work for at most that share of the time left. Null if the share, but not the whole,
   * runs out.
   */
  public <T> @Nullable T share(TimeShare share, Supplier<@Nullable T> work) {
    T result = until(Math.min(deadline, System.nanoTime() + share.of(left()).toNanos()), work);
    if (result == null) {
      check();
    }
    return result;
  }

  /** Runs the work with another deadline, which may be a later one. Null if that passes. */
  <T> @Nullable T until(long nanoTime, Supplier<@Nullable T> work) {
    long usual = deadline;
    deadline = nanoTime;
    try {
      return work.get();
    } catch (Spent spent) {
      return null;
    } finally {
      moveBackTo(usual);
    }
  }

  /** Waits for the watchdog, so that its interrupt does not hit the work that follows. */
  private synchronized void moveBackTo(long usual) {
    deadline = usual;
  }

  /**
   * A solver that lives, and may run, only as long as this budget. Those of one effort are shared.
   */
  public Solver solver(Z3Solver.Effort effort) {
    return solvers.computeIfAbsent(
        effort,
        unused -> {
          Solver solver = new Z3Solver(effort);
          own(solver::interrupt, solver::close);
          return solver;
        });
  }

  /** A new Z3 context is much cheaper in the memory of a closed one. The solvers stay usable. */
  void releaseSolvers() {
    solvers.values().forEach(Solver::close);
  }

  public synchronized void own(Runnable interrupt, Runnable close) {
    tools.add(new Tool(interrupt, close));
    if (tools.size() == 1) {
      Threads.inBackground("watchdog", this::watch);
    }
  }

  /** Stops the solvers whenever the time is up, until the budget is closed. */
  private synchronized void watch() {
    try {
      for (; !tools.isEmpty(); wait(WATCH_MILLIS)) {
        if (isSpent()) {
          tools.forEach(tool -> tool.interrupt().run());
        }
      }
    } catch (InterruptedException ended) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public synchronized void close() {
    tools.forEach(tool -> tool.close().run());
    tools.clear();
  }
}
