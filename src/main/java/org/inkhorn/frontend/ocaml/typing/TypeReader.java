package org.inkhorn.frontend.ocaml.typing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.inkhorn.frontend.ocaml.parse.Item;
import org.inkhorn.frontend.ocaml.parse.TypeSyntax;
import org.inkhorn.source.InputError;

/** Gives meaning to written types and to type definitions. */
final class TypeReader {
  private final Map<String, OcamlType> variables = new HashMap<>();

  /** The abbreviations of the group being defined that have not been expanded yet. */
  private final Map<String, Item.Definition> pending = new HashMap<>();

  private final Set<String> expanding = new HashSet<>();

  /** A variable such as {@code 'a} means one type throughout a top-level definition. */
  void forgetVariables() {
    variables.clear();
  }

  OcamlType annotation(TypeSyntax type, TypingScope scope, Unifier unifier) {
    return read(
        type,
        scope,
        v ->
            v.name().equals("_")
                ? unifier.fresh()
                : variables.computeIfAbsent(v.name(), unused -> new OcamlType.Variable(1)));
  }

  List<OcamlType> fields(
      Item.Member member,
      TypingScope scope,
      List<String> names,
      List<OcamlType.Variable> parameters) {
    return member.types().stream()
        .map(type -> read(type, scope, v -> parameter(v, names, parameters)))
        .toList();
  }

  private static OcamlType parameter(
      TypeSyntax variable, List<String> names, List<OcamlType.Variable> parameters) {
    if (!names.contains(variable.name())) {
      throw new InputError(
          variable.place(), "the type variable " + variable.name() + " is not a parameter here");
    }
    return parameters.get(names.indexOf(variable.name()));
  }

  private OcamlType read(
      TypeSyntax type, TypingScope scope, Function<TypeSyntax, OcamlType> variable) {
    String name = type.name();
    if (name.startsWith("'") || name.equals("_")) {
      return variable.apply(type);
    }
    List<OcamlType> arguments =
        type.arguments().stream().map(argument -> read(argument, scope, variable)).toList();
    if (name.equals("->")) {
      return OcamlType.arrow(arguments.get(0), arguments.get(1));
    }
    if (name.equals("*")) {
      return OcamlType.tuple(arguments);
    }
    Item.Definition abbreviation = pending.get(name);
    TypingScope.TypeName meaning =
        abbreviation != null ? expand(abbreviation, scope) : scope.type(type.place(), name);
    if (meaning.parameters().size() != arguments.size()) {
      throw new InputError(
          type.place(),
          "the type "
              + name
              + " takes "
              + meaning.parameters().size()
              + " argument(s), not "
              + arguments.size());
    }
    return meaning.body().map(v -> arguments.get(meaning.parameters().indexOf(v)));
  }

  private TypingScope.TypeName expand(Item.Definition definition, TypingScope scope) {
    if (!expanding.add(definition.name())) {
      throw new InputError(
          definition.place(), "the abbreviation " + definition.name() + " is cyclic");
    }
    List<OcamlType.Variable> parameters =
        definition.parameters().stream().map(unused -> new OcamlType.Variable(0)).toList();
    OcamlType body =
        read(
            Objects.requireNonNull(definition.alias()),
            scope,
            v -> parameter(v, definition.parameters(), parameters));
    expanding.remove(definition.name());
    return new TypingScope.TypeName(parameters, body);
  }

  /** Adds the new families to {@code declared}. {@code path} is that of the enclosing module. */
  TypingScope define(
      Item.Types group, TypingScope outer, String path, List<TypeDefinition> declared) {
    TypingScope scope = outer;
    Map<Item.Definition, TypeDefinition> families = new LinkedHashMap<>();
    for (Item.Definition definition : group.definitions()) {
      if (definition.alias() == null) {
        TypeDefinition.Kind kind =
            definition.isRecord()
                ? TypeDefinition.Kind.RECORD
                : definition.members().isEmpty()
                    ? TypeDefinition.Kind.ABSTRACT
                    : TypeDefinition.Kind.VARIANT;
        TypeDefinition family =
            new TypeDefinition(
                path + definition.name(), kind, definition.parameters().size(), definition.place());
        families.put(definition, family);
        scope =
            scope.with(TypingScope.Space.TYPE, definition.name(), TypingScope.TypeName.of(family));
      } else if (group.recursive()) {
        pending.put(definition.name(), definition);
      }
    }
    TypingScope inner = group.recursive() ? scope : outer;
    for (Item.Definition definition : group.definitions()) {
      TypeDefinition family = families.get(definition);
      scope =
          family == null
              ? scope.with(TypingScope.Space.TYPE, definition.name(), expand(definition, inner))
              : members(definition, family, path, inner, scope);
    }
    pending.clear();
    declared.addAll(families.values());
    return scope;
  }

  private TypingScope members(
      Item.Definition definition,
      TypeDefinition family,
      String path,
      TypingScope inner,
      TypingScope start) {
    TypingScope scope = start;
    List<String> names = new ArrayList<>();
    List<OcamlType> all = new ArrayList<>();
    for (Item.Member member : definition.members()) {
      if (names.contains(member.name())) {
        throw new InputError(member.place(), member.name() + " is declared twice in this type");
      }
      names.add(member.name());
      List<OcamlType> fields = fields(member, inner, definition.parameters(), family.parameters);
      all.addAll(fields);
      if (!definition.isRecord()) {
        scope =
            scope.with(
                TypingScope.Space.CONSTRUCTOR,
                member.name(),
                family.add(path + member.name(), List.of(), fields));
      }
    }
    if (definition.isRecord()) {
      Constructor constructor =
          family.add(path + TypeDefinition.capitalised(definition.name()), names, all);
      for (String name : names) {
        scope = scope.with(TypingScope.Space.FIELD, name, constructor);
      }
    }
    return scope;
  }
}
