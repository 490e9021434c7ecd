package org.inkhorn.logic;

import java.util.List;
import java.util.Set;

/** {@code head :- body, constraint}, for all values of its variables. */
public record Clause(String label, Atom head, List<Atom> body, Term constraint) {
  public Clause {
    body = List.copyOf(body);
    Terms.requireFormula(constraint);
    Terms.requireOneSortEach(variables(head, body, constraint));
  }

  /** In order of first occurrence in the head, the body and the constraint. */
  public Set<Var> variables() {
    return variables(head, body, constraint);
  }

  private static Set<Var> variables(Atom head, List<Atom> body, Term constraint) {
    Set<Var> found = Terms.variables(head.arguments());
    found.addAll(Terms.variables(Atom.argumentsOf(body)));
    Terms.collectVariables(constraint, found);
    return found;
  }
}
