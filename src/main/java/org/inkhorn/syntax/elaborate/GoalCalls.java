package org.inkhorn.syntax.elaborate;

import java.util.List;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;

/** Gives a meaning to the calls in a term that a tactic takes. */
@FunctionalInterface
public interface GoalCalls {
  /** For a term in which no call may stand. */
  GoalCalls NONE =
      (function, inputs) -> {
        throw new IllFormed("a call cannot stand here; write its value");
      };

  /** The term of the goal that stands for the call. Throws {@link IllFormed} if there is none. */
  Term result(Predicate function, List<Term> inputs);
}
