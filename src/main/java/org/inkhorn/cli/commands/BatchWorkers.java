package org.inkhorn.cli.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.stream.Stream;
import org.inkhorn.cli.terminal.Streams;
import org.inkhorn.tactic.Engine;

/** Shares the files of a batch among processes. */
final class BatchWorkers {
  private final Batch batch;
  private final Queue<Path> waiting;
  private final Function<Path, ProveOrder> order;

  BatchWorkers(Batch batch, Function<Path, ProveOrder> order) {
    this.batch = batch;
    this.order = order;
    waiting = new ConcurrentLinkedQueue<>(batch.files());
  }

  /** Works on this many files at once, and returns when all are done. */
  void run(int jobs, Streams streams) throws InterruptedException {
    int deputies = Math.min(jobs, waiting.size());
    List<Thread> threads =
        Stream.generate(() -> Engine.deepThread(() -> supervise(new BatchWorker(deputies))))
            .limit(deputies)
            .toList();
    for (Thread thread : threads) {
      thread.setUncaughtExceptionHandler((dead, failure) -> streams.report(failure));
      thread.start();
    }
    for (Thread thread : threads) {
      thread.join();
    }
  }

  private void supervise(BatchWorker deputy) {
    try (deputy) {
      for (Path file = waiting.poll(); file != null; file = waiting.poll()) {
        batch.begin(file);
        batch.finish(file, deputy.carryOut(order.apply(file)));
      }
    }
  }
}
