package org.inkhorn.search.worker;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.inkhorn.runtime.MemoryLimit;
import org.inkhorn.runtime.RequestLoop;
import org.inkhorn.search.plan.Budget;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Task;
import org.inkhorn.search.portfolio.Portfolio;
import org.inkhorn.search.schedule.Technique;
import org.inkhorn.smt.Z3Library;

/** A worker of the search: makes the attempts that a {@link LaneRunner} sends, one at a time. */
final class SearchWorker {
  private SearchWorker() {}

  public static void main(String[] arguments) {
    RequestLoop.serveParent(Z3Library::warmUp, SearchWorker::attempt);
  }

  /** The options for its Java. The launcher knows which ones give a quick start on this system. */
  static List<String> javaOptions() {
    List<String> options =
        new ArrayList<>(
            List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-XX:+ExitOnOutOfMemoryError"));
    options.addAll(MemoryLimit.workerOptions());
    String tuning = System.getProperty("inkhorn.tuning", "");
    if (!tuning.isEmpty()) {
      options.addAll(List.of(tuning.split(" ")));
    }
    String archive = System.getProperty("inkhorn.cds");
    if (archive != null) {
      options.addAll(List.of("-XX:SharedArchiveFile=" + archive, "-Xshare:auto"));
    }
    return options;
  }

  static void attempt(
      byte[] request, long receivedAt, BooleanSupplier cancelled, Consumer<byte[]> reply) {
    WorkerMessage order = WorkerMessage.read(request);
    Encoder.Table table = new Encoder.Table();
    Duration left =
        Duration.ofMillis(order.totalMillis()).minusNanos(System.nanoTime() - receivedAt);
    Task task = new Decoder(order.body(), table).task(left);
    // The slice starts now: a new worker's own start would use up a short one.
    Duration slice = Collections.min(List.of(Duration.ofMillis(order.sliceMillis()), left));
    try (Budget budget = new Budget(slice, cancelled)) {
      Job job =
          new Job(
              task,
              budget,
              line -> reply.accept(WorkerMessage.of(WorkerMessage.Kind.PROGRESS, line).bytes()),
              () -> reply.accept(WorkerMessage.of(WorkerMessage.Kind.PROMISING, "").bytes()));
      job.library()
          .share(
              new Decoder(order.lemmas(), table).lemmas(),
              lemma ->
                  reply.accept(
                      WorkerMessage.lemma(new Encoder(table).lemmas(List.of(lemma))).bytes()));
      Finding finding = Portfolio.attempt(Technique.valueOf(order.text()), job);
      reply.accept(WorkerMessage.finding(new Encoder(table).finding(finding)).bytes());
    }
  }
}
