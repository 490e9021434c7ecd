package org.inkhorn.tactic.builtin;

import java.util.List;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.syntax.elaborate.Scope;
import org.inkhorn.syntax.elaborate.StepParts;
import org.inkhorn.syntax.parse.CommandReader;
import org.inkhorn.tactic.AtomNames;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.tactic.TacticContext;
import org.jspecify.annotations.Nullable;

/**
 * One use of a built-in tactic, with what most tactics need to read their arguments and take a
 * step.
 *
 * @param arguments a cursor just after the tactic's name
 * @param attempt it has an open goal
 */
public record TacticCall(CommandReader arguments, ProofAttempt attempt, TacticContext context) {
  Judgment goal() {
    return attempt.goal();
  }

  Scope scope() {
    return context.scope();
  }

  /** Reads the name of an atom of the goal, or a pattern that fits just one. */
  String atom() {
    return attempt.names().one(arguments, goal(), scope());
  }

  /** Reads a term over the goal's variables, of any sort if none is given. */
  Term term(@Nullable Sort sort) {
    return StepParts.term(arguments, scope(), goal().variables(), sort);
  }

  /**
   * Takes one step of the kernel, and names its new atoms if the line ends with {@code as}. It
   * leaves the cursor where it is, since a step that is refused may be completed and taken again.
   */
  Outcome take(Step step) {
    CommandReader rest = arguments.copy();
    List<String> given = AtomNames.given(rest, scope());
    rest.end();
    Proof proof = attempt.proof().step(step, context.lemmas(), context.provers().solver());
    AtomNames names = attempt.names();
    if (!given.isEmpty()) {
      int most = 0;
      for (Proof.Goal subgoal :
          proof.open().subList(0, proof.open().size() - attempt.proof().open().size() + 1)) {
        List<String> added = AtomNames.added(attempt.goal(), subgoal.judgment());
        names = names.naming(subgoal.judgment(), added, given);
        most = Math.max(most, added.size());
      }
      if (most < given.size()) {
        throw arguments
            .peek()
            .error(
                "there are more names than new atoms: this step adds "
                    + (most == 0 ? "none" : "at most " + most));
      }
    }
    return new Outcome(attempt.with(proof).with(names), new Outcome.AsWritten());
  }
}
