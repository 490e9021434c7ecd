package org.inkhorn.server.lsp.protocol;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.inkhorn.runtime.Threads;

/** Gives each request a thread, so that none waits for another, nor holds up the next edit. */
public final class RequestThreads implements AutoCloseable {
  private final ExecutorService threads = Executors.newCachedThreadPool(Threads::deep);

  public <T> CompletableFuture<T> answer(Supplier<T> work) {
    return complete(new CompletableFuture<>(), work);
  }

  /** Whoever cancels the answer, or fails it, interrupts the work. */
  public <T> CompletableFuture<T> complete(CompletableFuture<T> answer, Supplier<T> work) {
    Future<?> task =
        threads.submit(
            () -> {
              try {
                answer.complete(work.get());
              } catch (RuntimeException | VirtualMachineError | LinkageError failure) {
                answer.completeExceptionally(failure);
              }
            });
    var unused = answer.whenComplete((result, failure) -> task.cancel(failure != null));
    return answer;
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }
}
