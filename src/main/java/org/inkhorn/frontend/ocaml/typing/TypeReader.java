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
import org.inkhorn.frontend.Arity;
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
          Arity.mismatch("the type " + name, meaning.parameters().size(), arguments.size()));
    }
    return meaning.body().map(v -> arguments.get(meaning.parameters().indexOf(v)));
  }

  private TypingScope.TypeName expand(Item.Definition written, TypingScope scope) {
    if (!expanding.add(written.name())) {
      throw new InputError(written.place(), "the abbreviation " + written.name() + " is cyclic");
    }
    List<OcamlType.Variable> parameters =
        written.parameters().stream().map(unused -> new OcamlType.Variable(0)).toList();
    OcamlType body =
        read(
            Objects.requireNonNull(written.alias()),
            scope,
            v -> parameter(v, written.parameters(), parameters));
    expanding.remove(written.name());
    return new TypingScope.TypeName(parameters, body);
  }

  /**
   * Adds the new type definitions to {@code declared}. {@code path} is that of the enclosing
   * module.
   */
  TypingScope define(
      Item.Types group, TypingScope outer, String path, List<TypeDefinition> declared) {
    TypingScope scope = outer;
    Map<Item.Definition, TypeDefinition> definitions = new LinkedHashMap<>();
    for (Item.Definition written : group.definitions()) {
      if (written.alias() == null) {
        TypeDefinition.Kind kind =
            written.isRecord()
                ? TypeDefinition.Kind.RECORD
                : written.members().isEmpty()
                    ? TypeDefinition.Kind.ABSTRACT
                    : TypeDefinition.Kind.VARIANT;
        TypeDefinition definition =
            new TypeDefinition(
                path + written.name(), kind, written.parameters().size(), written.place());
        definitions.put(written, definition);
        scope =
            scope.with(TypingScope.Space.TYPE, written.name(), TypingScope.TypeName.of(definition));
      } else if (group.recursive()) {
        pending.put(written.name(), written);
      }
    }
    TypingScope inner = group.recursive() ? scope : outer;
    for (Item.Definition written : group.definitions()) {
      TypeDefinition definition = definitions.get(written);
      scope =
          definition == null
              ? scope.with(TypingScope.Space.TYPE, written.name(), expand(written, inner))
              : members(written, definition, path, inner, scope);
    }
    pending.clear();
    declared.addAll(definitions.values());
    return scope;
  }

  private TypingScope members(
      Item.Definition written,
      TypeDefinition definition,
      String path,
      TypingScope inner,
      TypingScope start) {
    TypingScope scope = start;
    List<String> names = new ArrayList<>();
    List<OcamlType> all = new ArrayList<>();
    for (Item.Member member : written.members()) {
      if (names.contains(member.name())) {
        throw new InputError(member.place(), member.name() + " is declared twice in this type");
      }
      names.add(member.name());
      List<OcamlType> fields = fields(member, inner, written.parameters(), definition.parameters);
      all.addAll(fields);
      if (!written.isRecord()) {
        scope =
            scope.with(
                TypingScope.Space.CONSTRUCTOR,
                member.name(),
                definition.add(path + member.name(), List.of(), fields));
      }
    }
    if (written.isRecord()) {
      Constructor constructor =
          definition.add(path + TypeDefinition.capitalised(written.name()), names, all);
      for (String name : names) {
        scope = scope.with(TypingScope.Space.FIELD, name, constructor);
      }
    }
    return scope;
  }
}
