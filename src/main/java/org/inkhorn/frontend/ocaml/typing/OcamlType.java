package org.inkhorn.frontend.ocaml.typing;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.inkhorn.logic.collections.Graphs;
import org.jspecify.annotations.Nullable;

/** An OCaml type. Types without variables compare by structure. */
public sealed interface OcamlType {
  /** Unknown until unification links it, or for ever if it is generalised. */
  final class Variable implements OcamlType {
    int level;
    public @Nullable OcamlType link;

    Variable(int level) {
      this.level = level;
    }
  }

  record Named(TypeDefinition definition, List<OcamlType> arguments) implements OcamlType {}

  static OcamlType arrow(OcamlType from, OcamlType to) {
    return TypeDefinition.ARROW.of(from, to);
  }

  static OcamlType arrow(List<OcamlType> from, OcamlType to) {
    return from.isEmpty() ? to : arrow(from.get(0), arrow(from.subList(1, from.size()), to));
  }

  static OcamlType tuple(List<OcamlType> items) {
    return new Named(TypeDefinition.tuple(items.size()), items);
  }

  default OcamlType resolved() {
    OcamlType type = this;
    while (type instanceof Variable variable && variable.link != null) {
      type = variable.link;
    }
    return type;
  }

  default boolean is(TypeDefinition definition) {
    return resolved() instanceof Named named && named.definition().equals(definition);
  }

  default TypeDefinition definition() {
    return ((Named) resolved()).definition();
  }

  default List<OcamlType> arguments() {
    return resolved() instanceof Named named ? named.arguments() : List.of();
  }

  /** The types of all the arguments that a function can be given. */
  default List<OcamlType> parameters() {
    List<OcamlType> parameters = new ArrayList<>();
    for (OcamlType rest = this; rest.is(TypeDefinition.ARROW); rest = rest.after(1)) {
      parameters.add(rest.arguments().get(0));
    }
    return parameters;
  }

  /** What a function gives for that many arguments. */
  default OcamlType after(int count) {
    return count == 0 ? this : arguments().get(1).after(count - 1);
  }

  default OcamlType map(Function<Variable, OcamlType> change) {
    return resolved() instanceof Variable variable
        ? change.apply(variable)
        : new Named(
            definition(), arguments().stream().map(argument -> argument.map(change)).toList());
  }

  default OcamlType substitute(Map<Variable, OcamlType> values) {
    return map(variable -> values.getOrDefault(variable, variable));
  }

  /** A variable that nothing determines cannot affect a run, and is taken as {@code int}. */
  default OcamlType ground(Map<Variable, OcamlType> values) {
    return map(variable -> values.getOrDefault(variable, TypeDefinition.INT.of()));
  }

  private <T> void visit(Class<T> kind, Consumer<T> visitor) {
    if (kind.isInstance(resolved())) {
      visitor.accept(kind.cast(resolved()));
    }
    arguments().forEach(argument -> argument.visit(kind, visitor));
  }

  default Set<Variable> variables() {
    Set<Variable> found = new LinkedHashSet<>();
    visit(Variable.class, found::add);
    return found;
  }

  default Set<TypeDefinition> definitions() {
    Set<TypeDefinition> found = new LinkedHashSet<>();
    visit(Named.class, named -> found.add(named.definition()));
    return found;
  }

  /** Whether a value of this type can hold, at any depth, a value of one of these types. */
  default boolean holds(TypeDefinition... wanted) {
    return Graphs.components(
            definitions(), definition -> Constructor.mentionedBy(definition.constructors))
        .stream()
        .flatMap(List::stream)
        .anyMatch(List.of(wanted)::contains);
  }
}
