package org.inkhorn.tactic;

import org.inkhorn.kernel.Step;

/**
 * A step that a bare {@code apply} or {@code fold} could have taken in place of the one it took.
 */
public record OtherInstance(Step step, Use use) {
  /** What the step does for the head, best first. */
  public enum Use {
    CLOSES_GOAL,
    GIVES_HEAD_ATOM,
    ADDS_FACT
  }
}
