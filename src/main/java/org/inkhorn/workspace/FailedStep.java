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
  private final String lead;
  private final Outcome.@Nullable NoAnswer noAnswer;

  /** {@code lead} is empty, or names the part of a longer tactic that was refused. */
  FailedStep(Place place, State state, String lead, Refusal refusal) {
    super(place + ": " + refusal.getMessage(), refusal, false, false);
    this.place = place;
    this.state = state;
    this.noAnswer = null;
    this.lead = lead;
  }

  FailedStep(Place place, State state, Outcome.NoAnswer noAnswer) {
    super(place + ": " + noAnswer.reason(), null, false, false);
    this.place = place;
    this.state = state;
    this.noAnswer = noAnswer;
    this.lead = "";
  }

  public Place place() {
    return place;
  }

  /** The state in which the step was tried. */
  public State state() {
    return state;
  }

  /** What to say before the refusal. */
  public String lead() {
    return lead;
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
