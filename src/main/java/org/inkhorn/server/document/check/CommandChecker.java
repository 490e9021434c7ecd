package org.inkhorn.server.document.check;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.inkhorn.kernel.Step;
import org.inkhorn.render.text.Failures;
import org.inkhorn.runtime.Deadline;
import org.inkhorn.runtime.Stopped;
import org.inkhorn.server.document.files.FileVersions;
import org.inkhorn.server.document.files.OpenFiles;
import org.inkhorn.server.document.searching.DocumentSearches;
import org.inkhorn.server.document.searching.DocumentSteps;
import org.inkhorn.server.document.searching.SearchJob;
import org.inkhorn.server.document.text.DocumentText;
import org.inkhorn.server.document.text.Message;
import org.inkhorn.server.document.text.PlacedMessage;
import org.inkhorn.smt.Solver;
import org.inkhorn.smt.Z3Solver;
import org.inkhorn.source.InputError;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.tactic.BackgroundSearch;
import org.inkhorn.tactic.Engine;
import org.inkhorn.tactic.KeptAnswer;
import org.inkhorn.tactic.KeptSteps;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.tactic.Provers;
import org.inkhorn.tactic.kept.StepsInMemory;
import org.inkhorn.workspace.interpreter.Input;
import org.inkhorn.workspace.interpreter.Interpreter;
import org.inkhorn.workspace.interpreter.Recovery;
import org.inkhorn.workspace.interpreter.ScriptError;
import org.inkhorn.workspace.interpreter.ScriptSteps;
import org.inkhorn.workspace.interpreter.StepsFile;
import org.inkhorn.workspace.state.FailedStep;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.state.Transition;
import org.jspecify.annotations.Nullable;

/**
 * Checks one command of a document as {@code check} would, unless an earlier run can stand in. A
 * command that crashes, is stopped or waits for a search ends its own proof, as an error does.
 */
public final class CommandChecker implements AutoCloseable {
  private static final String STOPPED = "this was stopped; run it again, or edit it";
  private static final int MOST_SPARE_TESTS = 100;

  private final Path path;
  private final Services services;
  private final DocumentSearches searches;
  private final Engine engine = new Engine(news -> {});
  private final EarlierRuns earlier = new EarlierRuns();
  private final Map<ClaimTest.Subject, ClaimTest> tests = new HashMap<>();

  /** Why each of these commands is not run again. */
  private final Map<EarlierRuns.Key, String> stopped = new ConcurrentHashMap<>();

  /** The commands that the user has asked for again, and that so have no time limit. */
  private final Set<EarlierRuns.Key> unlimited = ConcurrentHashMap.newKeySet();

  /** Null if the script has no file of steps beside it. */
  private volatile @Nullable KeptSteps beside;

  private volatile FileVersions.@Nullable Seen stepsRead;
  private final AtomicInteger runs = new AtomicInteger();

  public CommandChecker(Path path, Services services, DocumentSearches searches) {
    this.path = path;
    this.services = services;
    this.searches = searches;
  }

  public CheckedCommand check(PendingCommand pending) {
    Command command = pending.split.in(pending.text.source());
    Run run = new Run(pending, command);
    Recovery.Taken taken = pending.at.recovery().take(command, run);
    boolean searching = run.status == Sentence.Status.WAITING;
    Surroundings after = pending.at.after(run.key.written(), taken, searching);
    Sentence.Status status =
        run.status != null
            ? run.status
            : taken.transition() != null
                ? Sentence.Status.DONE
                : taken.error() != null
                    ? Sentence.Status.FAILED
                    : pending.at.isWaiting() ? Sentence.Status.WAITING : Sentence.Status.SKIPPED;
    boolean states = status == Sentence.Status.DONE && command.startsWith("lemma", "theorem");
    return new CheckedCommand(
        pending.split,
        taken.resumesWithin() ? pending.split.ownPart(command.source()) : pending.split,
        pending.at,
        after,
        taken,
        status,
        run.key,
        pending.reads,
        status == Sentence.Status.DONE ? List.copyOf(run.answers) : List.of(),
        status == Sentence.Status.DONE && !isFruitless(pending.search()) ? null : pending.search(),
        states
            ? tests.computeIfAbsent(ClaimTest.Subject.of(after.state()), unused -> new ClaimTest())
            : null,
        run.messages(taken, status));
  }

  private static boolean isFruitless(@Nullable SearchJob job) {
    return job != null && job.isFruitless();
  }

  /** One command on its way through the recovery. */
  private final class Run implements Recovery.Runner {
    private final PendingCommand pending;
    private final Command command;
    private final EarlierRuns.Key key;

    /** The answers of {@code auto} that it has used. A search adds to them from its own thread. */
    private final List<KeptAnswer> answers = new CopyOnWriteArrayList<>();

    /** Set where the recovery is told of an error that is none. */
    private Sentence.@Nullable Status status;

    private Deadline limit = Deadline.never();

    Run(PendingCommand pending, Command command) {
      this.pending = pending;
      this.command = command;
      this.key = EarlierRuns.Key.of(pending.at.state(), command);
    }

    @Override
    public Transition check(State state, Command same) {
      try {
        if (stopped.containsKey(key)) {
          throw new Stopped(true);
        }
        return earlier.run(pending.at, command, key, pending.reads, answers, this::carryOut);
      } catch (InputError | FailedStep refused) {
        throw refused;
      } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError failure) {
        throw new InputError(command.place(), problem(failure));
      }
    }

