package org.inkhorn.server.assist;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Step;
import org.inkhorn.render.text.AdviceText;
import org.inkhorn.render.text.GoalText;
import org.inkhorn.render.text.TextStyle;
import org.inkhorn.render.text.Words;
import org.inkhorn.runtime.Deadline;
import org.inkhorn.server.assist.script.CaseLines;
import org.inkhorn.server.assist.script.Change;
import org.inkhorn.server.assist.script.Cursor;
import org.inkhorn.server.assist.script.StepInsertion;
import org.inkhorn.server.assist.script.WrittenProof;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.tactic.Provers;
import org.inkhorn.tactic.language.HintList;
import org.inkhorn.tactic.language.Hints;
import org.inkhorn.tactic.language.TacticTrials;
import org.inkhorn.workspace.state.State;

/** Tries tactics on the goal at a cursor, and words what each that succeeds has done. */
final class StepOffers {
  static final String CLOSES = "closes the goal";

  private static final Duration FOR_ONE = Duration.ofSeconds(2);
  private static final Duration FOR_THE_USUAL = Duration.ofSeconds(4);
  private static final Duration FOR_LEMMAS = Duration.ofSeconds(1);
  private static final int MOST_INSTANCES = 4;
  private static final int LONGEST_EFFECT = 100;

  private final State state;
  private final ProofAttempt attempt;
  private final StepInsertion insertion;
  private final TacticTrials trials;
  private final Consumer<OfferedStep> offers;

  /** The goals that each offer leaves. A second way to the same ones would only be in the way. */
  private final Set<List<Judgment>> reached = new HashSet<>();

  private final Set<String> offered = new HashSet<>();

  private StepOffers(Cursor cursor, TacticTrials trials, Consumer<OfferedStep> offers) {
    this.state = cursor.state().orElseThrow();
    this.attempt = state.unfinished().orElseThrow();
    this.insertion = new StepInsertion(cursor);
    this.trials = trials;
    this.offers = offers;
  }

  /** The work may be stopped at any time, so {@code offers} gets each at once. */
  static void find(Cursor cursor, Subject subject, Provers provers, Consumer<OfferedStep> offers) {
    State state = cursor.state().orElseThrow();
    // Loading Z3 is not to count against the first tactic.
    provers.solver().check(List.of());
    TacticTrials.during(
        state.context(provers),
        state.tactics(),
        trials -> {
          StepOffers finder = new StepOffers(cursor, trials, offers);
          List<StepCandidates.Candidate> candidates = StepCandidates.on(subject, state);
          finder.tryAll(
              candidates.stream().filter(each -> !each.usesLemma()).toList(), FOR_THE_USUAL);
          finder.tryAll(
              candidates.stream().filter(StepCandidates.Candidate::usesLemma).toList(), FOR_LEMMAS);
          return finder;
        });
  }

  /** The edit for the best of what {@code hint} would list. */
  static Change hint(Cursor cursor, Provers provers) {
    State state = cursor.state().orElseThrow();
    ProofAttempt attempt = state.unfinished().orElseThrow();
    HintList hints = Hints.of(attempt, state.context(provers));
    return TacticTrials.during(
            state.context(provers),
            state.tactics(),
            trials ->
                hints.best().stream()
                    .flatMap(
                        hint ->
                            trials
                                .run(hint.tactic(), attempt, Deadline.after(FOR_THE_USUAL))
                                .map(
                                    done ->
                                        new StepInsertion(cursor).of(hint.tactic(), done.attempt()))
                                .stream())
                    .findFirst())
        .orElseThrow(
            () ->
                new ActionUnavailable(
                    new AdviceText(state, TextStyle.PLAIN)
                        .hints(Optional.of(new HintList(List.of(), hints.cutShort())))));
  }

  private void tryAll(List<StepCandidates.Candidate> candidates, Duration time) {
    Deadline end = Deadline.after(time);
    for (StepCandidates.Candidate candidate : candidates) {
      Deadline patience = FOR_ONE.compareTo(end.remaining()) < 0 ? Deadline.after(FOR_ONE) : end;
      Optional<Outcome> outcome = trials.run(candidate.tactic(), attempt, patience);
      if (outcome.isPresent() && outcome.get().remark() instanceof Outcome.Completed completed) {
        instances(candidate, completed, patience);
      } else if (outcome.isPresent() && !candidate.tactic().contains(" _")) {
        offer(candidate.tactic(), candidate, outcome.get(), patience);
      }
    }
  }

  /** The atoms that were found are written out, so that the line says what it does. */
  private void instances(
      StepCandidates.Candidate candidate, Outcome.Completed completed, Deadline patience) {
    Printer printer = StepCandidates.printer(state);
    List<Step> steps = new ArrayList<>(List.of(completed.step()));
    trials
        .within(patience, completed.others())
        .ifPresent(others -> others.forEach(other -> steps.add(other.step())));
    for (Step step : steps.stream().limit(MOST_INSTANCES).toList()) {
      String tactic = printer.step(step);
      trials
          .run(tactic, attempt, patience)
          .ifPresent(outcome -> offer(tactic, candidate, outcome, patience));
    }
  }

  private void offer(
      String tactic, StepCandidates.Candidate candidate, Outcome outcome, Deadline patience) {
    ProofAttempt after = outcome.attempt();
    List<Proof.Goal> made = WrittenProof.without(after.proof().open(), attempt.proof().open());
    boolean closes = after.proof().open().size() < attempt.proof().open().size();
    boolean isWanted =
        closes
            ? !offered.contains("valid")
                && !(candidate.usesLemma()
                    && offered.contains("simp")
                    && reached.contains(List.of()))
            : !made.isEmpty()
                && !reached.contains(judgments(made))
                && switch (candidate.demand()) {
                  case A_STEP -> true;
                  case A_NEW_FACT ->
                      trials.run("progress " + tactic, attempt, patience).isPresent();
                  case THE_GOAL_CLOSED -> false;
                };
    if (isWanted && offered.add(tactic)) {
      reached.add(judgments(made));
      String effect = closes ? CLOSES : effect(candidate.purpose(), made, after);
      offers.accept(
          new OfferedStep(
              tactic, Words.shortened(effect, LONGEST_EFFECT), insertion.of(tactic, after)));
    }
  }

  private static List<Judgment> judgments(List<Proof.Goal> goals) {
    return goals.stream().map(Proof.Goal::judgment).toList();
  }

  private String effect(String purpose, List<Proof.Goal> made, ProofAttempt after) {
    if (made.size() > 1) {
      String count =
          Words.count(made.size(), CaseLines.of(made, after.proof()).isEmpty() ? "goal" : "case");
      return purpose.isEmpty() ? "leaves " + count : purpose + "; " + count + " left";
    }
    if (!purpose.isEmpty()) {
      return purpose;
    }
    ShownGoal shown =
        ShownGoal.of(
            ShownGoal.reading(new GoalText(state, TextStyle.PLAIN), after),
            after,
            made.get(0),
            attempt.proof().open().get(0));
    if (shown.conclusion().novelty() != GoalRow.Novelty.SAME) {
      return "leaves " + shown.conclusion().text() + " to prove";
    }
    String added =
        Stream.concat(shown.atoms().stream(), shown.formulas().stream())
            .filter(row -> row.novelty() != GoalRow.Novelty.SAME)
            .map(GoalRow::text)
            .collect(Collectors.joining(", "));
    return added.isEmpty() ? "adds a new fact" : "adds " + added;
  }
}
