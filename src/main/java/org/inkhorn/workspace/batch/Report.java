package org.inkhorn.workspace.batch;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.inkhorn.source.InputError;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.workspace.state.FailedStep;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.state.Termination;
import org.inkhorn.workspace.verdict.GoalStatus;
import org.inkhorn.workspace.verdict.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * What became of one file.
 *
 * @param state the last one reached
 * @param noAnswers what the search said of the claims that it left open, by name
 * @param failure what ended the work early, if anything did
 */
public record Report(
    String file,
    State state,
    Map<String, Outcome.NoAnswer> noAnswers,
    @Nullable Throwable failure,
    Duration time) {
  /** Whether the input was bad, or had a step that is wrong. */
  public boolean isRejected() {
    return failure instanceof InputError
        || (failure instanceof FailedStep step && !step.isUndecided());
  }

  public List<GoalStatus> standings() {
    return GoalStatus.of(state).stream().map(this::explained).toList();
  }

  private GoalStatus explained(GoalStatus standing) {
    Outcome.NoAnswer noAnswer = noAnswers.get(standing.name());
    return noAnswer == null || standing.result().isPresent()
        ? standing
        : new GoalStatus(standing.name(), standing.verdict(), standing.result(), noAnswer.reason());
  }

  /** Proved only if the file was read to its end, has a goal, and every goal is proved. */
  public Verdict verdict() {
    List<GoalStatus> standings = GoalStatus.of(state);
    Verdict atBest = failure != null || standings.isEmpty() ? Verdict.UNKNOWN : Verdict.PROVED;
    return isRejected()
        ? Verdict.UNKNOWN
        : standings.stream().map(GoalStatus::verdict).reduce(atBest, Verdict::and);
  }

  /** The assumptions that the proofs rest on. */
  public List<String> assumptions() {
    return standings().stream()
        .flatMap(standing -> standing.assumptions().stream())
        .distinct()
        .toList();
  }

  /** Whether the verdict is proved, but only if some function terminates. */
  public boolean assumesTermination() {
    return verdict() == Verdict.PROVED && assumptions().stream().anyMatch(Termination::isAssumedBy);
  }

  /** What the search used to reach the verdict. */
  public List<String> techniques() {
    Verdict verdict = verdict();
    return standings().stream()
        .filter(standing -> standing.verdict() == verdict)
        .flatMap(standing -> standing.techniques().stream())
        .distinct()
        .toList();
  }
}
