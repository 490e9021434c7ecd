package org.inkhorn.syntax.elaborate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Instantiation;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.collections.Graphs;
import org.inkhorn.source.InputError;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.syntax.scope.Scope;
import org.inkhorn.syntax.scope.ScopedSpelling;
import org.jspecify.annotations.Nullable;

/**
 * Checks the clauses of predicates that are declared together, so that each instance needs only
 * finitely many others. Sorts flow from a clause's type variables into those of the predicates that
 * it uses, and no cycle of that flow may wrap a sort in a larger one.
 */
public final class PolymorphicGroup {
  private record Slot(Predicate predicate, Sort variable) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Slot s
          && predicate.equals(s.predicate)
          && variable.equals(s.variable);
    }

    @Override
    public int hashCode() {
      return predicate.hashCode() * 31 + variable.hashCode();
    }
  }

  private record Growth(Slot from, Slot to, Sort sort, Function<String, InputError> error) {}

  private final Map<Slot, List<Slot>> flow = new HashMap<>();
  private final List<Growth> growths = new ArrayList<>();

  /** {@code error} puts a problem at the place of the clause. */
  public void add(Clause clause, Function<String, InputError> error) {
    Predicate owner = clause.head().predicate();
    Claim whole = new Claim("", clause.body(), clause.constraint(), Head.of(clause.head()));
    for (Sort variable : Instantiation.variables(whole)) {
      if (!owner.typeArguments().contains(variable)) {
        throw error.apply(
            "the type variable "
                + Spelling.name(((Sort.Opaque) variable).name())
                + " is not among the types of "
                + Spelling.name(owner.name()));
      }
    }
    for (Atom atom : clause.body()) {
      Predicate used = atom.predicate();
      for (int i = 0; i < used.typeArguments().size(); i++) {
        Sort sort = used.typeArguments().get(i);
        Slot to = new Slot(used.general(), used.general().typeArguments().get(i));
        for (Sort variable : Instantiation.variables(List.of(sort))) {
          Slot from = new Slot(owner, variable);
          flow.computeIfAbsent(from, unused -> new ArrayList<>()).add(to);
          if (!sort.equals(variable)) {
            growths.add(new Growth(from, to, sort, error));
          }
        }
      }
    }
  }

  /** To be called when all the clauses have been added. */
  public void requireFinitelyManyInstances(Scope scope) {
    ScopedSpelling names = new ScopedSpelling(scope, false);
    for (Growth growth : growths) {
      if (Graphs.components(List.of(growth.to()), slot -> flow.getOrDefault(slot, List.of()))
          .stream()
          .anyMatch(reached -> reached.contains(growth.from()))) {
        throw growth
            .error()
            .apply(
                "this recursion uses "
                    + Spelling.name(growth.to().predicate().name())
                    + " with "
                    + names.sort(growth.sort())
                    + " for "
                    + names.sort(growth.to().variable())
                    + ", so it would need endless copies, at ever larger types");
      }
    }
  }
}
