package org.inkhorn.search.conjecture;

import java.util.HashSet;
import java.util.Set;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Var;
import org.inkhorn.search.plan.Parameters;

/** Makes the variables of one lemma shape, each with a name of its own. */
final class Variables {
  private final Set<String> taken = new HashSet<>();

  static String stem(Sort sort) {
    if (sort instanceof Sort.Data) {
      return "t";
    }
    return sort.isNumeric() ? "n" : "x";
  }

  Var like(Term term) {
    Var fresh = (term instanceof Var v ? v : new Var(stem(term.sort()), term.sort())).fresh(taken);
    taken.add(fresh.name());
    return fresh;
  }

  Var of(Sort sort) {
    return like(new Var(stem(sort), sort));
  }

  /** The predicate applied to new variables, named as in its clauses. */
  Atom atom(Predicate predicate) {
    return Parameters.generalAtom(predicate).map(this::like);
  }

  /** The constructor applied to new variables. */
  App built(Symbol.Constructor constructor) {
    return new App(constructor, constructor.fieldSorts().stream().map(this::of).toList());
  }
}
