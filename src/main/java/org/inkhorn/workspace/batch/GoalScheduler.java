package org.inkhorn.workspace.batch;

import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.inkhorn.logic.Claim;
import org.inkhorn.runtime.Deadline;
import org.inkhorn.search.plan.Task;
import org.inkhorn.search.schedule.Rounds;
import org.inkhorn.search.schedule.TimeShare;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.tactic.Provers;
import org.inkhorn.tactic.builtin.AutoTactic;
import org.inkhorn.workspace.state.AssumptionCheck;
import org.inkhorn.workspace.state.Reopening;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.state.Statement;
import org.inkhorn.workspace.state.Termination;

/**
 * Shares the time for a file among its open goals, and runs the search on them. The goals take
 * turns in rounds (round robin), with slices that grow from round to round. A goal that the search
 * has given up on is tried again only once there are new lemmas.
 */
public final class GoalScheduler {

  private final FileRun.Effort effort;
  private final Provers provers;
  private final Consumer<State> reached;
  private final Map<String, Outcome.NoAnswer> noAnswers;

  /** For each statement that more time will not help: how many lemmas the search had. */
  private final Map<String, Integer> gaveUp = new HashMap<>();

  private final Set<String> nonTerminating = new HashSet<>();

  private State state = State.EMPTY;

  /**
   * The work may be stopped at any time, so {@code reached} and {@code noAnswers} get each result
   * at once.
   */
  GoalScheduler(
      FileRun.Effort effort,
      Provers provers,
      Consumer<State> reached,
      Map<String, Outcome.NoAnswer> noAnswers) {
    this.effort = effort;
    this.provers = provers;
    this.reached = reached;
    this.noAnswers = noAnswers;
  }

  /**
   * Searches for one open goal until {@code end}, whatever has become of the others. If that does
   * not settle it, {@code noAnswers} is told why.
   */
  public static State settleOne(
      State start,
      String name,
      Deadline end,
      Provers provers,
      Map<String, Outcome.NoAnswer> noAnswers) {
    GoalScheduler scheduler =
        new GoalScheduler(
            new FileRun.Effort(Task.Strategy.FULL, end, true), provers, unused -> {}, noAnswers);
    scheduler.reach(start);
    scheduler.skipNonTerminating(start.open(name).stream().toList());
    if (!scheduler.nonTerminating.contains(name)) {
      scheduler.searchFor(name, end);
    }
    return scheduler.state;
  }

  State settle(State start) {
    reach(start);
    replayKeptSteps();
    skipNonTerminating(state.open());
    jointly();
    rounds();
    tryTheRestBriefly();
    return state;
  }

  /** One goal's steps may use a lemma that was found for a later goal, so this goes round. */
  private void replayKeptSteps() {
    AutoTactic auto = new AutoTactic(effort.strategy(), false, Duration.ZERO);
    for (boolean more = provers.keptSteps().isPresent(); more; ) {
      more = false;
      for (String name : state.open().stream().map(Statement::name).toList()) {
        while (state.open(name).isPresent() && replayOneCase(name, auto)) {
          more = true;
        }
      }
    }
  }

  private boolean replayOneCase(String name, AutoTactic auto) {
    State turned = state.at(state.open(name).orElseThrow());
    Optional<Outcome> outcome =
        turned.unfinished().flatMap(attempt -> auto.replay(attempt, turned.context(provers)));
    if (outcome.isPresent()) {
      reach(turned.after(outcome.get()));
      if (attempt().isFinished()) {
        conclude();
      }
    }
    return outcome.isPresent();
  }

  /** No search proves that calls return when one of them is known not to. */
  private void skipNonTerminating(List<Statement> statements) {
    for (Statement statement : statements) {
      if (statement.isTerminationGoal()) {
        Termination.failure(statement.claims().get(0), state, provers::checkpoint)
            .ifPresent(
                fails -> {
                  nonTerminating.add(statement.name());
                  noAnswers.put(
                      statement.name(), new Outcome.NoAnswer(fails.call() + " does not return"));
                });
      }
    }
  }

  private void reach(State next) {
    state = AssumptionCheck.of(next, provers);
    reached.accept(state);
  }

  /**
   * The goals of a generated file tend to need the same invariants, so they are first tried as one.
   */
  private void jointly() {
    List<Statement> open = state.open();
    if (effort.strategy() != Task.Strategy.FULL
        || open.size() < 2
        || !open.stream().allMatch(Statement::isUntouchedQuery)) {
      return;
    }
    AutoTactic search =
        new AutoTactic(
            effort.strategy(), false, TimeShare.JOINT_GOALS.of(effort.deadline().remaining()));
    search
        .jointly(
            open.stream().map(statement -> statement.claims().get(0)).toList(),
            state.context(provers))
        .forEach(
            (name, finding) -> {
              reach(state.at(state.open(name).orElseThrow()));
              reach(
                  state
                      .after(search.check(finding, attempt(), state.context(provers)))
                      .concludingFinished());
            });
  }

