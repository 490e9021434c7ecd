package org.inkhorn.workspace.state;

import java.util.Optional;
import org.inkhorn.kernel.Refusal;
import org.inkhorn.source.Place;
import org.inkhorn.tactic.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * The kernel refused a step, {@code auto} gave no answer, or the text of an imported file
 * contradicts the verdict. Nothing has changed.
 */
@SuppressWarnings("serial") // Never serialised.
public final class FailedStep extends RuntimeException {
  private final Place place;
  private final State state;
  private final String lead;
  private final Outcome.@Nullable NoAnswer noAnswer;

  /** {@code lead} is empty, or names the part of a longer tactic that was refused. */
  public FailedStep(Place place, State state, String lead, Refusal refusal) {
    super(place + ": " + refusal.getMessage(), refusal, false, false);
    this.place = place;
    this.state = state;
    this.noAnswer = null;
    this.lead = lead;
  }

  public FailedStep(Place place, State state, Outcome.NoAnswer noAnswer) {
    super(place + ": " + noAnswer.reason(), null, false, false);
    this.place = place;
    this.state = state;
    this.noAnswer = noAnswer;
    this.lead = "";
  }

  FailedStep(Place place, State state, String fault) {
    super(place + ": " + fault, null, false, false);
    this.place = place;
    this.state = state;
    this.noAnswer = null;
    this.lead = fault;
  }

  public Place place() {
    return place;
  }

  /** The state in which the step was tried. */
  public State state() {
    return state;
  }

  /**
   * What to say before the refusal, or all there is to say if neither the kernel nor the search
   * failed.
   */
  public String lead() {
    return lead;
  }

  public Optional<Refusal> refusal() {
    return Optional.ofNullable((Refusal) getCause());
  }

  public Optional<Outcome.NoAnswer> noAnswer() {
    return Optional.ofNullable(noAnswer);
  }

  /** Whether the step was right for the clauses, but the text that they came from disagrees. */
  public boolean isMisreading() {
    return noAnswer == null && getCause() == null;
  }

  /** Whether the step may be right after all. */
  public boolean isUndecided() {
    return refusal().map(Refusal::undecided).orElse(true);
  }
}
