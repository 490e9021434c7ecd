package org.inkhorn.workspace;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.inkhorn.syntax.InputError;
import org.inkhorn.tactic.Outcome;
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

  public List<Standing> standings() {
    return Standing.of(state).stream().map(this::explained).toList();
  }

  private Standing explained(Standing standing) {
    Outcome.NoAnswer noAnswer = noAnswers.get(standing.name());
    return noAnswer == null || standing.result().isPresent()
        ? standing
        : new Standing(standing.name(), standing.verdict(), standing.result(), noAnswer.reason());
  }

  /** Proved only if the file was read to its end, has a goal, and every goal is proved. */
  public Verdict verdict() {
    List<Standing> standings = Standing.of(state);
    Verdict atBest = failure != null || standings.isEmpty() ? Verdict.UNKNOWN : Verdict.PROVED;
    return isRejected()
        ? Verdict.UNKNOWN
        : standings.stream().map(Standing::verdict).reduce(atBest, Verdict::and);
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
