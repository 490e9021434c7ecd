package org.inkhorn.tactic.backward;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Term;

/**
 * A clause, lemma or hypothesis that is to be used backwards.
 *
 * @param step the forward step that uses it, given the {@code to} and the {@code with}
 */
public record BackwardRule(
    Hypothesis statement, BiFunction<List<String>, Map<String, Term>, Step> step) {
  public static BackwardRule of(Clause clause) {
    return new BackwardRule(
        Hypothesis.of(clause),
        (to, with) -> new Step.Fold(clause.head().predicate(), clause.label(), to, with));
  }

  public static BackwardRule of(Hypothesis statement) {
    return new BackwardRule(statement, (to, with) -> new Step.Apply(statement.name(), to, with));
  }
}
