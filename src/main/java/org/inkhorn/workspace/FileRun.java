package org.inkhorn.workspace;

import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.inkhorn.search.Task;
import org.inkhorn.tactic.Deadline;
import org.inkhorn.tactic.Engine;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.tactic.Search;
import org.inkhorn.tactic.Tools;

/** The work on one file without a user: replaying it, and perhaps searching for what it lacks. */
public final class FileRun {
  /**
   * What to do about the open goals. {@code exhaustive} goes on to the others after a refuted one.
   */
  public record Effort(Task.Strategy strategy, Deadline deadline, boolean exhaustive) {}

  private static final Duration FIRST_SLICE = Duration.ofSeconds(1);
  private static final Duration SHORTEST_SLICE = Duration.ofMillis(250);
  private static final Duration LAST_LOOK = Duration.ofSeconds(2);
  private static final int GROWTH = 3;
  private static final double JOINT_SHARE = 0.88;

  // The engine's thread writes these, and may be left behind while it does.
  private volatile State state = State.EMPTY;
  private final Map<String, Outcome.NoAnswer> noAnswers = new ConcurrentHashMap<>();

  /** For each statement that more time will not help: how many lemmas the search had. */
  private final Map<String, Integer> gaveUp = new HashMap<>();

  private FileRun() {}

  public static Report check(String name, Supplier<Input> input, Engine engine) {
    FileRun run = new FileRun();
    return run.report(
        name,
        engine,
        Deadline.never(),
        tools -> {
          // What Z3 remembers of another file must not decide whether this one passes.
          tools.solver().close();
          return input.get().replay(tools, run::reach);
        });
  }

  public static Report prove(String name, Supplier<Input> input, Engine engine, Effort effort) {
    FileRun run = new FileRun();
    return run.report(
        name,
        engine,
        effort.deadline(),
        tools -> {
          run.reach(input.get().replay(tools, run::reach).concludingFinished());
          run.jointly(effort, tools);
          run.rounds(effort, tools);
          run.lastLook(effort, tools);
          return run.state;
        });
  }

  private void reach(State reached) {
    state = reached;
  }

  private Report report(
      String name, Engine engine, Deadline deadline, Function<Tools, State> work) {
    long start = System.nanoTime();
    Throwable failure = null;
    try {
      engine.run(deadline, work);
    } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError thrown) {
      failure = thrown;
    }
    return new Report(
        name, state, Map.copyOf(noAnswers), failure, Duration.ofNanos(System.nanoTime() - start));
  }

  /**
   * The goals of a generated file tend to need the same invariants, so they are first tried as one.
   */
  private void jointly(Effort effort, Tools tools) {
    List<Statement> open = state.open();
    if (effort.strategy() != Task.Strategy.FULL
        || open.size() < 2
        || !open.stream().allMatch(Statement::isUntouchedQuery)) {
      return;
    }
    Search search =
        new Search(
            effort.strategy(),
            false,
            Duration.ofMillis((long) (effort.deadline().remaining().toMillis() * JOINT_SHARE)));
    search
        .jointly(
            open.stream().map(statement -> statement.claims().get(0)).toList(),
            state.context(tools))
        .forEach(
            (name, finding) -> {
              reach(state.at(state.open(name).orElseThrow()));
              reach(
                  state
                      .after(search.check(finding, attempt(), state.context(tools)))
                      .concludingFinished());
            });
  }

  /**
   * Gives each goal a slice of the time, and then longer ones, so that a hard one starves no other.
   */
  private void rounds(Effort effort, Tools tools) {
    Duration slice = FIRST_SLICE;
    for (List<String> round = worthTrying();
        !round.isEmpty() && !isRefuted();
        round = worthTrying()) {
      for (int i = 0; i < round.size(); i++) {
        if (effort.deadline().hasPassed()) {
          round
              .subList(i, round.size())
              .forEach(
                  name ->
                      noAnswers.putIfAbsent(
                          name, new Outcome.NoAnswer("out of time", List.of(), List.of())));
          return;
        }
        if (isRefuted()) {
          return;
        }
        Optional<Duration> share =
            lastShare(slice, effort.deadline().remaining(), round.size() - i);
        Deadline end = Deadline.after(share.orElse(slice));
        if (!attack(round.get(i), end, effort, tools)
            && share.isPresent()
            && isFutile(end, share.get(), effort)) {
          gaveUp.put(round.get(i), state.lemmas().size());
        }
      }
      slice = Collections.min(List.of(slice.multipliedBy(GROWTH), effort.deadline().remaining()));
    }
  }

  /** A counterexample settles the file, so the other goals get only a moment. */
  private void lastLook(Effort effort, Tools tools) {
    List<String> left = effort.exhaustive() && isRefuted() ? worthTrying() : List.of();
    Deadline end =
        Deadline.after(
            Collections.min(List.of(LAST_LOOK, effort.deadline().remaining().dividedBy(2))));
    for (int i = 0; i < left.size(); i++) {
      attack(
          left.get(i),
          Deadline.after(end.remaining().dividedBy(Math.min(left.size() - i, GROWTH))),
          effort,
          tools);
    }
  }

  /** A goal's fair share of what remains, unless there is time for this slice and a longer one. */
  private Optional<Duration> lastShare(Duration slice, Duration remaining, int goalsLeftInRound) {
    if (worthTrying().size() == 1) {
      return Optional.of(remaining);
    }
    Duration fair = Collections.max(List.of(remaining.dividedBy(goalsLeftInRound), SHORTEST_SLICE));
    return Optional.of(fair).filter(share -> share.compareTo(slice.multipliedBy(GROWTH)) < 0);
  }

  /** Whether the search gave up with half its share to spare, or hardly any time is left. */
  private static boolean isFutile(Deadline end, Duration share, Effort effort) {
    return end.remaining().compareTo(share.dividedBy(2)) > 0
        || effort.deadline().remaining().compareTo(SHORTEST_SLICE) < 0;
  }

  private List<String> worthTrying() {
    Integer lemmas = state.lemmas().size();
    return state.open().stream()
        .map(Statement::name)
        .filter(name -> !lemmas.equals(gaveUp.get(name)))
        .toList();
  }

  private boolean isRefuted() {
    return state.results().stream().anyMatch(Result.Refuted.class::isInstance);
  }

  /** Returns whether the statement is settled. The cases that it closes stay closed either way. */
  private boolean attack(String name, Deadline end, Effort effort, Tools tools) {
    reach(state.at(state.open(name).orElseThrow()));
    for (ProofAttempt attempt = attempt(); !attempt.isFinished(); attempt = attempt()) {
      Outcome outcome =
          new Search(effort.strategy(), false, end.remaining()).run(attempt, state.context(tools));
      if (outcome.remark() instanceof Outcome.NoAnswer noAnswer) {
        // A last sliver of time says less than the long search before it.
        noAnswers.merge(
            attempt.claim().name(),
            noAnswer,
            (earlier, later) ->
                later.stuck().isEmpty() && !earlier.stuck().isEmpty() ? earlier : later);
        return false;
      }
      reach(state.after(outcome));
    }
    reach(state.concluding());
    return true;
  }

  private ProofAttempt attempt() {
    return state.current().orElseThrow().attempt();
  }
}
