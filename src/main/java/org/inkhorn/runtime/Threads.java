package org.inkhorn.runtime;

/** Makes daemon threads, which do not keep the process alive if they hang. */
public final class Threads {
  /** Terms and derivations can be nested very deeply. Only the part in use takes memory. */
  private static final long DEEP_STACK_BYTES = 512L << 20;

  private Threads() {}

  /** A thread, not yet started, with a stack that is large enough for any term. */
  public static Thread deep(Runnable work) {
    Thread thread = new Thread(null, work, "inkhorn", DEEP_STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }

  /** Starts a thread with an ordinary stack, such as one that serves a pipe. */
  public static void inBackground(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    thread.start();
  }
}
