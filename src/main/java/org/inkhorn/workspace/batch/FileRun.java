package org.inkhorn.workspace.batch;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.inkhorn.runtime.Deadline;
import org.inkhorn.runtime.Stopped;
import org.inkhorn.search.plan.Task;
import org.inkhorn.smt.SolverUnavailable;
import org.inkhorn.tactic.Engine;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.Provers;
import org.inkhorn.workspace.state.EmptyPremises;
import org.inkhorn.workspace.state.Input;
import org.inkhorn.workspace.state.Result;
import org.inkhorn.workspace.state.State;

/** The work on one file without a user: replaying it, and perhaps searching for what it lacks. */
public final class FileRun {
  /**
   * What to do about the open goals. {@code exhaustive} goes on to the others after a refuted one,
   * and notes those that hold vacuously.
   */
  public record Effort(Task.Strategy strategy, Deadline deadline, boolean exhaustive) {}

  // The engine's thread writes these, and may be left behind while it does.
  private volatile State state = State.EMPTY;
  private volatile boolean translated;
  private final Map<String, Outcome.NoAnswer> noAnswers = new ConcurrentHashMap<>();

  private FileRun() {}

  public static Report check(String name, Supplier<Input> input, Engine engine) {
    FileRun run = new FileRun();
    return run.report(
        name,
        engine,
        Deadline.never(),
        true,
        tools -> {
          // What Z3 remembers of another file must not decide whether this one passes.
          tools.solver().close();
          return run.replay(input.get(), tools);
        });
  }

  public static Report prove(String name, Supplier<Input> input, Engine engine, Effort effort) {
    FileRun run = new FileRun();
    return run.report(
        name,
        engine,
        effort.deadline(),
        effort.exhaustive(),
        tools ->
            new GoalScheduler(effort, tools, run::reach, run.noAnswers)
                .settle(run.replay(input.get(), tools).concludingFinished()));
  }

  private State replay(Input input, Provers tools) {
    translated = input.frontend().isPresent();
    return input.replay(tools, this::reach);
  }

  /** The verdict stands by now, and must not be lost for the sake of a note. */
  private void noteEmptyPremises(Engine engine, Deadline deadline) {
    State settled = state;
    try {
      state =
          engine.run(
              deadline,
              tools ->
                  EmptyPremises.noting(
                      settled, settled.results(Result.Origin.STATED), translated, tools));
    } catch (Stopped | SolverUnavailable | OutOfMemoryError | StackOverflowError unfinished) {
      state = settled;
    }
  }

  private void reach(State reached) {
    state = reached;
  }

  private Report report(
      String name,
      Engine engine,
      Deadline deadline,
      boolean annotated,
      Function<Provers, State> work) {
    long start = System.nanoTime();
    Throwable failure = null;
    try {
      engine.run(deadline, work);
    } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError thrown) {
      failure = thrown;
    }
    if (annotated && failure == null) {
      noteEmptyPremises(engine, deadline);
    }
    return new Report(
        name, state, Map.copyOf(noAnswers), failure, Duration.ofNanos(System.nanoTime() - start));
  }
}