    private String problem(Throwable failure) {
      SearchJob job = pending.search();
      if (failure instanceof DocumentSearches.Unanswered && job != null) {
        status =
            job.stage() == SearchJob.Stage.STOPPED
                ? Sentence.Status.STOPPED
                : Sentence.Status.WAITING;
        return "auto was stopped; run it again, or edit it";
      }
      boolean isStop = pending.isStopped() || limit.hasPassed() || stopped.containsKey(key);
      if (failure instanceof Stopped && isStop && !pending.isOutdated()) {
        status = Sentence.Status.STOPPED;
        String late =
            "this was stopped after "
                + services.stepLimit().toSeconds()
                + " s, and may be endless; run it again to give it all the time it needs";
        return stopped.computeIfAbsent(key, unused -> pending.isStopped() ? STOPPED : late);
      }
      return Failures.problem(failure);
    }

    private Transition carryOut(State state) {
      runs.incrementAndGet();
      pending.start();
      // A search that the step has to wait for ends by its own clock.
      boolean isLimited =
          !command.isDeclaration() && !unlimited.contains(key) && !command.startsWith("auto");
      limit = isLimited ? Deadline.after(services.stepLimit()) : Deadline.never();
      return engine.run(
          limit,
          provers -> {
            // From here on, an interrupt reaches the command.
            if (pending.isOutdated() || pending.isStopped()) {
              throw new Stopped(true);
            }
            BackgroundSearch background =
                searches.forCommand(provers, pending.isImport(), pending::dependOn);
            return interpreter(
                    provers.keeping(keptSteps(pending.text, answers)).searchingIn(background))
                .check(state, command);
          });
    }

    /** Closing by {@code sorry} takes no search, and must not be lost to an interrupt. */
    @Override
    public State admit(State state) {
      return earlier.admit(
          state,
          command.place(),
          () -> {
            try (Solver solver = new Z3Solver()) {
              return interpreter(Provers.withoutSearch(solver)).admit(state);
            }
          });
    }

    private Interpreter interpreter(Provers provers) {
      OpenFiles files =
          pending.isImport() ? services.files().noting(pending.reads) : services.files();
      Path folder = Objects.requireNonNullElse(path.getParent(), Path.of(""));
      return new Interpreter(
          provers,
          folder,
          pending.isImport() ? List.of(Input.identity(path)) : List.of(path),
          files);
    }

    List<PlacedMessage> messages(Recovery.Taken taken, Sentence.Status last) {
      ScriptError error = taken.error();
      if (last == Sentence.Status.STOPPED && error != null) {
        return List.of(
            PlacedMessage.warning(null, Message.Kind.STOPPED, Failures.problem(error.cause())));
      }
      if (last == Sentence.Status.FAILED) {
        return taken.reported().map(each -> PlacedMessage.error(each.cause())).stream().toList();
      }
      Transition done = taken.transition();
      if (done != null
          && done.event() instanceof Transition.Stepped stepped
          && addsSorry(stepped.outcome())) {
        String name = Spelling.name(pending.at.state().unfinished().orElseThrow().claim().name());
        return List.of(
            PlacedMessage.warning(
                null,
                Message.Kind.SORRY,
                "sorry leaves " + name + " unproved, and all that uses it"));
      }
      return List.of();
    }

    private boolean addsSorry(Outcome outcome) {
      boolean mayHaveOne =
          !pending.at.origins().isEmpty()
              || command.tokens().stream().anyMatch(token -> token.is("sorry"));
      return mayHaveOne
          && sorries(outcome.attempt()) > sorries(pending.at.state().unfinished().orElseThrow());
    }
  }

  private static long sorries(ProofAttempt attempt) {
    return attempt.proof().inferences().stream()
        .filter(each -> each.step() instanceof Step.Sorry)
        .count();
  }

  /** Reads the file of steps beside the script at first, and whenever it has changed. */
  private KeptSteps keptSteps(DocumentText text, List<KeptAnswer> used) {
    FileVersions.Seen read = stepsRead;
    if (read == null || read.isOutdated()) {
      read = new FileVersions.Seen(services.versions());
      StepsFile file = StepsFile.beside(path);
      beside = null;
      if (services.files().noting(read).allows(file.path()) && file.exists()) {
        KeptSteps store = new StepsInMemory();
        file.answers().forEach(store::keep);
        beside = store;
      }
      stepsRead = read;
    }
    KeptSteps store = beside;
    return store == null
        ? new DocumentSteps(new StepsInMemory(), services.answers(), Set::of, used::add)
        : new DocumentSteps(
            store, services.answers(), () -> ScriptSteps.statedIn(text.input()), used::add);
  }

  public Conclusion conclude(DocumentText text, List<CheckedCommand> checked, Surroundings end) {
    return text.isScript() ? Conclusion.ofScript(checked, end) : Conclusion.ofOther(text, engine);
  }

  /** Forgets some of what these commands do not need. They may be the {@code whole} document. */
  public void tidy(List<CheckedCommand> checked, boolean whole) {
    earlier.prune(checked, whole);
    if (whole) {
      Set<ClaimTest> used = new HashSet<>();
      Set<EarlierRuns.Key> keys = new HashSet<>();
      for (CheckedCommand command : checked) {
        Optional.ofNullable(command.test()).ifPresent(used::add);
        if (!stopped.isEmpty() || !unlimited.isEmpty()) {
          keys.add(command.key());
        }
      }
      if (tests.size() > used.size() + MOST_SPARE_TESTS) {
        tests.values().retainAll(used);
      }
      stopped.keySet().retainAll(keys);
      unlimited.retainAll(keys);
    }
  }

  /** Lets the stopped commands run again. Any thread may call this, and the next two. */
  public void forgetStops() {
    unlimited.addAll(stopped.keySet());
    stopped.clear();
  }

  public void interrupt() {
    engine.interrupt();
  }

  /** How many commands were really run so far, and not stood in for. */
  public int runs() {
    return runs.get();
  }

  @Override
  public void close() {
    engine.close();
  }
}
