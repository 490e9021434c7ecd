package org.inkhorn.logic;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An inductive predicate: the least relation closed under its clauses. It is equal only to itself
 * and is defined once, so no later declaration can falsify a theorem about it.
 */
public final class Predicate {
  private final String name;
  private final List<Sort> sorts;
  private @Nullable List<Clause> clauses;

  public Predicate(String name, List<Sort> sorts) {
    this.name = name;
    this.sorts = List.copyOf(sorts);
  }

  /** Gives all the clauses. Their labels differ. */
  public void define(List<Clause> all) {
    if (clauses != null) {
      throw new IllFormed("all the clauses of " + name + " must stand in its declaration");
    }
    Set<String> labels = new HashSet<>();
    for (Clause clause : all) {
      if (!clause.head().predicate().equals(this)) {
        throw new IllFormed("the clause " + clause.label() + " must conclude " + name);
      }
      if (!labels.add(clause.label())) {
        throw new IllFormed(name + " has two clauses labelled " + clause.label());
      }
    }
    clauses = List.copyOf(all);
  }

  public String name() {
    return name;
  }

  public List<Sort> sorts() {
    return sorts;
  }

  public int arity() {
    return sorts.size();
  }

  public List<Clause> clauses() {
    if (clauses == null) {
      throw new IllFormed(name + " is not defined yet");
    }
    return clauses;
  }

  public Atom of(Term... arguments) {
    return new Atom(this, List.of(arguments));
  }

  /** The predicates in the bodies of the clauses. */
  public Set<Predicate> callees() {
    Set<Predicate> callees = new LinkedHashSet<>();
    clauses().forEach(clause -> clause.body().forEach(atom -> callees.add(atom.predicate())));
    return callees;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  /** From the name, so that hash order is the same in every run. */
  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
