package org.inkhorn.search.worker;

import java.util.concurrent.BlockingQueue;
import org.inkhorn.runtime.Jvm;

/** A worker in this process. It is ready at once, but if it hangs it can only be left behind. */
final class ThreadWorker implements Worker {
  /** Z3 should be at rest if the process is about to exit. */
  private static final long PATIENCE_MILLIS = 100;

  private final Attempts attempts;
  private final Thread thread;

  ThreadWorker(BlockingQueue<Mail> inbox) {
    attempts = new Attempts(message -> inbox.add(new Mail(this, message)));
    thread = attempts.thread(() -> {});
    thread.setUncaughtExceptionHandler(
        (dead, failure) -> {
          if (Jvm.isDebugging()) {
            failure.printStackTrace();
          }
          inbox.add(new Mail(this, Message.of(Message.Kind.DIED, "")));
        });
    thread.start();
  }

  @Override
  public void send(Message message) {
    attempts.receive(message);
  }

  @Override
  public boolean isAlive() {
    return thread.isAlive();
  }

  @Override
  public boolean hasStarved() {
    return false;
  }

  @Override
  public void kill() {
    send(Message.of(Message.Kind.CANCEL, ""));
    thread.interrupt();
    try {
      thread.join(PATIENCE_MILLIS);
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }
}