  /**
   * Gives each goal a slice of the time, and then longer ones, so that a hard one starves no other.
   */
  private void rounds() {
    Duration slice = Rounds.FIRST_SLICE;
    for (List<String> round = worthTrying();
        !round.isEmpty() && !isRefuted();
        round = worthTrying()) {
      for (int i = 0; i < round.size(); i++) {
        if (effort.deadline().hasPassed()) {
          round
              .subList(i, round.size())
              .forEach(name -> noAnswers.putIfAbsent(name, new Outcome.NoAnswer("out of time")));
          return;
        }
        if (isRefuted()) {
          return;
        }
        Optional<Duration> share =
            lastShare(slice, effort.deadline().remaining(), round.size() - i);
        Deadline end = Deadline.after(share.orElse(slice));
        if (!searchFor(round.get(i), end) && share.isPresent() && isFutile(end, share.get())) {
          gaveUp.put(round.get(i), state.lemmas().size());
        }
      }
      slice =
          Collections.min(
              List.of(slice.multipliedBy(Rounds.GROWTH), effort.deadline().remaining()));
    }
  }

  /** A counterexample settles the file, so the other goals get only a moment. */
  private void tryTheRestBriefly() {
    List<String> left = effort.exhaustive() && isRefuted() ? worthTrying() : List.of();
    Deadline end = Deadline.after(TimeShare.LAST_LOOK.of(effort.deadline().remaining()));
    for (int i = 0; i < left.size(); i++) {
      searchFor(
          left.get(i),
          Deadline.after(end.remaining().dividedBy(Math.min(left.size() - i, Rounds.GROWTH))));
    }
  }

  /** A goal's fair share of what remains, unless there is time for this slice and a longer one. */
  private Optional<Duration> lastShare(Duration slice, Duration remaining, int goalsLeftInRound) {
    if (worthTrying().size() == 1) {
      return Optional.of(remaining);
    }
    Duration fair =
        Collections.max(List.of(remaining.dividedBy(goalsLeftInRound), Rounds.SHORTEST_SLICE));
    return Optional.of(fair)
        .filter(share -> share.compareTo(slice.multipliedBy(Rounds.GROWTH)) < 0);
  }

  /** Whether the search gave up with half its share to spare, or hardly any time is left. */
  private boolean isFutile(Deadline end, Duration share) {
    return end.remaining().compareTo(share.dividedBy(2)) > 0
        || effort.deadline().remaining().compareTo(Rounds.SHORTEST_SLICE) < 0;
  }

  private List<String> worthTrying() {
    Integer lemmas = state.lemmas().size();
    return state.open().stream()
        .map(Statement::name)
        .filter(name -> !lemmas.equals(gaveUp.get(name)) && !nonTerminating.contains(name))
        .toList();
  }

  private boolean isRefuted() {
    return state.provisos().refutations().stream().anyMatch(found -> state.doubt(found).isEmpty());
  }

  /** Returns whether the statement is settled. The cases that it closes stay closed either way. */
  private boolean searchFor(String name, Deadline end) {
    reach(state.at(state.open(name).orElseThrow()));
    for (ProofAttempt attempt = attempt(); !attempt.isFinished(); attempt = attempt()) {
      Outcome outcome =
          new AutoTactic(effort.strategy(), false, end.remaining())
              .run(attempt, state.context(provers));
      if (outcome.remark() instanceof Outcome.NoAnswer noAnswer) {
        // Keep the stuck goals of a long search, if a short last one has none to show.
        noAnswers.merge(
            attempt.claim().name(),
            noAnswer,
            (earlier, later) ->
                later.leads().isEmpty() && !earlier.leads().isEmpty() ? earlier : later);
        return false;
      }
      reach(state.after(outcome));
    }
    conclude();
    return true;
  }

  private void conclude() {
    reach(Reopening.propagate(state.concluding(this::termination), provers));
  }

  private Termination termination(Claim claim) {
    return effort.strategy() == Task.Strategy.FULL
        ? Termination.search(claim, state, provers)
        : Termination.settle(claim, state, provers);
  }

  private ProofAttempt attempt() {
    return state.current().orElseThrow().attempt();
  }
}
