package org.inkhorn.runtime;

/** The pool's handle on a {@link RequestLoop}, which runs in a child process or on a thread. */
interface Worker {
  /** Never waits, even if the worker hangs. */
  void send(byte[] request);

  boolean isAlive();

  void kill();
}
