package org.inkhorn.tactic;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.inkhorn.runtime.Deadline;
import org.inkhorn.runtime.MemoryLimit;
import org.inkhorn.runtime.Stopped;
import org.inkhorn.runtime.Threads;
import org.inkhorn.search.Auto;
import org.inkhorn.smt.Solver;
import org.inkhorn.smt.SolverUnavailable;
import org.inkhorn.smt.Z3Library;
import org.inkhorn.smt.Z3Solver;
import org.jspecify.annotations.Nullable;

/**
 * Runs one piece of work at a time, on a thread of its own, so that an interrupt and a deadline
 * hold even when Z3 ignores them: the thread is then left behind. States are immutable, so nothing
 * is lost with it.
 */
public final class Engine implements AutoCloseable {
  /** After a deadline, the kernel still has this long to check what the search found. */
  private static final Duration GRACE = Duration.ofMillis(400);

  private static final Duration PATIENCE = Duration.ofMillis(250);
  private static final Duration LATE_PATIENCE = Duration.ofMillis(50);
  private static final Duration UNWINDING = Duration.ofSeconds(5);
  private static final long POLL_MILLIS = 25;

  private record Crew(ExecutorService thread, Solver solver, Auto auto) {
    Crew(Solver solver) {
      this(Executors.newSingleThreadExecutor(Threads::deep), solver, new Auto());
    }

    void dismiss() {
      auto.close();
      thread.execute(solver::close);
      thread.shutdown();
    }
  }

  private final Consumer<String> progress;
  private final Thread loader = Threads.deep(this::loadZ3);
  private final Supplier<Solver> solvers;
  private volatile Crew crew;
  private volatile @Nullable Provers running;
  private volatile @Nullable SolverUnavailable noZ3;

  /** {@code progress} gets the search's news, a short line at a time. */
  public Engine(Consumer<String> progress) {
    this(progress, Z3Solver::new);
  }

  /** The kernel asks one of the {@code solvers} in place of Z3. */
  public Engine(Consumer<String> progress, Supplier<Solver> solvers) {
    this.progress = progress;
    this.solvers = solvers;
    this.crew = new Crew(solvers.get());
  }

  /** Starts the search and loads Z3, without waiting for either. Call it at most once. */
  public void warmUp(Auto.Host host) {
    loader.start();
    crew.auto().warmUp(host);
  }

  private void loadZ3() {
    try {
      Z3Library.warmUp();
    } catch (SolverUnavailable failure) {
      noZ3 = failure;
    } catch (LinkageError reportedAtFirstUse) {
      // The step that needs Z3 fails in the same way, and says so.
    }
  }

  /** Returns what the work returns, or throws what it throws, or throws {@link Stopped}. */
  public <T> T run(Deadline deadline, Function<Provers, T> work) {
    Crew hands = crew;
    Provers tools = new Provers(hands.solver(), hands.auto(), deadline, progress);
    running = tools;
    MemoryLimit memory = new MemoryLimit();
    boolean exhausted = false;
    Future<T> result = hands.thread().submit(() -> work.apply(tools));
    Deadline leaveBehind = null;
    try {
      while (true) {
        try {
          return result.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException stillWorking) {
          SolverUnavailable failure = noZ3;
          if (failure != null) {
            // The search would use up its time, and then say only that.
            tools.stop();
            throw failure;
          }
          exhausted |= memory.isExhausted();
          Duration grace = tools.hasSearched() ? GRACE : Duration.ZERO;
          if (exhausted || tools.isStopped() || deadline.remaining().plus(grace).isNegative()) {
            Stopped stopped = tools.stop();
            // A second interrupt waits while Z3 frees its memory, and a deadline cannot.
            if (leaveBehind == null || !deadline.hasPassed()) {
              hands.solver().interrupt();
            }
            if (leaveBehind == null) {
              leaveBehind = Deadline.after(deadline.hasPassed() ? LATE_PATIENCE : PATIENCE);
            }
            // Z3 needs longer to hand its memory back, and the next command needs that memory.
            boolean unwinding =
                exhausted
                    && !deadline.hasPassed()
                    && !leaveBehind.remaining().plus(UNWINDING).isNegative();
            if (leaveBehind.hasPassed() && !unwinding) {
              hands.dismiss();
              crew = new Crew(solvers.get());
              if (exhausted) {
                throw new OutOfMemoryError();
              }
              throw stopped;
            }
          }
        }
      }
    } catch (ExecutionException failure) {
      if (exhausted) {
        throw new OutOfMemoryError();
      }
      if (failure.getCause() instanceof RuntimeException thrown) {
        throw thrown;
      }
      if (failure.getCause() instanceof Error error) {
        throw error;
      }
      throw new IllegalStateException(failure);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw tools.stop();
    } finally {
      running = null;
      if (leaveBehind != null && result.isDone()) {
        // Z3 would hold an interrupt that came between two checks against the next one.
        hands.solver().close();
      }
    }
  }

  /** Stops the running work, if any. Any thread may call this. */
  public void interrupt() {
    Provers tools = running;
    if (tools != null) {
      tools.stop();
    }
  }

  /** Waits a moment for Z3 to come to rest, since the process may be about to exit. */
  @Override
  public void close() {
    crew.dismiss();
    try {
      crew.thread().awaitTermination(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
      loader.join(PATIENCE.toMillis());
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
