package org.inkhorn.search.worker;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.runtime.MemoryLimit;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Task;
import org.inkhorn.search.portfolio.Portfolio;
import org.jspecify.annotations.Nullable;

/** Runs the lanes of a portfolio side by side, one worker each, until an attempt answers. */
public final class Pool implements AutoCloseable {
  private static final int WORKERS = 2;
  private static final long POLL_MILLIS = 20;

  /** How long a worker may overrun before it is taken to hang. */
  private static final long GRACE_MILLIS = 400;

  /**
   * The attempts stop this long before the time-out, so that they can still say how far they got.
   */
  private static final long REPORT_MILLIS = 150;

  /** A longer attempt would gain little from a quick start, and could fill this process's heap. */
  private static final Duration LONGEST_IN_THREAD = Duration.ofSeconds(15);

  private final BlockingQueue<Worker.Mail> inbox = new LinkedBlockingQueue<>();
  private final List<Lane> lanes =
      Stream.generate(Lane::new).limit(MemoryLimit.isTight() ? 1 : WORKERS).toList();

  private boolean starved;

  private final class Lane {
    private @Nullable Worker worker;
    private final Deque<Portfolio.Attempt> waiting = new ArrayDeque<>();
    private boolean busy;
    private boolean cancelled;
    private long killAt;
    private String status = "";

    Worker worker() throws IOException {
      if (worker == null || !worker.isAlive()) {
        worker = new ProcessWorker(inbox);
      }
      return worker;
    }

    /** A thread gives way to a process at the first attempt that needs one. */
    Worker workerFor(Portfolio.Attempt attempt) throws IOException {
      if (worker instanceof ThreadWorker
          && (!attempt.technique().isGentle() || attempt.time().compareTo(LONGEST_IN_THREAD) > 0)) {
        stop();
      }
      return worker();
    }

    void stop() {
      if (worker != null) {
        worker.kill();
      }
      worker = null;
      busy = false;
    }
  }

  public synchronized void start() throws IOException {
    for (Lane lane : lanes) {
      lane.worker();
    }
  }

  /**
   * The first lane starts as a thread, unless memory is limited: only a process can be held to a
   * share.
   */
  public synchronized void startWithThread() throws IOException {
    if (!MemoryLimit.isLimited()) {
      lanes.get(0).worker = new ThreadWorker(inbox);
    }
    start();
  }

  public Finding run(
      Task task,
      List<List<Portfolio.Attempt>> plan,
      BooleanSupplier cancelled,
      Consumer<String> progress)
      throws IOException, InterruptedException {
    long end = now() + task.timeout().toMillis();
    starved = false;
    Encoder.Table table = new Encoder.Table();
    byte[] encoded = new Encoder(table).task(task);
    for (int i = 0; i < plan.size(); i++) {
      lanes.get(i % lanes.size()).waiting.addAll(plan.get(i));
    }
    List<Finding.Unknown> failures = new ArrayList<>();
    try {
      while (!cancelled.getAsBoolean() && now() < end) {
        for (Lane lane : lanes) {
          keepBusy(lane, task, encoded, end, progress);
        }
        if (lanes.stream()
            .allMatch(lane -> (!lane.busy || lane.cancelled) && lane.waiting.isEmpty())) {
          break;
        }
        Finding finding = receive(table, end, progress);
        if (finding instanceof Finding.Unknown unknown) {
          failures.add(unknown);
        } else if (finding != null) {
          return finding;
        }
      }
      boolean late = now() + 2 * REPORT_MILLIS >= end;
      return Finding.Unknown.merge(
          cancelled.getAsBoolean()
              ? "interrupted"
              : starved ? "out of memory" : late ? "out of time" : "every technique gave up",
          failures);
    } finally {
      lanes.forEach(Pool::cancel);
    }
  }

  private static void cancel(Lane lane) {
    lane.waiting.clear();
    if (lane.busy && !lane.cancelled && lane.worker != null) {
      lane.worker.send(Message.of(Message.Kind.CANCEL, ""));
      lane.cancelled = true;
      lane.killAt = now() + GRACE_MILLIS;
    }
  }

  private synchronized void keepBusy(
      Lane lane, Task task, byte[] encoded, long end, Consumer<String> progress)
      throws IOException {
    if (lane.busy && now() > lane.killAt && inbox.isEmpty()) {
      lane.stop();
    }
    if (lane.busy) {
      return;
    }
    Portfolio.Attempt attempt =
        lane.waiting.isEmpty()
            ? lanes.stream()
                .map(other -> other.waiting)
                .filter(w -> !w.isEmpty())
                .findFirst()
                .map(Deque::poll)
                .orElse(null)
            : lane.waiting.poll();
    long left = end - now() - Math.min(REPORT_MILLIS, task.timeout().toMillis() / 10);
    if (attempt == null || left <= 0) {
      return;
    }
    long slice = Math.min(left, attempt.time().toMillis());
    lane.workerFor(attempt)
        .send(new Message(Message.Kind.ATTEMPT, attempt.technique().name(), slice, left, encoded));
    lane.busy = true;
    lane.cancelled = false;
    // A new worker needs a moment to start.
    lane.killAt = now() + slice + 3 * GRACE_MILLIS;
    show(lane, attempt.technique().title(), progress);
  }

  private @Nullable Finding receive(Encoder.Table table, long end, Consumer<String> progress)
      throws InterruptedException {
    Worker.Mail mail = inbox.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
    Lane lane =
        mail == null
            ? null
            : lanes.stream()
                .filter(each -> mail.sender().equals(each.worker))
                .findFirst()
                .orElse(null);
    if (mail == null || lane == null) {
      return null;
    }
    Message.Kind kind = mail.message().kind();
    if (kind == Message.Kind.DIED) {
      starved |=
          MemoryLimit.isLimited() && mail.sender().hasStarved() && lane.busy && !lane.cancelled;
      lane.stop();
    } else if (kind == Message.Kind.FINDING) {
      lane.busy = false;
      return lane.cancelled ? null : new Decoder(mail.message().body(), table).finding();
    } else if (!lane.cancelled && kind == Message.Kind.PROMISING) {
      lane.killAt = end;
    } else if (!lane.cancelled) {
      show(lane, mail.message().text(), progress);
    }
    return null;
  }

  private void show(Lane lane, String status, Consumer<String> progress) {
    lane.status = status;
    progress.accept(
        lanes.stream()
            .filter(each -> each.busy && !each.cancelled)
            .map(each -> each.status)
            .distinct()
            .collect(Collectors.joining("; ")));
  }

  private static long now() {
    return System.nanoTime() / 1_000_000;
  }

  @Override
  public synchronized void close() {
    lanes.forEach(Lane::stop);
  }
}
