package org.inkhorn.frontend;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Var;
import org.inkhorn.logic.collections.Graphs;

/** Walks through all the parts of a term or a sort. */
public final class Walks {
  private Walks() {}

  /** The sort, and those of all that its values hold. */
  public static Set<Sort> sortsWithin(Sort sort) {
    Set<Sort> found = new HashSet<>();
    Graphs.components(List.of(sort), Walks::held).forEach(found::addAll);
    return found;
  }

  private static List<Sort> held(Sort sort) {
    return sort instanceof Sort.Data data
        ? data.constructors().stream().flatMap(c -> c.fieldSorts().stream()).toList()
        : Sort.argumentsOf(sort);
  }

  /**
   * Changes each variable and constant, from left to right. Unlike substitution it renames bound
   * variables too, so the change must give a variable for each of those.
   */
  public static Term replaceLeaves(Term term, UnaryOperator<Term> change) {
    if (term instanceof Term.Quantified q) {
      List<Var> bound = q.variables().stream().map(v -> (Var) change.apply(v)).toList();
      return new Term.Quantified(q.universal(), bound, replaceLeaves(q.body(), change));
    }
    return term instanceof App app && !app.arguments().isEmpty()
        ? app.map(argument -> replaceLeaves(argument, change))
        : change.apply(term);
  }
}
