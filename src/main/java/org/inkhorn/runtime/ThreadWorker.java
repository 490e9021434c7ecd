package org.inkhorn.runtime;

/** A worker in this process. It is ready at once, but if it hangs it can only be left behind. */
final class ThreadWorker implements Worker {
  /** Z3 should be at rest if the process is about to exit. */
  private static final long PATIENCE_MILLIS = 100;

  private final RequestLoop loop;
  private final Thread thread;

  ThreadWorker(RequestLoop.Service service, WorkerPool pool) {
    loop = new RequestLoop(service, reply -> pool.post(this, new WorkerPool.Replied(reply)));
    thread = Threads.deep(loop::work);
    thread.setUncaughtExceptionHandler(
        (dead, failure) -> {
          if (Jvm.isDebugging()) {
            failure.printStackTrace();
          }
          pool.post(this, new WorkerPool.Died(1, false));
        });
    thread.start();
  }

  @Override
  public void send(byte[] request) {
    loop.receive(request);
  }

  @Override
  public boolean isAlive() {
    return thread.isAlive();
  }

  @Override
  public void kill() {
    send(RequestLoop.CANCEL);
    thread.interrupt();
    try {
      thread.join(PATIENCE_MILLIS);
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }
}
