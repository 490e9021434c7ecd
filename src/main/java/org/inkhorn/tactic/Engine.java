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

  /** How long stopped work may take to end, before and after the deadline has passed. */
  private static final Duration PATIENCE = Duration.ofMillis(250);

  private static final Duration LATE_PATIENCE = Duration.ofMillis(50);
  private static final Duration UNWINDING = Duration.ofSeconds(5);
  private static final long POLL_MILLIS = 25;

  /**
   * The thread and what it works with. They are replaced together when the thread is left behind.
   */
  private record WorkThread(ExecutorService thread, Solver solver, Auto auto) {
    WorkThread(Solver solver) {
      this(Executors.newSingleThreadExecutor(Threads::deep), solver, new Auto());
    }

    void close() {
      auto.close();
      thread.execute(solver::close);
      thread.shutdown();
    }
  }

  private final Consumer<String> progress;
  private final Thread loader = Threads.deep(this::loadZ3);
  private final Supplier<Solver> solvers;
  private volatile WorkThread current;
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
    this.current = new WorkThread(solvers.get());
  }

  /** Starts the search and loads Z3, without waiting for either. Call it at most once. */
  public void warmUp(Auto.Host host) {
    loader.start();
    current.auto().warmUp(host);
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
    WorkThread worker = current;
    Provers provers = new Provers(worker.solver(), worker.auto(), deadline, progress);
    running = provers;
    MemoryLimit memory = new MemoryLimit();
    boolean exhausted = false;
    Future<T> result = worker.thread().submit(() -> work.apply(provers));
    Deadline leaveBehind = null;
    try {
      while (true) {
        try {
          return result.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException stillWorking) {
          SolverUnavailable failure = noZ3;
          if (failure != null) {
            // The search would use up its time, and then say only that.
            provers.stop();
            throw failure;
          }
          exhausted |= memory.isExhausted();
          Duration grace = provers.hasSearched() ? GRACE : Duration.ZERO;
          if (exhausted || provers.isStopped() || deadline.remaining().plus(grace).isNegative()) {
            Stopped stopped = provers.stop();
            // A second interrupt waits while Z3 frees its memory, and a deadline cannot.
            if (leaveBehind == null || !deadline.hasPassed()) {
              worker.solver().interrupt();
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
              worker.close();
              current = new WorkThread(solvers.get());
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
      throw provers.stop();
    } finally {
      running = null;
      if (leaveBehind != null && result.isDone()) {
        // Z3 would hold an interrupt that came between two checks against the next one.
        worker.solver().close();
      }
    }
  }

  /** Stops the running work, if any. Any thread may call this. */
  public void interrupt() {
    Provers provers = running;
    if (provers != null) {
      provers.stop();
    }
  }

  /** Waits a moment for Z3 to come to rest, since the process may be about to exit. */
  @Override
  public void close() {
    current.close();
    try {
      current.thread().awaitTermination(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
      loader.join(PATIENCE.toMillis());
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
