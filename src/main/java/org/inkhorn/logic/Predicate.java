package org.inkhorn.logic;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * An inductive predicate: the least relation closed under its clauses. It is equal only to itself
 * and is defined once, so no later declaration can falsify a theorem about it.
 *
 * <p>One with type variables in its sorts has an instance for each list of sorts for them. That is
 * a predicate like any other, with the same name, whose clauses are copied when first needed.
 */
public final class Predicate {
  private final String name;
  private final List<Sort> sorts;
  private final @Nullable Predicate general;
  private final List<Sort> typeArguments;
  private final InstanceTable<List<Sort>, Predicate> instances = new InstanceTable<>();
  private final Map<Disjunction.Shape, Predicate> disjunctions = new ConcurrentHashMap<>();
  private volatile @Nullable List<Clause> clauses;

  public Predicate(String name, List<Sort> sorts) {
    this.name = name;
    this.sorts = List.copyOf(sorts);
    this.general = null;
    this.typeArguments = Instantiation.variables(sorts);
  }

  private Predicate(Predicate general, List<Sort> typeArguments) {
    this.name = general.name;
    this.sorts =
        List.copyOf(Instantiation.of(general.typeArguments, typeArguments).sorts(general.sorts));
    this.general = general;
    this.typeArguments = typeArguments;
  }

  /** The predicate that this one is an instance of, or else itself. */
  public Predicate general() {
    return general == null ? this : general;
  }

  /** What this one has for the type variables of the general one: for that, the variables. */
  public List<Sort> typeArguments() {
    return typeArguments;
  }

  /** The one instance of the general predicate with these sorts for its type variables. */
  public Predicate at(List<Sort> arguments) {
    Predicate owner = general();
    return arguments.equals(owner.typeArguments)
        ? owner
        : owner
            .instances
            .at(arguments)
            .computeIfAbsent(List.copyOf(arguments), key -> new Predicate(owner, key));
  }

  /** Gives all the clauses. Their labels differ. */
  public void define(List<Clause> all) {
    if (clauses != null || general != null) {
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
    if (clauses == null && general != null) {
      Instantiation copy = Instantiation.of(general.typeArguments, typeArguments);
      clauses = general.clauses().stream().map(copy::clause).toList();
    }
    if (clauses == null) {
      throw new IllFormed(name + " is not defined yet");
    }
    return clauses;
  }

  /** Whether the clauses are there already, as they are not while its declaration is read. */
  boolean hasClausesYet() {
    return clauses != null;
  }

  /** The disjunctions whose first atom is of this predicate, by their shapes. */
  Map<Disjunction.Shape, Predicate> disjunctions() {
    return disjunctions;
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
