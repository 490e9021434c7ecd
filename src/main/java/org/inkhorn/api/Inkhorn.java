package org.inkhorn.api;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.inkhorn.render.text.Failures;
import org.inkhorn.render.text.GoalText;
import org.inkhorn.render.text.TextStyle;
import org.inkhorn.runtime.Deadline;
import org.inkhorn.source.Sources;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.tactic.Engine;
import org.inkhorn.workspace.batch.FileRun;
import org.inkhorn.workspace.batch.Report;
import org.inkhorn.workspace.files.Session;
import org.inkhorn.workspace.interpreter.Input;
import org.inkhorn.workspace.state.FailedStep;

/**
 * A proof session, for one thread at a time. A call that fails throws {@link InkhornException} and
 * changes nothing. Close it, to end its search processes.
 */
public final class Inkhorn implements AutoCloseable {
  private final Engine engine = new Engine(news -> {});
  private Session session = new Session(engine);
  private boolean closed;

  /** Starts with nothing declared. */
  public Inkhorn() {}

  /**
   * Replays a script, or imports a file of another language, and turns to the first unproved goal.
   */
  public void load(Path file) {
    change(fork -> fork.load(Input.read(file)));
  }

  /** Runs text in the {@code .ih} language: tactics, {@code qed} or declarations, one or many. */
  public void step(String commands) {
    change(fork -> new CommandSplitter(Sources.of("<step>", commands)).forEachRemaining(fork::run));
  }

  /**
   * Searches for a proof or a counterexample of the first open goal. False if it finds neither in
   * time.
   */
  public boolean auto(Duration timeout) {
    if (timeout.toMillis() <= 0) {
      throw new IllegalArgumentException("the timeout must be at least a millisecond");
    }
    try {
      step("auto " + BigDecimal.valueOf(timeout.toMillis(), 3).toPlainString());
      return true;
    } catch (InkhornException failure) {
      if (failure.getCause() instanceof FailedStep step
          && step.isUndecided()
          && !step.isMisreading()) {
        return false;
      }
      throw failure;
    }
  }

  /** The first open goal, as the REPL shows it. Its layout may change. */
  public String goal() {
    return onDeepStack(() -> new GoalText(session.state(), TextStyle.PLAIN).current());
  }

  /** Where this session's claims stand. A proof counts once it has its {@code qed}. */
  public Answer answer() {
    return onDeepStack(
        () -> new Answer(new Report("", session.state(), Map.of(), null, Duration.ZERO)));
  }

  /** Writes a self-contained script of single-rule steps. */
  public void export(Path file) {
    onDeepStack(
        () -> {
          session.export(file);
          return file;
        });
  }

  /** Replays a script on its own, as {@code inkhorn check} does. This session stays as it is. */
  public Answer check(Path script) {
    Report report =
        guarded(() -> FileRun.check(script.toString(), () -> Input.read(script), engine));
    if (report.isRejected()) {
      throw explained(Objects.requireNonNull(report.failure()));
    }
    return onDeepStack(() -> new Answer(report));
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      engine.close();
    }
  }

  private void change(Consumer<Session> work) {
    session =
        guarded(
            () -> {
              Session fork = session.fork();
              work.accept(fork);
              return fork;
            });
  }

  /** The caller's stack may be too small for a deep term. */
  private <T> T onDeepStack(Supplier<T> work) {
    return guarded(() -> engine.run(Deadline.never(), tools -> work.get()));
  }

  private <T> T guarded(Supplier<T> work) {
    if (closed) {
      throw new IllegalStateException("this Inkhorn is closed");
    }
    try {
      return work.get();
    } catch (RuntimeException | StackOverflowError | LinkageError failure) {
      throw explained(failure);
    }
  }

  private static InkhornException explained(Throwable failure) {
    return new InkhornException(Failures.located(failure), failure);
  }
}
