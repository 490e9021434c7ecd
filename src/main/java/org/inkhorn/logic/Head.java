package org.inkhorn.logic;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * What a claim concludes: {@code exists witnesses. atoms ∧ constraint}. ⊥ and a single atom are its
 * simplest forms.
 */
public record Head(List<Var> witnesses, List<Atom> atoms, Term constraint) {
  public static final Head BOTTOM = new Head(List.of(), List.of(), Terms.FALSE);

  public Head {
    witnesses = List.copyOf(new LinkedHashSet<>(witnesses));
    atoms = List.copyOf(atoms);
    Terms.requireFormula(constraint);
  }

  public static Head of(Atom atom) {
    return new Head(List.of(), List.of(atom), Terms.TRUE);
  }

  public boolean isBottom() {
    return atoms.isEmpty() && constraint.equals(Terms.FALSE);
  }

  /** The free variables. */
  public Set<Var> variables() {
    Set<Var> found = Terms.variables(Atom.argumentsOf(atoms));
    Terms.collectVariables(constraint, found);
    witnesses.forEach(found::remove);
    return found;
  }
}
