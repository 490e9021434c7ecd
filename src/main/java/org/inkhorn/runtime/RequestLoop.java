package org.inkhorn.runtime;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * The worker's side of a {@link WorkerPool}. It takes requests on one thread and serves them on
 * another, so that it hears of a cancellation, or of its parent's end, while it works.
 */
public final class RequestLoop {
  /** What a worker is for. */
  public interface Service {
    /** May reply any number of times. {@code receivedAt} is by {@link System#nanoTime}. */
    void serve(byte[] request, long receivedAt, BooleanSupplier cancelled, Consumer<byte[]> reply);
  }

  /** The empty request, which only cancels the one before it. */
  static final byte[] CANCEL = {};

  /** How a process exits when its heap, or Z3's, is full. Java chose the number. */
  static final int OUT_OF_MEMORY = 3;

  private final BlockingQueue<Runnable> waiting = new LinkedBlockingQueue<>();
  private final Service service;
  private final Consumer<byte[]> reply;
  private volatile AtomicBoolean lastCancelled = new AtomicBoolean();

  RequestLoop(Service service, Consumer<byte[]> reply) {
    this.service = service;
    this.reply = reply;
  }

  /**
   * The whole life of a child process: prepares, and then serves the requests on standard input. It
   * halts when its parent's pipe closes, so no worker outlives a parent that was killed.
   */
  public static void serveParent(Runnable preparation, Service service) {
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> {
          failure.printStackTrace();
          Runtime.getRuntime().halt(failure instanceof OutOfMemoryError ? OUT_OF_MEMORY : 1);
        });
    RequestLoop loop = new RequestLoop(service, RequestLoop::replyToParent);
    loop.waiting.add(preparation);
    Threads.deep(loop::work).start();
    try (DataInputStream in = new DataInputStream(System.in)) {
      while (true) {
        loop.receive(Frames.read(in));
      }
    } catch (IOException parentGone) {
      Runtime.getRuntime().halt(0);
    }
  }

  private static void replyToParent(byte[] reply) {
    try {
      Frames.write(reply, new DataOutputStream(System.out));
    } catch (IOException parentGone) {
      Runtime.getRuntime().halt(0);
    }
  }

  /** Each request cancels the one before it. */
  void receive(byte[] request) {
    lastCancelled.set(true);
    if (request.length > 0) {
      AtomicBoolean cancelled = new AtomicBoolean();
      lastCancelled = cancelled;
      long now = System.nanoTime();
      waiting.add(() -> service.serve(request, now, cancelled::get, reply));
    }
  }

  /** Serves the requests in turn, until the calling thread is interrupted. */
  void work() {
    try {
      while (true) {
        waiting.take().run();
      }
    } catch (InterruptedException dismissed) {
      Thread.currentThread().interrupt();
    }
  }
}
