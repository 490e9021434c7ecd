package org.inkhorn.frontend.ocaml;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.inkhorn.logic.Graphs;
import org.jspecify.annotations.Nullable;

/** An OCaml type. Types without variables compare by structure. */
sealed interface Type {
  /** Unknown until unification links it, or for ever if it is generalised. */
  final class Variable implements Type {
    int level;
    @Nullable Type link;

    Variable(int level) {
      this.level = level;
    }
  }

  record Named(Family family, List<Type> arguments) implements Type {}

  static Type arrow(Type from, Type to) {
    return Family.ARROW.of(from, to);
  }

  static Type arrow(List<Type> from, Type to) {
    return from.isEmpty() ? to : arrow(from.get(0), arrow(from.subList(1, from.size()), to));
  }

  static Type tuple(List<Type> items) {
    return new Named(Family.tuple(items.size()), items);
  }

  default Type resolved() {
    Type type = this;
    while (type instanceof Variable variable && variable.link != null) {
      type = variable.link;
    }
    return type;
  }

  default boolean is(Family family) {
    return resolved() instanceof Named named && named.family().equals(family);
  }

  default Family family() {
    return ((Named) resolved()).family();
  }

  default List<Type> arguments() {
    return resolved() instanceof Named named ? named.arguments() : List.of();
  }

  /** The types of all the arguments that a function can be given. */
  default List<Type> parameters() {
    List<Type> parameters = new ArrayList<>();
    for (Type rest = this; rest.is(Family.ARROW); rest = rest.after(1)) {
      parameters.add(rest.arguments().get(0));
    }
    return parameters;
  }

  /** What a function gives for that many arguments. */
  default Type after(int count) {
    return count == 0 ? this : arguments().get(1).after(count - 1);
  }

  default Type map(Function<Variable, Type> change) {
    return resolved() instanceof Variable variable
        ? change.apply(variable)
        : new Named(family(), arguments().stream().map(argument -> argument.map(change)).toList());
  }

  default Type substitute(Map<Variable, Type> values) {
    return map(variable -> values.getOrDefault(variable, variable));
  }

  /** A variable that nothing determines cannot affect a run, and is taken as {@code int}. */
  default Type ground(Map<Variable, Type> values) {
    return map(variable -> values.getOrDefault(variable, Family.INT.of()));
  }

  default void visit(Consumer<Type> visitor) {
    visitor.accept(resolved());
    arguments().forEach(argument -> argument.visit(visitor));
  }

  default Set<Variable> variables() {
    Set<Variable> found = new LinkedHashSet<>();
    visit(
        part -> {
          if (part instanceof Variable variable) {
            found.add(variable);
          }
        });
    return found;
  }

  default Set<Family> families() {
    Set<Family> found = new LinkedHashSet<>();
    visit(
        part -> {
          if (part instanceof Named named) {
            found.add(named.family());
          }
        });
    return found;
  }

  /** Whether a value of this type can hold, at any depth, a value of one of these families. */
  default boolean holds(Family... wanted) {
    return Graphs.components(families(), family -> Constructor.mentionedBy(family.constructors))
        .stream()
        .flatMap(List::stream)
        .anyMatch(List.of(wanted)::contains);
  }
}
