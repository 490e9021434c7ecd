package org.inkhorn.workspace;

import java.util.Optional;
import org.inkhorn.kernel.Refusal;
import org.inkhorn.syntax.Place;
import org.inkhorn.tactic.Outcome;
import org.jspecify.annotations.Nullable;

/** The kernel refused a step, or {@code auto} gave no answer. Nothing has changed. */
@SuppressWarnings("serial") // Never serialised.
public final class FailedStep extends RuntimeException {
  private final Place place;
  private final State state;
  private final Outcome.@Nullable NoAnswer noAnswer;

  FailedStep(Place place, State state, Refusal refusal) {
    super(place + ": " + refusal.getMessage(), refusal, false, false);
    this.place = place;
    this.state = state;
    this.noAnswer = null;
  }

  FailedStep(Place place, State state, Outcome.NoAnswer noAnswer) {
    super(place + ": " + noAnswer.reason(), null, false, false);
    this.place = place;
    this.state = state;
    this.noAnswer = noAnswer;
  }

  public Place place() {
    return place;
  }

  /** The state in which the step was tried. */
  public State state() {
    return state;
  }

  public Optional<Refusal> refusal() {
    return Optional.ofNullable((Refusal) getCause());
  }

  public Optional<Outcome.NoAnswer> noAnswer() {
    return Optional.ofNullable(noAnswer);
  }

  /** Whether the step may be right after all. */
  public boolean isUndecided() {
    return refusal().map(Refusal::undecided).orElse(true);
  }
}
