package org.inkhorn.tactic.builtin;

import java.util.function.Function;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.Usage;

/**
 * A row of the table of tactics.
 *
 * @param action reads the arguments to their end, and then acts on the first open goal
 */
public record Tactic(Usage usage, Function<TacticCall, Outcome> action) {
  public Tactic {
    if (usage.arguments() == Usage.Argument.HYPOTHESIS) {
      Function<TacticCall, Outcome> onOneLemma = action;
      action = call -> PartChoice.run(call, onOneLemma);
    }
  }
}
