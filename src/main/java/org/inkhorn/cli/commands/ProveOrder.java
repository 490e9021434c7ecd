package org.inkhorn.cli.commands;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.inkhorn.render.text.TextStyle;
import org.inkhorn.runtime.Deadline;
import org.inkhorn.runtime.Stopped;
import org.inkhorn.search.plan.Task;
import org.inkhorn.tactic.Engine;
import org.inkhorn.workspace.batch.FileRun;
import org.inkhorn.workspace.batch.Report;
import org.inkhorn.workspace.interpreter.Input;
import org.inkhorn.workspace.state.State;

/** One file among many for {@code prove}, with all that another process needs to know. */
record ProveOrder(
    String file,
    Task.Strategy strategy,
    long millis,
    FileRun.Keeping keeping,
    boolean json,
    boolean summary,
    boolean colour,
    boolean ascii,
    int width) {
  BatchEntry carryOut(Engine engine) {
    FileRun.Effort effort =
        new FileRun.Effort(strategy, Deadline.after(Duration.ofMillis(millis)), true);
    return entry(FileRun.prove(file, () -> Input.read(Path.of(file)), engine, effort, keeping));
  }

  /** The verdict is unknown, for this reason. */
  BatchEntry lost(String reason, Duration time) {
    return entry(new Report(file, State.EMPTY, Map.of(), new Stopped(reason), time));
  }

  private BatchEntry entry(Report report) {
    return BatchEntry.of(report, json, summary, new TextStyle(colour, ascii, () -> width));
  }
}
