package org.inkhorn.tactic.equational;

import java.util.List;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.tactic.FunctionFacts;

/** An atom of a function, by its name in the goal or in a hypothesis, with normal arguments. */
record Call(String name, Atom atom) {
  Predicate function() {
    return atom.predicate();
  }

  List<Term> inputs() {
    return FunctionFacts.inputs(atom);
  }

  Term result() {
    return FunctionFacts.result(atom);
  }

  boolean isOf(Predicate function, List<Term> inputs) {
    return function().equals(function) && SolvedEquations.same(inputs(), inputs);
  }
}
