package org.inkhorn.search.phase;

import java.util.List;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/**
 * Tells apart the premises that say nothing. Compilers give the entry of each procedure a predicate
 * that holds of everything, and a clause with one other premise is still a step of a run.
 */
final class Premises {
  private Premises() {}

  /** Whether its only clause is a fact about any arguments. */
  static boolean isTrivial(Predicate predicate) {
    if (predicate.clauses().size() != 1) {
      return false;
    }
    Clause only = predicate.clauses().get(0);
    return only.body().isEmpty()
        && only.constraint().equals(Terms.TRUE)
        && only.head().arguments().stream().filter(Var.class::isInstance).distinct().count()
            == predicate.arity();
  }

  /** The premises that are not trivial. */
  static List<Atom> proper(Clause clause) {
    return clause.body().stream().filter(atom -> !isTrivial(atom.predicate())).toList();
  }
}
