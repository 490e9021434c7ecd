package org.inkhorn.workspace.batch;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.inkhorn.runtime.Deadline;
import org.inkhorn.runtime.Stopped;
import org.inkhorn.search.plan.Task;
import org.inkhorn.smt.SolverUnavailable;
import org.inkhorn.source.InputError;
import org.inkhorn.tactic.Engine;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.Provers;
import org.inkhorn.workspace.interpreter.Input;
import org.inkhorn.workspace.interpreter.ScriptCheck;
import org.inkhorn.workspace.interpreter.ScriptError;
import org.inkhorn.workspace.state.EmptyPremises;
import org.inkhorn.workspace.state.FailedStep;
import org.inkhorn.workspace.state.Result;
import org.inkhorn.workspace.state.State;
import org.jspecify.annotations.Nullable;

/** The work on one file without a user: replaying it, and perhaps searching for what it lacks. */
public final class FileRun {
  /**
   * What to do about the open goals. {@code exhaustive} goes on to the others after a refuted one,
   * and notes those that hold vacuously.
   */
  public record Effort(Task.Strategy strategy, Deadline deadline, boolean exhaustive) {}

  // The engine's thread writes these, and may be left behind while it does.
  private volatile State state = State.EMPTY;
  private volatile @Nullable Input input;
  private final List<ScriptError> errors = new CopyOnWriteArrayList<>();
  private final Map<String, Outcome.NoAnswer> noAnswers = new ConcurrentHashMap<>();

  private FileRun() {}

  /** Goes on after an error in a script, to report them all. */
  public static Report check(String name, Supplier<Input> input, Engine engine) {
    FileRun run = new FileRun();
    return run.report(
        name,
        engine,
        Deadline.never(),
        true,
        provers -> {
          // What Z3 remembers of another file must not decide whether this one passes.
          provers.solver().close();
          Input read = run.read(input);
          return read.frontend().isPresent()
              ? read.replay(provers, run::reach)
              : new ScriptCheck(read, provers, run.errors::add).run(run::reach);
        });
  }

  public static Report prove(String name, Supplier<Input> input, Engine engine, Effort effort) {
    FileRun run = new FileRun();
    return run.report(
        name,
        engine,
        effort.deadline(),
        effort.exhaustive(),
        provers ->
            new GoalScheduler(effort, provers, run::reach, run.noAnswers)
                .settle(run.read(input).replay(provers, run::reach).concludingFinished()));
  }

  private Input read(Supplier<Input> file) {
    Input read = file.get();
    input = read;
    return read;
  }

  /** The verdict stands by now, and must not be lost for the sake of a note. */
  private void noteEmptyPremises(Engine engine, Deadline deadline) {
    State settled = state;
    boolean translated = input != null && input.frontend().isPresent();
    try {
      state =
          engine.run(
              deadline,
              provers ->
                  EmptyPremises.noting(
                      settled, settled.results(Result.Origin.STATED), translated, provers));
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
    Throwable stop = null;
    try {
      engine.run(deadline, work);
    } catch (InputError | FailedStep thrown) {
      errors.add(new ScriptError(thrown, state, List.of()));
    } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError thrown) {
      stop = thrown;
    }
    List<ScriptError> all = List.copyOf(errors);
    List<RuntimeException> causes = all.stream().map(ScriptError::cause).toList();
    Throwable failure =
        Stream.of(
                causes.stream().filter(ScriptError::rejects),
                Stream.ofNullable(stop),
                causes.stream())
            .<Throwable>flatMap(candidates -> candidates)
            .findFirst()
            .orElse(null);
    if (annotated && failure == null) {
      noteEmptyPremises(engine, deadline);
    }
    return new Report(
        name,
        state,
        Map.copyOf(noAnswers),
        input == null ? null : input.source(),
        all,
        failure,
        Duration.ofNanos(System.nanoTime() - start));
  }
}
