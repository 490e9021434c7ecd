package org.inkhorn.runtime;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Child processes in numbered slots, for work that may crash or hang. A slot gets a process when it
 * first needs one and keeps it warm, and a process that has died is replaced at the next request.
 * One thread sends and receives; any thread may close the pool.
 */
public final class WorkerPool implements AutoCloseable {
  /** What is heard from a worker. */
  public sealed interface News {}

  /** One of the replies to a request. */
  @SuppressWarnings("ArrayRecordComponent") // Replies are never compared.
  public record Replied(byte[] bytes) implements News {}

  /** The worker ended by itself, or was ended for lack of memory. */
  public record Died(int status, boolean outOfMemory) implements News {}

  /** News, and the slot that it comes from. */
  public record Mail(int slot, News news) {}

  private final Class<?> main;
  private final List<String> javaOptions;
  private final Map<Integer, Worker> workers = new ConcurrentHashMap<>();
  private final BlockingQueue<Map.Entry<Worker, News>> inbox = new LinkedBlockingQueue<>();

  /** The {@code main} method of the class must call {@link RequestLoop#serveParent}. */
  public WorkerPool(Class<?> main, List<String> javaOptions) {
    this.main = main;
    this.javaOptions = javaOptions;
  }

  /** Gives the slot a process, unless it has a live worker. Does not wait for it to be ready. */
  public synchronized void start(int slot) throws IOException {
    Worker worker = workers.get(slot);
    if (worker == null || !worker.isAlive()) {
      workers.put(slot, new ProcessWorker(Jvm.start(main, javaOptions), this));
    }
  }

  /** Gives the slot a thread of this process instead, until it is stopped. */
  public synchronized void startThread(int slot, RequestLoop.Service service) {
    stop(slot);
    workers.put(slot, new ThreadWorker(service, this));
  }

  public boolean isThread(int slot) {
    return workers.get(slot) instanceof ThreadWorker;
  }

  /** The request must not be empty. */
  public synchronized void send(int slot, byte[] request) throws IOException {
    start(slot);
    tell(slot, request);
  }

  /** Asks the worker to give up its request. It may still reply. */
  public void cancel(int slot) {
    tell(slot, RequestLoop.CANCEL);
  }

  private void tell(int slot, byte[] request) {
    Worker worker = workers.get(slot);
    if (worker != null) {
      worker.send(request);
    }
  }

  /** Kills the slot's worker. Nothing more is heard from it, not even what it has already sent. */
  public synchronized void stop(int slot) {
    Worker worker = workers.remove(slot);
    if (worker != null) {
      worker.kill();
    }
  }

  void post(Worker sender, News news) {
    inbox.add(Map.entry(sender, news));
  }

  /** Whether a worker that seems to hang may only not have been heard yet. */
  public boolean hasMail() {
    return !inbox.isEmpty();
  }

  /** Waits at most this long. Null if nothing came, or only news of a worker that was replaced. */
  public @Nullable Mail receive(long millis) throws InterruptedException {
    Map.Entry<Worker, News> next = inbox.poll(millis, TimeUnit.MILLISECONDS);
    for (Map.Entry<Integer, Worker> slot : workers.entrySet()) {
      if (next != null && slot.getValue().equals(next.getKey())) {
        return new Mail(slot.getKey(), next.getValue());
      }
    }
    return null;
  }

  @Override
  public synchronized void close() {
    workers.keySet().forEach(this::stop);
  }
}
