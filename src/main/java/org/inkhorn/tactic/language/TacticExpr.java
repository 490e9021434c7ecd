package org.inkhorn.tactic.language;

import java.util.List;
import org.inkhorn.syntax.parse.Token;

/** A tactic as written. What it leaves of a goal are its subgoals, in order. */
sealed interface TacticExpr {
  /** A built-in or defined tactic, or a parameter that stands for one. */
  record Call(Token name, List<Token> arguments) implements TacticExpr {}

  /** Each part runs on every subgoal of the one before. */
  record Sequence(List<TacticExpr> parts) implements TacticExpr {}

  /** The first alternative that does not fail. */
  record First(List<TacticExpr> alternatives) implements TacticExpr {}

  /** The body, then again on its subgoals, for at most {@code rounds} along a branch. */
  record Repeat(Token word, int rounds, TacticExpr body) implements TacticExpr {}

  /** The body, with the name standing for the first choice at which it does not fail. */
  record Pick(Token name, List<Token> source, TacticExpr body) implements TacticExpr {}

  /** The body, if it tells something new. */
  record Progress(Token word, TacticExpr body) implements TacticExpr {}

  /** The body, if it leaves at most one goal. */
  record Single(Token word, TacticExpr body) implements TacticExpr {}

  /** Does nothing. */
  record Skip() implements TacticExpr {}

  /** Always fails. */
  record Fail(Token word, String message) implements TacticExpr {}
}
