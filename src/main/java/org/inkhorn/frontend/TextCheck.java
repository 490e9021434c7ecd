package org.inkhorn.frontend;

import java.util.Optional;
import org.inkhorn.kernel.Refutation;

/**
 * Checks a verdict on a goal against the text that the goal was translated from. Each answer says
 * how the text disagrees, and is empty if it agrees or that cannot be told.
 */
public interface TextCheck {
  /** For a language that has no interpreter. */
  TextCheck NONE = new TextCheck() {};

  /** Asked when the claim is proved without assumptions. */
  default Optional<String> againstProof() {
    return Optional.empty();
  }

  default Optional<String> against(Refutation refutation) {
    return Optional.empty();
  }
}
