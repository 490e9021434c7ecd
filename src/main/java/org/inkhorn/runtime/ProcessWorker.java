package org.inkhorn.runtime;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** The parent's end of a worker process. */
final class ProcessWorker implements Worker {
  private final Process process;
  private final BlockingQueue<byte[]> outbox = new LinkedBlockingQueue<>();
  private volatile boolean starved;

  ProcessWorker(Process process, WorkerPool pool) {
    this.process = process;
    MemoryLimit.WORKERS.add(this);
    Threads.inBackground("worker pipe", () -> receive(pool));
    Threads.inBackground("worker pipe", this::transmit);
  }

  private void receive(WorkerPool pool) {
    try (DataInputStream in = new DataInputStream(process.getInputStream())) {
      while (true) {
        pool.post(this, new WorkerPool.Replied(Frames.read(in)));
      }
    } catch (IOException ended) {
      kill();
      int status = process.onExit().join().exitValue();
      pool.post(this, new WorkerPool.Died(status, starved || status == RequestLoop.OUT_OF_MEMORY));
      // This wakes the other thread, whose write then fails and ends it.
      send(RequestLoop.CANCEL);
    }
  }

  /** Runs on a thread of its own, since a worker that hangs stops reading. */
  private void transmit() {
    try (DataOutputStream out = new DataOutputStream(process.getOutputStream())) {
      while (true) {
        Frames.write(outbox.take(), out);
      }
    } catch (IOException | InterruptedException ended) {
      kill();
    }
  }

  @Override
  public void send(byte[] request) {
    outbox.add(request);
  }

  @Override
  public boolean isAlive() {
    return process.isAlive();
  }

  long pid() {
    return process.pid();
  }

  /** Ends it for lack of memory. */
  void starve() {
    starved = true;
    kill();
  }

  @Override
  public void kill() {
    MemoryLimit.WORKERS.remove(this);
    process.toHandle().destroyForcibly();
  }
}
