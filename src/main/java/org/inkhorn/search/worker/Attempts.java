package org.inkhorn.search.worker;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.inkhorn.search.plan.Budget;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Task;
import org.inkhorn.search.portfolio.Portfolio;
import org.inkhorn.search.schedule.Technique;

/** What a worker does: takes orders on one thread, and carries them out on another. */
final class Attempts {
  private static final long STACK_BYTES = 512L << 20;

  private record Order(Message message, long receivedAt, AtomicBoolean cancelled) {}

  private final BlockingQueue<Order> orders = new LinkedBlockingQueue<>();
  private final Consumer<Message> reply;
  private volatile AtomicBoolean cancelled = new AtomicBoolean();

  Attempts(Consumer<Message> reply) {
    this.reply = reply;
  }

  /** The thread, not yet started, that carries out the orders until it is interrupted. */
  Thread thread(Runnable preparation) {
    Thread thread = new Thread(null, () -> work(preparation), "search", STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }

  /** Any message ends the attempt that is under way. */
  void receive(Message message) {
    cancelled.set(true);
    if (message.kind() == Message.Kind.ATTEMPT) {
      cancelled = new AtomicBoolean();
      orders.add(new Order(message, System.nanoTime(), cancelled));
    }
  }

  private void work(Runnable preparation) {
    preparation.run();
    try {
      while (true) {
        attempt(orders.take());
      }
    } catch (InterruptedException dismissed) {
      Thread.currentThread().interrupt();
    }
  }

  private void attempt(Order order) {
    Encoder.Table table = new Encoder.Table();
    Duration left =
        Duration.ofMillis(order.message().totalMillis())
            .minusNanos(System.nanoTime() - order.receivedAt());
    Task task = new Decoder(order.message().body(), table).task(left);
    // The slice starts now: a new worker's own start would use up a short one.
    Duration slice =
        Collections.min(List.of(Duration.ofMillis(order.message().sliceMillis()), left));
    try (Budget budget = new Budget(slice, order.cancelled()::get)) {
      Job job =
          new Job(
              task,
              budget,
              line -> reply.accept(Message.of(Message.Kind.PROGRESS, line)),
              () -> reply.accept(Message.of(Message.Kind.PROMISING, "")));
      Finding finding = Portfolio.attempt(Technique.valueOf(order.message().text()), job);
      reply.accept(
          new Message(Message.Kind.FINDING, "", 0, 0, new Encoder(table).finding(finding)));
    }
  }
}
