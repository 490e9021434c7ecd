package org.inkhorn.search.worker;

/** Makes attempts, one at a time, and answers by mail. */
interface Worker {
  /** A message, and who sent it. */
  record Mail(Worker sender, Message message) {}

  void send(Message message);

  boolean isAlive();

  /** Whether it ended for lack of memory. */
  boolean hasStarved();

  void kill();
}
