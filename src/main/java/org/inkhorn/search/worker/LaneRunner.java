package org.inkhorn.search.worker;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.inkhorn.logic.Claim;
import org.inkhorn.runtime.MemoryLimit;
import org.inkhorn.runtime.WorkerPool;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Task;
import org.inkhorn.search.portfolio.Portfolio;
import org.inkhorn.search.schedule.Technique;
import org.jspecify.annotations.Nullable;

/**
 * Runs the lanes of a portfolio side by side, one worker each, until an attempt answers. A lane
 * that has run out of attempts takes them from another, and a worker that overruns its time is
 * killed. Workers send each lemma as they prove it, and every later attempt starts from those.
 */
public final class LaneRunner implements AutoCloseable {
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

  private final WorkerPool pool = new WorkerPool(SearchWorker.class, SearchWorker.javaOptions());
  private final List<Lane> lanes =
      IntStream.range(0, MemoryLimit.isTight() ? 1 : WORKERS).mapToObj(Lane::new).toList();

  private final LemmaCache proved = new LemmaCache();
  private boolean starved;

  private static final class Lane {
    private final int slot;
    private final Deque<Portfolio.Attempt> waiting = new ArrayDeque<>();
    private boolean busy;
    private boolean cancelled;
    private long killAt;
    private String status = "";
    private Encoder.Table table = new Encoder.Table();

    /** The lemmas of its attempt, by the names that they have there. */
    private final Map<String, Claim> lemmas = new HashMap<>();

    Lane(int slot) {
      this.slot = slot;
    }

    /** Whether it is making an attempt whose finding is still wanted. */
    boolean isSearching() {
      return busy && !cancelled;
    }
  }

  /**
   * Starts the workers. The first may be a thread, which is ready sooner, unless memory is limited:
   * only a process can be held to a share.
   */
  public void warmUp(boolean firstOnThread) {
    if (firstOnThread && !MemoryLimit.isLimited()) {
      pool.startThread(0, SearchWorker::attempt);
    }
    try {
      for (Lane lane : lanes) {
        pool.start(lane.slot);
      }
    } catch (IOException failure) {
      // The first attempt meets the same failure, and reports it.
    }
  }

  public Finding run(
      Task task,
      List<List<Portfolio.Attempt>> plan,
      BooleanSupplier cancelled,
      Consumer<String> progress)
      throws IOException, InterruptedException {
    long end = now() + task.timeout().toMillis();
    starved = false;
    // The last task's attempts may have proved more before they heard that it was over.
    while (pool.hasMail()) {
      receive(end, progress);
    }
    for (int i = 0; i < plan.size(); i++) {
      lanes.get(i % lanes.size()).waiting.addAll(plan.get(i));
    }
    List<Finding.Unknown> failures = new ArrayList<>();
    try {
      while (!cancelled.getAsBoolean() && now() < end) {
        for (Lane lane : lanes) {
          keepBusy(lane, task, end, progress);
        }
        if (lanes.stream().allMatch(lane -> !lane.isSearching() && lane.waiting.isEmpty())) {
          break;
        }
        Finding finding = receive(end, progress);
        if (finding instanceof Finding.Unknown unknown) {
          failures.add(unknown);
        } else if (finding != null) {
          return finding;
        }
      }
      boolean late = now() + 2 * REPORT_MILLIS >= end;
      Finding.Unknown report =
          Finding.Unknown.merge(
              cancelled.getAsBoolean()
                  ? "interrupted"
                  : starved ? "out of memory" : late ? "out of time" : "every technique gave up",
              failures);
      return task.strategy() == Task.Strategy.PAPER
          ? report
          : new Finding.Unknown(report.reason(), proved.worthStating(task), report.leads());
    } finally {
      lanes.forEach(this::cancel);
    }
  }

  /** Drops the lemmas that were proved so far. */
  public void forgetLemmas() {
    proved.clear();
  }

  private void cancel(Lane lane) {
    lane.waiting.clear();
    if (lane.isSearching()) {
      pool.cancel(lane.slot);
      lane.cancelled = true;
      lane.killAt = now() + GRACE_MILLIS;
    }
  }

