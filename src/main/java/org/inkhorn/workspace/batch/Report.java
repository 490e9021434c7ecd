package org.inkhorn.workspace.batch;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.inkhorn.source.Source;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.workspace.interpreter.ScriptError;
import org.inkhorn.workspace.state.Result;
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
 * @param source its text, if it could be read
 * @param errors the commands that failed, in order
 * @param failure the chief reason why the work is not whole: the first error that rejects the file,
 *     or else what ended the work early, or else the first error
 */
public record Report(
    String file,
    State state,
    Map<String, Outcome.NoAnswer> noAnswers,
    @Nullable Source source,
    List<ScriptError> errors,
    @Nullable Throwable failure,
    Duration time) {
  /** For work in which no command failed. */
  public Report(
      String file,
      State state,
      Map<String, Outcome.NoAnswer> noAnswers,
      @Nullable Throwable failure,
      Duration time) {
    this(file, state, noAnswers, null, List.of(), failure, time);
  }

  /** Whether the input was bad, or had a step that is wrong. */
  public boolean isRejected() {
    return failure != null && ScriptError.rejects(failure);
  }

  public List<GoalStatus> standings() {
    return GoalStatus.of(state).stream().map(this::explained).toList();
  }

  private GoalStatus explained(GoalStatus standing) {
    for (ScriptError error : errors) {
      if (error.claims().contains(standing.name()) && standing.verdict() == Verdict.UNKNOWN) {
        return new GoalStatus(
            standing.name(),
            Verdict.UNKNOWN,
            Optional.empty(),
            "its proof failed" + error.place().map(place -> " at line " + place.line()).orElse(""));
      }
    }
    for (String lemma : admitted(standing)) {
      if (errors.stream().anyMatch(error -> error.claims().contains(lemma))) {
        return new GoalStatus(
            standing.name(),
            Verdict.UNKNOWN,
            Optional.empty(),
            "it rests on " + lemma + ", whose proof failed");
      }
    }
    Outcome.NoAnswer noAnswer = noAnswers.get(standing.name());
    return noAnswer == null || standing.result().isPresent()
        ? standing
        : new GoalStatus(standing.name(), standing.verdict(), standing.result(), noAnswer.reason());
  }

  /** The claims, closed by {@code sorry}, on which a goal's proof rests. */
  private List<String> admitted(GoalStatus standing) {
    return standing.result().orElse(null) instanceof Result.Established established
        ? established.theorem().sorries().stream().map(state::nameOf).toList()
        : List.of();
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

  /** The partial functions that the proved claims call. */
  public List<String> whenever() {
    return standings().stream().flatMap(s -> s.whenever(state).stream()).distinct().toList();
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
