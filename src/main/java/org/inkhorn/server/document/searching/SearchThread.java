package org.inkhorn.server.document.searching;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import org.inkhorn.render.text.Failures;
import org.inkhorn.runtime.Deadline;
import org.inkhorn.runtime.Stopped;
import org.inkhorn.runtime.Threads;
import org.inkhorn.tactic.Engine;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.Provers;
import org.jspecify.annotations.Nullable;

/**
 * Runs the searches of all documents, one at a time, since one search uses every core. The
 * techniques run in worker processes, which start with the first search.
 */
public final class SearchThread implements AutoCloseable {
  private final ExecutorService thread = Executors.newSingleThreadExecutor(Threads::deep);
  private final Engine engine = new Engine(this::tell);
  private @Nullable SearchJob running;
  private volatile Consumer<String> listener = news -> {};

  /** Does nothing with a job that it has had. {@code changed} hears of its news, and of its end. */
  void submit(SearchJob job, Runnable changed) {
    job.submit().ifPresent(search -> thread.execute(() -> run(job, search, changed)));
  }

  private void run(SearchJob job, Function<Provers, Outcome> search, Runnable changed) {
    synchronized (this) {
      running = job;
    }
    listener =
        news -> {
          job.tell(news.isEmpty() ? "searching" : news);
          changed.run();
        };
    try {
      tell("");
      job.end(
          engine.run(
              Deadline.never(),
              provers -> {
                // From here on, an interrupt reaches the search.
                if (job.isOver()) {
                  throw new Stopped(true);
                }
                return search.apply(provers);
              }),
          null);
    } catch (RuntimeException failure) {
      job.end(null, failure);
    } catch (VirtualMachineError | LinkageError | AssertionError failure) {
      job.end(null, new Stopped(Failures.problem(failure)));
    }
    listener = news -> {};
    changed.run();
  }

  private void tell(String news) {
    listener.accept(news);
  }

  synchronized void stop(SearchJob job) {
    job.stop();
    if (job.equals(running)) {
      engine.interrupt();
    }
  }

  @Override
  public void close() {
    thread.shutdown();
    engine.interrupt();
    engine.close();
  }
}