  private void keepBusy(Lane lane, Task task, long end, Consumer<String> progress)
      throws IOException {
    if (lane.busy && now() > lane.killAt && !pool.hasMail()) {
      stop(lane);
    }
    if (lane.busy) {
      return;
    }
    Portfolio.Attempt attempt = lane.waiting.poll();
    for (int other = 0; attempt == null && other < lanes.size(); other++) {
      attempt = lanes.get(other).waiting.poll();
    }
    long left = end - now() - Math.min(REPORT_MILLIS, task.timeout().toMillis() / 10);
    if (attempt == null || left <= 0) {
      return;
    }
    long slice = Math.min(left, attempt.time().toMillis());
    // Only a gentle attempt may run in this process. Spacer can crash, and take a proof with it.
    if (pool.isThread(lane.slot)
        && (!attempt.technique().isGentle() || attempt.time().compareTo(LONGEST_IN_THREAD) > 0)) {
      stop(lane);
    }
    pool.send(lane.slot, order(lane, task, attempt.technique(), slice, left).bytes());
    lane.busy = true;
    lane.cancelled = false;
    // A new worker needs a moment to start.
    lane.killAt = now() + slice + 3 * GRACE_MILLIS;
    show(lane, attempt.technique().title(), progress);
  }

  private WorkerMessage order(Lane lane, Task task, Technique technique, long slice, long left) {
    // The paper's strategy applies every lemma to every atom, so it gets only the user's.
    List<Finding.Lemma> earlier = technique == Technique.PAPER ? List.of() : proved.offer(task);
    List<Claim> lemmas = new ArrayList<>(task.lemmas());
    earlier.forEach(lemma -> lemmas.addAll(lemma.claims()));
    lane.lemmas.clear();
    lemmas.forEach(lemma -> lane.lemmas.put(lemma.name(), lemma));
    lane.table = new Encoder.Table();
    byte[] body = new Encoder(lane.table).task(task.with(lemmas, task.timeout()));
    byte[] proofs = new Encoder(lane.table).lemmas(earlier);
    return new WorkerMessage(
        WorkerMessage.Kind.ATTEMPT, technique.name(), slice, left, body, proofs);
  }

  private @Nullable Finding receive(long end, Consumer<String> progress)
      throws InterruptedException {
    WorkerPool.Mail mail = pool.receive(POLL_MILLIS);
    if (mail == null) {
      return null;
    }
    Lane lane = lanes.get(mail.slot());
    if (mail.news() instanceof WorkerPool.Died died) {
      starved |= MemoryLimit.isLimited() && died.outOfMemory() && lane.isSearching();
      stop(lane);
    } else if (mail.news() instanceof WorkerPool.Replied replied) {
      WorkerMessage message = WorkerMessage.read(replied.bytes());
      if (message.kind() == WorkerMessage.Kind.FINDING) {
        lane.busy = false;
        return lane.cancelled ? null : new Decoder(message.body(), lane.table).finding();
      } else if (message.kind() == WorkerMessage.Kind.LEMMA) {
        for (Finding.Lemma lemma : new Decoder(message.lemmas(), lane.table).lemmas()) {
          proved.keep(lemma, lane.lemmas);
          lemma.claims().forEach(claim -> lane.lemmas.put(claim.name(), claim));
        }
      } else if (!lane.cancelled && message.kind() == WorkerMessage.Kind.PROMISING) {
        lane.killAt = end;
      } else if (!lane.cancelled) {
        show(lane, message.text(), progress);
      }
    }
    return null;
  }

  private void stop(Lane lane) {
    pool.stop(lane.slot);
    lane.busy = false;
  }

  private void show(Lane lane, String status, Consumer<String> progress) {
    lane.status = status;
    progress.accept(
        lanes.stream()
            .filter(Lane::isSearching)
            .map(each -> each.status)
            .distinct()
            .collect(Collectors.joining("; ")));
  }

  private static long now() {
    return System.nanoTime() / 1_000_000;
  }

  @Override
  public void close() {
    pool.close();
  }
}
