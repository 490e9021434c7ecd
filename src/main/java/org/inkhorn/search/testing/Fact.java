package org.inkhorn.search.testing;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Term;
import org.inkhorn.search.plan.Finding;

/** A ground atom that was derived, with what is needed to say how. */
final class Fact {
  final CompiledClause routine;
  final List<Term> arguments;
  final Term[] slots;
  final Fact[] premises;

  Fact(CompiledClause routine, List<Term> arguments, Term[] slots, Fact[] premises) {
    this.routine = routine;
    this.arguments = arguments;
    this.slots = slots;
    this.premises = premises;
  }

  /** For the fact of a claim: the counterexample that it stands for. */
  Finding.Refuted asRefutation(String technique) {
    List<Finding.Use> uses = new ArrayList<>();
    Set<Atom> seen = new HashSet<>();
    for (Fact premise : premises) {
      premise.collect(seen, uses);
    }
    return new Finding.Refuted(uses, routine.values(slots), technique);
  }

  private void collect(Set<Atom> seen, List<Finding.Use> uses) {
    Clause clause = routine.clause;
    Atom atom = new Atom(clause.head().predicate(), arguments);
    if (seen.contains(atom)) {
      return;
    }
    for (Fact premise : premises) {
      premise.collect(seen, uses);
    }
    if (seen.add(atom)) {
      uses.add(new Finding.Use(atom.predicate(), clause.label(), routine.values(slots)));
    }
  }
}
