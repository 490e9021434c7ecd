package org.inkhorn.tactic;

import org.inkhorn.syntax.parse.CommandReader;

/** A row of the table of tactics. */
public record Tactic(Usage usage, Action action) {
  /** Reads the arguments to their end, then acts on an attempt that has an open goal. */
  public interface Action {
    Outcome run(CommandReader arguments, ProofAttempt attempt, TacticContext context);
  }
}
