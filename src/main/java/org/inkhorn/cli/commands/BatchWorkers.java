package org.inkhorn.cli.commands;

import com.google.gson.Gson;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.stream.Stream;
import org.inkhorn.runtime.MemoryLimit;
import org.inkhorn.runtime.RequestLoop;
import org.inkhorn.runtime.WorkerPool;
import org.inkhorn.search.Auto;
import org.inkhorn.tactic.Engine;

/**
 * Shares the files of a batch among worker processes, each of which proves one file after another.
 * The kernel and its Z3 run there too, so a crash costs one file, and the next gets a new process.
 * A worker holds a proof, so its search runs in further processes of its own.
 */
final class BatchWorkers {
  /** A worker has this long beyond the time-out to start and to reply. Then it is taken to hang. */
  private static final long PATIENCE_MILLIS = 30_000;

  private static final long POLL_MILLIS = 200;
  private static final Gson GSON = new Gson();

  private record UnderWay(ProveOrder order, long startedAt) {
    Duration age() {
      return Duration.ofNanos(System.nanoTime() - startedAt);
    }
  }

  private final Batch batch;
  private final int slots;
  private final WorkerPool pool;
  private final Map<Integer, UnderWay> busy = new HashMap<>();

  /** This many workers share the memory. They start with the options that this Java has. */
  BatchWorkers(Batch batch, int slots) {
    this.batch = batch;
    this.slots = slots;
    List<String> options =
        new ArrayList<>(ManagementFactory.getRuntimeMXBean().getInputArguments());
    options.removeIf(option -> !option.matches("-(D|XX:|Xm|Xs).*"));
    options.addAll(MemoryLimit.share(slots));
    pool = new WorkerPool(BatchWorkers.class, options);
  }

  /** A worker process. Each request is an order and each reply an entry, both in JSON. */
  public static void main(String[] arguments) {
    Engine engine = new Engine(news -> {});
    RequestLoop.serveParent(
        () -> engine.warmUp(Auto.Host.SHARED),
        (request, receivedAt, cancelled, reply) ->
            reply.accept(encode(decode(request, ProveOrder.class).carryOut(engine))));
  }

  /** Returns when the batch has an entry for each order. */
  void carryOut(List<ProveOrder> orders) throws InterruptedException {
    Queue<ProveOrder> waiting = new ArrayDeque<>(orders);
    try (pool) {
      while (!waiting.isEmpty() || !busy.isEmpty()) {
        for (int slot = 0; slot < slots; slot++) {
          stopIfHung(slot);
          while (!busy.containsKey(slot) && !waiting.isEmpty()) {
            begin(slot, waiting.remove());
          }
        }
        WorkerPool.Mail mail = pool.receive(POLL_MILLIS);
        if (mail != null && busy.containsKey(mail.slot())) {
          take(mail);
        }
      }
    }
  }

  private void begin(int slot, ProveOrder order) {
    busy.put(slot, new UnderWay(order, System.nanoTime()));
    batch.begin(Path.of(order.file()));
    if (isOursAlone(Path.of(order.file()))) {
      pool.startThread(
          slot,
          (request, receivedAt, cancelled, reply) -> {
            try (Engine engine = new Engine(news -> {})) {
              reply.accept(encode(order.carryOut(engine)));
            }
          });
    } else if (pool.isThread(slot)) {
      pool.stop(slot);
    }
    try {
      pool.send(slot, encode(order));
    } catch (IOException failure) {
      lose(slot, "a process could not be started: " + failure.getMessage());
    }
  }

  /** To another process, {@code /dev/stdin} and {@code /dev/fd/63} mean something else. */
  private static boolean isOursAlone(Path file) {
    return Stream.of("/dev/stdin", "/dev/fd", "/proc/self")
        .anyMatch(file.toAbsolutePath().normalize()::startsWith);
  }

  private void take(WorkerPool.Mail mail) {
    if (mail.news() instanceof WorkerPool.Replied replied) {
      batch.finish(
          Path.of(release(mail.slot()).order().file()), decode(replied.bytes(), BatchEntry.class));
    } else if (mail.news() instanceof WorkerPool.Died died) {
      lose(mail.slot(), "its process crashed, with status " + died.status());
    }
  }

  private void stopIfHung(int slot) {
    UnderWay work = busy.get(slot);
    if (work != null
        && work.age().toMillis() - PATIENCE_MILLIS > work.order().millis()
        && !pool.hasMail()) {
      lose(slot, "its process hung");
    }
  }

  private void lose(int slot, String reason) {
    pool.stop(slot);
    UnderWay work = release(slot);
    batch.finish(Path.of(work.order().file()), work.order().lost(reason, work.age()));
  }

  private UnderWay release(int slot) {
    return Objects.requireNonNull(busy.remove(slot));
  }

  private static byte[] encode(Object value) {
    return GSON.toJson(value).getBytes(StandardCharsets.UTF_8);
  }

  private static <T> T decode(byte[] json, Class<T> type) {
    return GSON.fromJson(new String(json, StandardCharsets.UTF_8), type);
  }
}
