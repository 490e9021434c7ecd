package org.inkhorn.search.testing;

import java.util.ArrayList;
import java.util.List;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.search.plan.Job;

/** The numbers that a problem mentions. */
public final class Constants {
  private Constants() {}

  /** Those in the goal and the clauses beneath it, without repeats, in order of occurrence. */
  public static List<Term> of(Job job) {
    Claim goal = job.goalAsClaim();
    List<Term> terms = new ArrayList<>(Atom.argumentsOf(goal.atoms()));
    terms.add(goal.constraint());
    for (Predicate predicate : job.predicates()) {
      for (Clause clause : predicate.clauses()) {
        terms.addAll(clause.head().arguments());
        terms.addAll(Atom.argumentsOf(clause.body()));
        terms.add(clause.constraint());
      }
    }
    return Terms.subterms(terms).filter(Term.Num.class::isInstance).distinct().toList();
  }
}
