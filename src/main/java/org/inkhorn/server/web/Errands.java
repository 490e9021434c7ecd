package org.inkhorn.server.web;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.inkhorn.runtime.Threads;
import org.inkhorn.server.document.Snapshot;
import org.inkhorn.server.web.http.RequestRefusal;
import org.inkhorn.server.web.http.RequestRefusal.Reason;

/** Costly work on a text, such as a hint, which a stop or an edit of that text cancels. */
final class Errands {
  private final Map<FutureTask<?>, Snapshot> running = new ConcurrentHashMap<>();

  /** Returns what the work returns, or throws what it throws, or a refusal if it is cancelled. */
  <T> T run(Snapshot snapshot, Callable<T> work) throws InterruptedException {
    FutureTask<T> task = new FutureTask<>(work);
    running.put(task, snapshot);
    Threads.deep(task).start();
    try {
      return task.get();
    } catch (CancellationException cancelled) {
      throw new RequestRefusal(Reason.UNAVAILABLE, "stopped");
    } catch (ExecutionException failure) {
      if (failure.getCause() instanceof Error error) {
        throw error;
      }
      throw failure.getCause() instanceof RuntimeException thrown
          ? thrown
          : new IllegalStateException(failure);
    } finally {
      task.cancel(true);
      running.remove(task);
    }
  }

  void stop(Path file) {
    cancelBefore(file, Integer.MAX_VALUE);
  }

  void cancelBefore(Path file, int version) {
    running.forEach(
        (task, snapshot) -> {
          if (snapshot.path().equals(file) && snapshot.version() < version) {
            task.cancel(true);
          }
        });
  }
}
