package org.inkhorn.frontend.ocaml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.inkhorn.syntax.InputError;

/** Gives meaning to written types and to type definitions. */
final class TypeReader {
  private final Map<String, Type> variables = new HashMap<>();

  /** The abbreviations of the group being defined that have not been expanded yet. */
  private final Map<String, Item.Definition> pending = new HashMap<>();

  private final Set<String> expanding = new HashSet<>();

  /** A variable such as {@code 'a} means one type throughout a top-level definition. */
  void forgetVariables() {
    variables.clear();
  }

  Type annotation(TypeSyntax type, Scope scope, Unifier unifier) {
    return read(
        type,
        scope,
        v ->
            v.name().equals("_")
                ? unifier.fresh()
                : variables.computeIfAbsent(v.name(), unused -> new Type.Variable(1)));
  }

  List<Type> fields(
      Item.Member member, Scope scope, List<String> names, List<Type.Variable> parameters) {
    return member.types().stream()
        .map(type -> read(type, scope, v -> parameter(v, names, parameters)))
        .toList();
  }

  private static Type parameter(
      TypeSyntax variable, List<String> names, List<Type.Variable> parameters) {
    if (!names.contains(variable.name())) {
      throw new InputError(
          variable.place(), "the type variable " + variable.name() + " is not a parameter here");
    }
    return parameters.get(names.indexOf(variable.name()));
  }

  private Type read(TypeSyntax type, Scope scope, Function<TypeSyntax, Type> variable) {
    String name = type.name();
    if (name.startsWith("'") || name.equals("_")) {
      return variable.apply(type);
    }
    List<Type> arguments =
        type.arguments().stream().map(argument -> read(argument, scope, variable)).toList();
    if (name.equals("->")) {
      return Type.arrow(arguments.get(0), arguments.get(1));
    }
    if (name.equals("*")) {
      return Type.tuple(arguments);
    }
    Item.Definition abbreviation = pending.get(name);
    Scope.TypeName meaning =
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

  private Scope.TypeName expand(Item.Definition definition, Scope scope) {
    if (!expanding.add(definition.name())) {
      throw new InputError(
          definition.place(), "the abbreviation " + definition.name() + " is cyclic");
    }
    List<Type.Variable> parameters =
        definition.parameters().stream().map(unused -> new Type.Variable(0)).toList();
    Type body =
        read(
            Objects.requireNonNull(definition.alias()),
            scope,
            v -> parameter(v, definition.parameters(), parameters));
    expanding.remove(definition.name());
    return new Scope.TypeName(parameters, body);
  }

  /** Adds the new families to {@code declared}. {@code path} is that of the enclosing module. */
  Scope define(Item.Types group, Scope outer, String path, List<Family> declared) {
    Scope scope = outer;
    Map<Item.Definition, Family> families = new LinkedHashMap<>();
    for (Item.Definition definition : group.definitions()) {
      if (definition.alias() == null) {
        Family.Kind kind =
            definition.isRecord()
                ? Family.Kind.RECORD
                : definition.members().isEmpty() ? Family.Kind.ABSTRACT : Family.Kind.VARIANT;
        Family family =
            new Family(
                path + definition.name(), kind, definition.parameters().size(), definition.place());
        families.put(definition, family);
        scope = scope.with(Scope.Space.TYPE, definition.name(), Scope.TypeName.of(family));
      } else if (group.recursive()) {
        pending.put(definition.name(), definition);
      }
    }
    Scope inner = group.recursive() ? scope : outer;
    for (Item.Definition definition : group.definitions()) {
      Family family = families.get(definition);
      scope =
          family == null
              ? scope.with(Scope.Space.TYPE, definition.name(), expand(definition, inner))
              : members(definition, family, path, inner, scope);
    }
    pending.clear();
    declared.addAll(families.values());
    return scope;
  }

  private Scope members(
      Item.Definition definition, Family family, String path, Scope inner, Scope start) {
    Scope scope = start;
    List<String> names = new ArrayList<>();
    List<Type> all = new ArrayList<>();
    for (Item.Member member : definition.members()) {
      if (names.contains(member.name())) {
        throw new InputError(member.place(), member.name() + " is declared twice in this type");
      }
      names.add(member.name());
      List<Type> fields = fields(member, inner, definition.parameters(), family.parameters);
      all.addAll(fields);
      if (!definition.isRecord()) {
        scope =
            scope.with(
                Scope.Space.CONSTRUCTOR,
                member.name(),
                family.add(path + member.name(), List.of(), fields));
      }
    }
    if (definition.isRecord()) {
      Constructor constructor =
          family.add(path + Family.capitalised(definition.name()), names, all);
      for (String name : names) {
        scope = scope.with(Scope.Space.FIELD, name, constructor);
      }
    }
    return scope;
  }
}
