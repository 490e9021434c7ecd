package org.inkhorn.tactic.equational;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/**
 * Names the fields of a constructor after the first pattern for it in the user's own clauses. The
 * predicates are searched breadth first: those that the goal applies to the term, then its others,
 * then those that they call. A pattern that names every field goes before one that does not.
 */
final class FieldNames {
  private final List<Predicate> predicates = new ArrayList<>();

  FieldNames(Judgment goal, Term subject) {
    List<Atom> atoms = new ArrayList<>(goal.atoms().stream().map(Premise::atom).toList());
    atoms.addAll(goal.head().atoms());
    atoms.sort(Comparator.comparing(atom -> !atom.arguments().contains(subject)));
    Set<Predicate> seen = new HashSet<>();
    atoms.stream().map(Atom::predicate).filter(seen::add).forEach(predicates::add);
    for (int i = 0; i < predicates.size(); i++) {
      predicates.get(i).callees().stream().filter(seen::add).forEach(predicates::add);
    }
    predicates.removeIf(Domain::is);
  }

  /** Empty if no pattern has a variable of the user's there. */
  Optional<String> of(Symbol.Constructor constructor, int field) {
    return predicates.stream()
        .flatMap(predicate -> predicate.clauses().stream())
        .flatMap(clause -> Terms.subterms(clause.head().arguments()))
        .filter(pattern -> isBuiltBy(pattern, constructor))
        .map(Terms::arguments)
        .sorted(Comparator.comparing(fields -> !fields.stream().allMatch(FieldNames::isNamed)))
        .map(fields -> fields.get(field))
        .filter(FieldNames::isNamed)
        .map(variable -> ((Var) variable).name())
        .findFirst();
  }

  /** A wildcard and the result of a call have generated names. */
  private static boolean isNamed(Term field) {
    return field instanceof Var variable && !variable.name().matches("_.*|r\\d+");
  }

  private static boolean isBuiltBy(Term pattern, Symbol.Constructor constructor) {
    Symbol.Constructor found = Terms.constructor(pattern);
    return found != null
        && found.index() == constructor.index()
        && found.sort().datatype().equals(constructor.sort().datatype());
  }
}
