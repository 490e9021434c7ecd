package org.inkhorn.frontend.ocaml.execute;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.frontend.FreshNames;
import org.inkhorn.frontend.Identifiers;
import org.inkhorn.frontend.ocaml.typing.Constructor;
import org.inkhorn.frontend.ocaml.typing.Lambda;
import org.inkhorn.frontend.ocaml.typing.OcamlType;
import org.inkhorn.frontend.ocaml.typing.Prelude;
import org.inkhorn.frontend.ocaml.typing.TypeDefinition;
import org.inkhorn.frontend.ocaml.typing.TypedProgram;
import org.inkhorn.logic.Datatype;
import org.inkhorn.logic.Theory;

/**
 * Names what a file declares. The user's own names come first; whatever else would clash with them
 * or with an earlier import gives way.
 */
public final class Naming {
  private final String prefix;
  private final String stem;

  /** Types and constructors. */
  private final Set<String> taken = new HashSet<>();

  private final Set<String> exported = new HashSet<>();
  private final FreshNames predicates;

  public Naming(TypedProgram program, Theory base, String prefix, String file) {
    this.prefix = prefix;
    this.stem = Identifiers.from(file.replaceFirst("\\.ml$", ""), "ml") + ".";
    Set<String> reserved = new HashSet<>();
    base.predicates().forEach(predicate -> reserved.add(predicate.name()));
    program.functions.keySet().forEach(name -> reserved.add(prefix + name));
    program.hidden.forEach(name -> reserved.add(prefix + name));
    predicates = new FreshNames(reserved);
    base.opaqueSorts().forEach(sort -> taken.add(sort.name()));
    for (Datatype datatype : base.datatypes()) {
      taken.add(datatype.name());
      datatype.variants().forEach(variant -> taken.add(variant.name()));
    }
    for (TypeDefinition definition : program.definitions) {
      taken.add(prefix + definition.name);
      definition.constructors.forEach(constructor -> taken.add(prefix + constructor.name()));
    }
  }

  /** What goes before the names of a datatype. Imports share the built-in ones, with no prefix. */
  String qualifier(TypeDefinition definition, List<Constructor> constructors) {
    if (definition.place != null && !Prelude.holds(definition.place)) {
      return prefix;
    }
    String wanted = definition.kind == TypeDefinition.Kind.OPEN ? prefix : "";
    List<String> names =
        Stream.concat(Stream.of(definition.name), constructors.stream().map(Constructor::name))
            .toList();
    return names.stream().anyMatch(name -> taken.contains(wanted + name)) ? prefix + stem : wanted;
  }

  String opaque(TypeDefinition definition) {
    String name =
        definition.place != null
            ? prefix + definition.name
            : new FreshNames(taken).fresh(prefix + definition.name);
    taken.add(name);
    return name;
  }

  public boolean isExported(Lambda lambda) {
    return exported.contains(lambda.name);
  }

  /** The first instance of a function for no known function has its plain name. */
  String function(
      Lambda lambda, List<ValueShape> arguments, Map<OcamlType.Variable, OcamlType> types) {
    String functions =
        arguments.stream()
            .flatMap(ValueShape::functions)
            .limit(3)
            .map(name -> "_" + name)
            .collect(Collectors.joining());
    if (functions.isEmpty() && lambda.role == Lambda.Role.EXPORTED && exported.add(lambda.name)) {
      return prefix + lambda.name;
    }
    String name = prefix + lambda.name + functions;
    if (predicates.take(name)) {
      return name;
    }
    Stream<OcamlType> instance =
        lambda.generics.stream().flatMap(List::stream).map(variable -> variable.ground(types));
    return fresh(
        name
            + (functions.isEmpty()
                ? instance
                    .limit(2)
                    .map(type -> "_" + Identifiers.from(type.definition().name, "t"))
                    .collect(Collectors.joining())
                : ""));
  }

  public String fresh(String name) {
    return predicates.fresh(name);
  }

  public String prefixed(String name) {
    return prefix + name;
  }
}
