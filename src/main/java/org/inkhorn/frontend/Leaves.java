package org.inkhorn.frontend;

import java.util.List;
import java.util.function.UnaryOperator;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Var;

/** Rewrites the leaves of a term. */
public final class Leaves {
  private Leaves() {}

  /**
   * Changes each variable and constant, from left to right. Unlike substitution it renames bound
   * variables too, so the change must give a variable for each of those.
   */
  public static Term replace(Term term, UnaryOperator<Term> change) {
    if (term instanceof Term.Quantified q) {
      List<Var> bound = q.variables().stream().map(v -> (Var) change.apply(v)).toList();
      return new Term.Quantified(q.universal(), bound, replace(q.body(), change));
    }
    return term instanceof App app && !app.arguments().isEmpty()
        ? app.map(argument -> replace(argument, change))
        : change.apply(term);
  }
}
