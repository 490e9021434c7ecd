package org.inkhorn.search.worker;

import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.inkhorn.search.Finding;
import org.inkhorn.search.Task;
import org.inkhorn.search.Technique;
import org.inkhorn.search.plan.Budget;
import org.inkhorn.search.plan.Job;
import org.inkhorn.smt.Z3Library;
import org.jspecify.annotations.Nullable;

/** The child process. It makes one attempt at a time, and halts when its parent's pipe closes. */
public final class WorkerMain {
  private static final long STACK_BYTES = 512L << 20;

  private record Order(Message message, Budget budget) {}

  private final DataOutputStream out =
      new DataOutputStream(new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)));
  private final BlockingQueue<Order> orders = new LinkedBlockingQueue<>();
  private volatile @Nullable Budget current;

  private WorkerMain() {}

  public static void main(String[] arguments) {
    WorkerMain worker = new WorkerMain();
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> {
          failure.printStackTrace();
          Runtime.getRuntime().halt(failure instanceof OutOfMemoryError ? Worker.OUT_OF_MEMORY : 1);
        });
    new Thread(null, worker::work, "search", STACK_BYTES).start();

    worker.listen();
  }

  private void listen() {
    try (DataInputStream in = new DataInputStream(System.in)) {
      while (true) {
        Message message = Message.read(in);
        Budget running = current;
        if (running != null) {
          running.cancel();
        }
        if (message.kind() == Message.Kind.ATTEMPT) {
          Budget budget = new Budget(Duration.ofMillis(message.sliceMillis()));
          current = budget;
          orders.add(new Order(message, budget));
        }
      }
    } catch (IOException parentGone) {
      Runtime.getRuntime().halt(0);
    }
  }

  private void work() {
    // Loads Z3 while the parent is still reading its input.
    Z3Library.load();
    try {
      while (true) {
        attempt(orders.take());
      }
    } catch (InterruptedException stopped) {
      Runtime.getRuntime().halt(0);
    }
  }

  private void attempt(Order order) {
    Encoder.Table table = new Encoder.Table();
    Task task =
        new Decoder(order.message().body(), table)
            .task(Duration.ofMillis(order.message().totalMillis()));
    try (Budget budget = order.budget()) {
      Job job =
          new Job(
              task,
              budget,
              line -> send(Message.of(Message.Kind.PROGRESS, line)),
              () -> send(Message.of(Message.Kind.PROMISING, "")));
      Finding finding = Technique.valueOf(order.message().text()).attempt(job);
      send(new Message(Message.Kind.FINDING, "", 0, 0, new Encoder(table).finding(finding)));
    }
  }

  private void send(Message message) {
    try {
      message.write(out);
    } catch (IOException parentGone) {
      Runtime.getRuntime().halt(0);
    }
  }
}
