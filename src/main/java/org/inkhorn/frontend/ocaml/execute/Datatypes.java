package org.inkhorn.frontend.ocaml.execute;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.inkhorn.frontend.FreshNames;
import org.inkhorn.frontend.ocaml.typing.Constructor;
import org.inkhorn.frontend.ocaml.typing.OcamlType;
import org.inkhorn.frontend.ocaml.typing.Prelude;
import org.inkhorn.frontend.ocaml.typing.TypeDefinition;
import org.inkhorn.frontend.ocaml.typing.TypeText;
import org.inkhorn.logic.Datatype;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Theory;
import org.inkhorn.logic.collections.Graphs;
import org.inkhorn.source.InputError;

/** Gives each OCaml type a sort, and declares the datatypes that are used. */
public final class Datatypes {
  private final PassFacts facts;
  private final Naming naming;
  private final Theory base;
  private final Map<TypeDefinition, Datatype> declared = new LinkedHashMap<>();
  private final Map<TypeDefinition, Sort.Opaque> opaque = new LinkedHashMap<>();

  public Datatypes(PassFacts facts, Naming naming, Theory base) {
    this.facts = facts;
    this.naming = naming;
    this.base = base;
  }

  public Theory theory(List<Predicate> predicates) {
    return new Theory(
        opaque.values().stream().distinct().toList(),
        declared.values().stream().distinct().toList(),
        List.of(),
        predicates);
  }

  Sort sort(OcamlType type) {
    return sort(type, List.of());
  }

  /** The sort of a function as an array. */
  Sort table(OcamlType type) {
    return type.is(TypeDefinition.ARROW)
        ? new Sort.Array(sort(type.arguments().get(0)), table(type.after(1)))
        : sort(type);
  }

  Symbol.Constructor symbol(Constructor constructor, OcamlType type) {
    facts.require(constructor);
    return ((Sort.Data) sort(type))
        .constructors()
        .get(facts.constructors(constructor.definition()).indexOf(constructor));
  }

  private Sort sort(OcamlType type, List<OcamlType.Variable> parameters) {
    if (type.resolved() instanceof OcamlType.Variable variable) {
      return new Sort.Parameter(TypeText.letter(parameters.indexOf(variable)));
    }
    TypeDefinition definition = type.definition();
    if (type.is(TypeDefinition.TABLE)) {
      return table(type.arguments().get(0));
    }
    if (definition.kind == TypeDefinition.Kind.BASIC || facts.ordered.contains(definition)) {
      return type.is(TypeDefinition.BOOL)
          ? Sort.BOOL
          : type.is(TypeDefinition.FLOAT) ? Sort.REAL : Sort.INT;
    }
    if (definition.kind == TypeDefinition.Kind.ABSTRACT) {
      return opaque.computeIfAbsent(definition, f -> new Sort.Opaque(naming.opaque(f), true));
    }
    declare(definition);
    // One datatype holds the closures of all types.
    return new Sort.Data(
        Objects.requireNonNull(declared.get(definition)),
        type.is(TypeDefinition.ARROW)
            ? List.of()
            : type.arguments().stream().map(a -> sort(a, parameters)).toList());
  }

  public void declare(TypeDefinition root) {
    if (declared.containsKey(root)) {
      return;
    }
    for (List<TypeDefinition> group : Graphs.components(List.of(root), this::needs)) {
      TypeDefinition first = group.get(0);
      if (first.kind != TypeDefinition.Kind.BASIC
          && first.kind != TypeDefinition.Kind.ABSTRACT
          && !declared.containsKey(first)
          && !reuse(group)) {
        define(group);
      }
    }
  }

  private Set<TypeDefinition> needs(TypeDefinition definition) {
    return Constructor.mentionedBy(facts.constructors(definition));
  }

  private static List<String> parameters(TypeDefinition definition) {
    return IntStream.range(
            0, definition.kind == TypeDefinition.Kind.OPEN ? 0 : definition.parameters.size())
        .mapToObj(TypeText::letter)
        .toList();
  }

  /** Takes the datatypes of an earlier import, if they have the same names and shapes. */
  private boolean reuse(List<TypeDefinition> group) {
    for (Datatype earlier : base.datatypes()) {
      // A group came in under one prefix. A closure's name says nothing of what it does.
      String qualifier =
          earlier
              .name()
              .substring(0, Math.max(0, earlier.name().length() - group.get(0).name.length()));
      if (!earlier.name().equals(qualifier + group.get(0).name)
          || !(qualifier.isEmpty() || qualifier.endsWith("."))
          || group.contains(TypeDefinition.ARROW)) {
        continue;
      }
      for (TypeDefinition definition : group) {
        base.datatypes().stream()
            .filter(
                d ->
                    d.name().equals(qualifier + definition.name)
                        && d.parameters().equals(parameters(definition))
                        && !declared.containsValue(d))
            .findFirst()
            .ifPresent(d -> declared.put(definition, d));
      }
      if (group.stream().allMatch(declared::containsKey)
          && group.stream()
              .allMatch(
                  f ->
                      variants(f, qualifier)
                          .equals(Objects.requireNonNull(declared.get(f)).variants()))) {
        return true;
      }
      group.forEach(declared::remove);
    }
    return false;
  }

  private void define(List<TypeDefinition> group) {
    Map<TypeDefinition, String> qualifiers = new HashMap<>();
    for (TypeDefinition definition : group) {
      qualifiers.put(definition, naming.qualifier(definition, facts.constructors(definition)));
      declared.put(
          definition,
          new Datatype(qualifiers.get(definition) + definition.name, parameters(definition)));
    }
    Map<Datatype, List<Datatype.Variant>> definitions = new LinkedHashMap<>();
    group.forEach(
        definition ->
            definitions.put(
                Objects.requireNonNull(declared.get(definition)),
                variants(definition, qualifiers.getOrDefault(definition, ""))));
    try {
      Datatype.define(definitions);
    } catch (IllFormed refused) {
      throw new InputError(
          group.stream()
              .map(f -> f.place)
              .filter(Objects::nonNull)
              .findFirst()
              .orElse(Prelude.NOWHERE),
          "the type " + refused.getMessage());
    }
  }

  private List<Datatype.Variant> variants(TypeDefinition definition, String qualifier) {
    List<Constructor> constructors = facts.constructors(definition);
    List<Datatype.Variant> variants = new ArrayList<>();
    FreshNames names = new FreshNames();
    for (Constructor constructor : constructors) {
      String name = names.fresh(constructor.name());
      List<Datatype.Field> fields = new ArrayList<>();
      for (OcamlType field : constructor.fields()) {
        String label =
            constructor.labels().isEmpty()
                ? name + "_" + (fields.size() + 1)
                : constructor.labels().get(fields.size());
        fields.add(new Datatype.Field(qualifier + label, sort(field, definition.parameters)));
      }
      variants.add(new Datatype.Variant(qualifier + name, fields));
    }
    // A datatype needs a finite value, though the program may never make one.
    if (definition.kind == TypeDefinition.Kind.OPEN
        && constructors.stream()
            .allMatch(
                c -> OcamlType.tuple(c.fields()).holds(TypeDefinition.ARROW, TypeDefinition.EXN))) {
      variants.add(
          new Datatype.Variant(qualifier + names.fresh("Other_" + definition.name), List.of()));
    }
    return variants;
  }
}
