package org.inkhorn.search.testing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.testing.resolution.FlatClause;

/**
 * A claim as a test sees it: premises to generate instances from, and a conclusion to decide at
 * each. A claim that concludes ⊥ has no instance at all if it is true. So one of its premises is
 * read as a negated conclusion: the last condition, or an atom if it has no condition.
 *
 * @param variables those that an instance gives values to
 * @param negated whether the claim says that the conclusion has no solution
 */
record Property(
    List<Var> variables,
    List<Atom> atoms,
    Term constraint,
    FlatClause conclusion,
    boolean negated) {

  /** The readings of the claim, the most natural first. */
  static List<Property> of(Claim claim) {
    Head head = claim.head();
    List<Var> variables = List.copyOf(claim.variables());
    List<Term> conditions = new ArrayList<>(Terms.conjuncts(claim.constraint()));
    conditions.remove(Terms.TRUE);
    if (!head.isBottom() || (conditions.isEmpty() && claim.atoms().isEmpty())) {
      FlatClause conclusion = FlatClause.query(variables, head.atoms(), head.constraint());
      return List.of(new Property(variables, claim.atoms(), claim.constraint(), conclusion, false));
    }
    if (!conditions.isEmpty()) {
      Term last = conditions.remove(conditions.size() - 1);
      FlatClause conclusion = FlatClause.query(variables, List.of(), last);
      return List.of(
          new Property(variables, claim.atoms(), Terms.and(conditions), conclusion, true));
    }
    List<Property> readings = new ArrayList<>();
    for (int i = claim.atoms().size() - 1; i >= 0; i--) {
      List<Atom> others = new ArrayList<>(claim.atoms());
      Atom denied = others.remove(i);
      Set<Var> shared = new LinkedHashSet<>(variables);
      if (!others.isEmpty()) {
        shared.retainAll(Terms.variables(Atom.argumentsOf(others)));
      }
      FlatClause conclusion = FlatClause.query(shared, List.of(denied), Terms.TRUE);
      readings.add(new Property(List.copyOf(shared), others, Terms.TRUE, conclusion, true));
    }
    return readings;
  }

  FlatClause premises() {
    return FlatClause.query(variables, atoms, constraint);
  }

  /** Equal for properties whose premises and variables differ only in their names. */
  List<Object> premisesKey() {
    Map<Var, Term> renaming = new HashMap<>();
    variables.forEach(old -> renaming.put(old, new Var("v" + renaming.size(), old.sort())));
    return List.of(
        Terms.substitute(variables, renaming),
        atoms.stream().map(atom -> atom.substitute(renaming)).toList(),
        Terms.substitute(constraint, renaming));
  }
}
