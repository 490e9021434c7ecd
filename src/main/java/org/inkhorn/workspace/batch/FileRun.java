package org.inkhorn.workspace.batch;

import java.nio.file.Files;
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
import org.inkhorn.source.Diagnostic;
import org.inkhorn.source.InputError;
import org.inkhorn.tactic.Engine;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.Provers;
import org.inkhorn.tactic.kept.StepsInMemory;
import org.inkhorn.workspace.files.StepsWriting;
import org.inkhorn.workspace.files.TypedLine;
import org.inkhorn.workspace.interpreter.Input;
import org.inkhorn.workspace.interpreter.ScriptCheck;
import org.inkhorn.workspace.interpreter.ScriptError;
import org.inkhorn.workspace.interpreter.ScriptSteps;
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

  /** What becomes of the file of kept steps beside the input. It is read in any case. */
  public enum Keeping {
    NEVER_WRITE,
    WRITE_IF_IN_USE,
    WRITE
  }

  private final Keeping keeping;

  // The engine's thread writes these, and may be left behind while it does.
  private volatile State state = State.EMPTY;
  private volatile @Nullable Input input;
  private volatile @Nullable ScriptSteps stepsToWrite;
  private final List<ScriptError> errors = new CopyOnWriteArrayList<>();
  private final Map<String, Outcome.NoAnswer> noAnswers = new ConcurrentHashMap<>();

  private FileRun(Keeping keeping) {
    this.keeping = keeping;
  }

  /** Goes on after an error in a script, to report them all. */
  public static Report check(String name, Supplier<Input> input, Engine engine) {
    return check(name, input, engine, Keeping.NEVER_WRITE);
  }

  public static Report check(String name, Supplier<Input> input, Engine engine, Keeping keeping) {
    FileRun run = new FileRun(keeping);
    return run.report(
        name,
        engine,
        Deadline.never(),
        true,
        provers -> {
          // What Z3 remembers of another file must not decide whether this one passes.
          provers.solver().close();
          Input read = run.read(input);
          Provers keepers = run.withKeptSteps(read, provers);
          return read.frontend().isPresent()
              ? read.replay(keepers, run::reach)
              : new ScriptCheck(read, keepers, run.errors::add).run(run::reach);
        });
  }

  public static Report prove(String name, Supplier<Input> input, Engine engine, Effort effort) {
    return prove(name, input, engine, effort, Keeping.NEVER_WRITE);
  }

  public static Report prove(
      String name, Supplier<Input> input, Engine engine, Effort effort, Keeping keeping) {
    FileRun run = new FileRun(keeping);
    return run.report(
        name,
        engine,
        effort.deadline(),
        effort.exhaustive(),
        provers -> {
          Input read = run.read(input);
          Provers keepers = run.withKeptSteps(read, provers);
          return new GoalScheduler(effort, keepers, run::reach, run.noAnswers)
              .settle(read.replay(keepers, run::reach).concludingFinished());
        });
  }

  private Provers withKeptSteps(Input read, Provers provers) {
    StepsWriting writing = new StepsWriting(read.file());
    if (keeping == Keeping.WRITE) {
      if (!Files.isRegularFile(read.file())) {
        throw new InputError(
            null, "cannot keep steps beside " + read.file() + ": it is not an ordinary file");
      }
      writing.requireWritable();
    } else if (keeping == Keeping.NEVER_WRITE || !writing.isInUse()) {
      return ScriptSteps.reading(read, provers);
    }
    ScriptSteps steps = ScriptSteps.of(read, new StepsInMemory());
    stepsToWrite = steps;
    return provers.keeping(steps);
  }

  /** The verdict stands whatever happens here. Only a write that was asked for can fail the run. */
  private void writeKeptSteps(boolean whole) {
    Input read = input;
    ScriptSteps steps = stepsToWrite;
    if (read == null || steps == null) {
      return;
    }
    StepsWriting writing = new StepsWriting(read.file());
    try {
      if (!steps.used().isEmpty() || writing.isInUse()) {
        writing.write(steps.used(), state, whole && !TypedLine.hasUnreplayed(read.source().text()));
      }
    } catch (InputError failure) {
      if (keeping == Keeping.WRITE) {
        errors.add(new ScriptError(failure, state, List.of()));
      } else {
        state =
            state.warning(
                List.of(new Diagnostic(Diagnostic.Severity.WARNING, null, failure.problem())));
      }
    }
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
    writeKeptSteps(stop == null && errors.isEmpty());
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
