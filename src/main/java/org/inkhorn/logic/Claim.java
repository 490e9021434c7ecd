package org.inkhorn.logic;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** {@code atoms, constraint ==> head}, for all values of its free variables. */
public record Claim(String name, List<Atom> atoms, Term constraint, Head head) {
  public Claim {
    atoms = List.copyOf(atoms);
    Terms.requireFormula(constraint);
    Set<Var> all = variables(atoms, constraint, head);
    for (Var witness : head.witnesses()) {
      if (!all.add(witness)) {
        throw new IllFormed(witness.name() + " is bound by exists and also occurs outside it");
      }
    }
    Terms.requireOneSortEach(all);
  }

  /**
   * {@code atoms, condition ==> conclusion}, which is held as {@code atoms, condition, ¬conclusion
   * ==> ⊥}.
   */
  public static Claim implying(String name, List<Atom> atoms, Term condition, Term conclusion) {
    return new Claim(name, atoms, Terms.and(condition, Terms.not(conclusion)), Head.BOTTOM);
  }

  public Claim named(String other) {
    return new Claim(other, atoms, constraint, head);
  }

  /** The atoms and the constraint, as the one clause of a new predicate without arguments. */
  public Clause asQuery() {
    return new Clause(name, new Predicate(name, List.of()).of(), atoms, constraint);
  }

  /** The free variables, in order of first occurrence. */
  public Set<Var> variables() {
    return variables(atoms, constraint, head);
  }

  /** The predicates that the claim mentions. */
  public Set<Predicate> predicates() {
    Set<Predicate> found = new LinkedHashSet<>();
    atoms.forEach(atom -> found.add(atom.predicate()));
    head.atoms().forEach(atom -> found.add(atom.predicate()));
    return found;
  }

  private static Set<Var> variables(List<Atom> atoms, Term constraint, Head head) {
    Set<Var> found = Terms.variables(Atom.argumentsOf(atoms));
    Terms.collectVariables(constraint, found);
    found.addAll(head.variables());
    return found;
  }
}
