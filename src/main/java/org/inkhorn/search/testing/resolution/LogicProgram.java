package org.inkhorn.search.testing.resolution;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.collections.Graphs;
import org.inkhorn.search.plan.Budget;

/** What holds of the predicates under every interpretation, worked out when first needed. */
public final class LogicProgram {
  final ArgumentBounds bounds;
  private final Map<Predicate, List<FlatClause>> clauses = new HashMap<>();
  private final Set<Predicate> open = new HashSet<>();

  public LogicProgram(Budget budget) {
    bounds = new ArgumentBounds(budget);
  }

  List<FlatClause> clauses(Predicate predicate) {
    if (!clauses.containsKey(predicate)) {
      Graphs.components(List.of(predicate), Predicate::callees).stream()
          .filter(group -> !clauses.containsKey(group.get(0)))
          .forEach(this::add);
    }
    return Objects.requireNonNull(clauses.get(predicate));
  }

  /** Whether the meaning of the atoms and the formula may depend on an {@link Interpretation}. */
  public boolean mayBeOpen(List<Atom> atoms, Term formula) {
    atoms.forEach(atom -> clauses(atom.predicate()));
    List<Term> terms = new ArrayList<>(Atom.argumentsOf(atoms));
    terms.add(formula);
    return atoms.stream().anyMatch(atom -> open.contains(atom.predicate()))
        || Terms.subterms(terms).anyMatch(Interpretation::mayBeOpen);
  }

  private void add(List<Predicate> group) {
    for (Predicate member : group) {
      clauses.put(
          member, member.clauses().stream().map(clause -> new FlatClause(clause, group)).toList());
    }
    if (group.stream().flatMap(member -> member.clauses().stream()).anyMatch(this::isOpen)) {
      open.addAll(group);
    }
  }

  private boolean isOpen(Clause clause) {
    List<Atom> atoms = new ArrayList<>(clause.body());
    atoms.add(clause.head());
    return mayBeOpen(atoms, clause.constraint());
  }
}
