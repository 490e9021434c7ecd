package org.inkhorn.cli.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.inkhorn.cli.terminal.ProgressLine;
import org.inkhorn.cli.terminal.Streams;
import org.inkhorn.render.text.ReportText;
import org.inkhorn.render.text.TextStyle;
import org.inkhorn.smt.Solver;
import org.inkhorn.smt.Z3Solver;
import org.inkhorn.tactic.Engine;
import org.inkhorn.workspace.batch.Report;
import org.inkhorn.workspace.verdict.Verdict;

/** Does one job on each of many files, prints the reports as they come, and gives the exit code. */
final class Batch {
  private final Streams streams;
  private final boolean json;
  private final boolean summary;
  private final List<Path> files;
  private final boolean single;
  private final ProgressLine progress;
  private final List<BatchEntry> entries = new ArrayList<>();
  private final List<Path> underWay = new ArrayList<>();

  private Supplier<Solver> solvers = Z3Solver::new;

  Batch(Streams streams, boolean json, boolean summary, List<Path> files) {
    this.summary = summary;
    this.streams = streams;
    this.json = json;
    this.files = files;
    this.single = files.size() == 1;
    this.progress = new ProgressLine(streams);
  }

  /** Has the kernel ask these in place of Z3. */
  Batch asking(Supplier<Solver> others) {
    solvers = others;
    return this;
  }

  /** Does the files in turn, in this process, with one engine, which {@code prepare} sees first. */
  int run(Consumer<Engine> prepare, BiFunction<Path, Engine, Report> job) {
    try (Engine engine = new Engine(json ? news -> {} : progress, solvers)) {
      prepare.accept(engine);
      files.forEach(file -> tell(job.apply(file, engine)));
    }
    return conclude();
  }

  /** Shares the files among {@code jobs} worker processes, and ends with a table. */
  int delegate(int jobs, Function<Path, ProveOrder> order) throws InterruptedException {
    new BatchWorkers(this, Math.min(jobs, files.size()))
        .carryOut(files.stream().map(order).toList());
    progress.clear();
    if (!json) {
      streams.emit("\n" + streams.ink().spelt(FolderTable.of(entries)));
    }
    return conclude();
  }

  void begin(Path file) {
    underWay.add(file);
    showProgress();
  }

  void finish(Path file, BatchEntry entry) {
    underWay.remove(file);
    tell(entry);
    showProgress();
  }

  private void showProgress() {
    if (!json) {
      progress.accept(
          entries.size()
              + " of "
              + files.size()
              + " done; "
              + underWay.stream()
                  .map(file -> String.valueOf(file.getFileName()))
                  .collect(Collectors.joining(", ")));
    }
  }

  private void tell(Report report) {
    TextStyle style = streams.ink();
    tell(
        json || !single
            ? BatchEntry.of(report, json, summary, style)
            : BatchEntry.inFull(report, summary, style));
  }

  private void tell(BatchEntry entry) {
    progress.clear();
    entries.add(entry);
    if (!entry.complaint().isEmpty()) {
      streams.complain(entry.complaint());
    }
    if (json) {
      streams.emit(entry.text());
    } else {
      streams.say(entry.text());
    }
  }

  /** A file without a report counts as rejected, so that no fault here can pass for a proof. */
  private int conclude() {
    Map<Verdict, Integer> counts = new EnumMap<>(Verdict.class);
    for (BatchEntry entry : entries) {
      if (entry.verdict() != null) {
        counts.merge(entry.verdict(), 1, Integer::sum);
      }
    }
    int rejected = files.size() - counts.values().stream().mapToInt(count -> count).sum();
    Verdict verdict =
        counts.keySet().stream()
            .reduce(rejected > 0 ? Verdict.UNKNOWN : Verdict.PROVED, Verdict::and);
    if (!single && !json) {
      streams.say(ReportText.total(verdict, counts, rejected, streams.ink()));
    }
    return rejected > 0
        ? Subcommand.REJECTED
        : switch (verdict) {
          case PROVED -> 0;
          case REFUTED -> 1;
          case UNKNOWN -> 2;
        };
  }
}
