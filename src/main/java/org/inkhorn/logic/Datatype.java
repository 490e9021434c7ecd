package org.inkhorn.logic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An algebraic datatype, equal only to itself. It is created first and defined once afterwards, so
 * that its fields can mention it.
 */
public final class Datatype {
  /** A named argument of a constructor. */
  public record Field(String name, Sort sort) {}

  /** A constructor as declared: its fields may mention the datatype's parameters. */
  public record Variant(String name, List<Field> fields) {
    public Variant {
      fields = List.copyOf(fields);
    }
  }

  private final String name;
  private final List<String> parameters;
  private final InstanceTable.Lodging lodging = new InstanceTable.Lodging();
  private final InstanceTable<Sort.Data, List<Symbol.Constructor>> instances =
      new InstanceTable<>();
  private final InstanceTable<Sort.Data, Predicate> domains = new InstanceTable<>();
  private @Nullable List<Variant> variants;

  public Datatype(String name, List<String> parameters) {
    this.name = name;
    this.parameters = List.copyOf(parameters);
  }

  /**
   * Defines mutually recursive datatypes. Each must have a value, and may recur neither through an
   * array nor with growing type arguments. After a refusal they all stay undefined.
   */
  public static void define(Map<Datatype, List<Variant>> group) {
    for (Datatype datatype : group.keySet()) {
      if (datatype.variants != null) {
        throw new IllFormed(datatype.name + " is already defined");
      }
    }
    group.forEach((datatype, variants) -> datatype.variants = List.copyOf(variants));
    try {
      group.forEach(
          (datatype, variants) ->
              variants.forEach(
                  v -> v.fields().forEach(f -> datatype.checkRegular(f.sort(), group.keySet()))));
      group.keySet().forEach(Datatype::checkWellFounded);
    } catch (IllFormed refused) {
      for (Datatype datatype : group.keySet()) {
        datatype.variants = null;
        datatype.instances.clear();
        group.keySet().forEach(other -> other.lodging.forget(datatype.instances));
      }
      throw refused;
    }
  }

  public String name() {
    return name;
  }

  public List<String> parameters() {
    return parameters;
  }

  public List<Variant> variants() {
    if (variants == null) {
      throw new IllFormed(name + " is not defined yet");
    }
    return variants;
  }

  public Sort.Data sort(Sort... arguments) {
    return new Sort.Data(this, List.of(arguments));
  }

  /** This datatype applied to its own parameters. */
  public Sort.Data generic() {
    return new Sort.Data(this, parameters.stream().<Sort>map(Sort.Parameter::new).toList());
  }

  List<Symbol.Constructor> constructors(Sort.Data sort) {
    return instances
        .at(sort.arguments())
        .computeIfAbsent(
            sort,
            unused -> {
              Map<String, Sort> arguments = new HashMap<>();
              for (int i = 0; i < parameters.size(); i++) {
                arguments.put(parameters.get(i), sort.arguments().get(i));
              }
              List<Symbol.Constructor> constructors = new ArrayList<>();
              for (Variant variant : variants()) {
                List<Sort> fields =
                    variant.fields().stream().map(f -> f.sort().instantiate(arguments)).toList();
                constructors.add(new Symbol.Constructor(sort, constructors.size(), fields));
              }
              return List.copyOf(constructors);
            });
  }

  Map<Sort.Data, Predicate> domains(Sort.Data sort) {
    return domains.at(sort.arguments());
  }

  InstanceTable.Lodging lodging() {
    return lodging;
  }

  private void checkRegular(Sort sort, Set<Datatype> group) {
    if (sort instanceof Sort.Array array) {
      checkRegular(array.index(), group);
      checkRegular(array.element(), group);
    } else if (sort instanceof Sort.Data data) {
      for (Sort argument : data.arguments()) {
        if (group.contains(data.datatype())
            && !(argument instanceof Sort.Parameter)
            && hasParameter(argument)) {
          throw new IllFormed(name + " recurs with growing type arguments, which is not supported");
        }
        checkRegular(argument, group);
      }
    }
  }

  private static boolean hasParameter(Sort sort) {
    return sort instanceof Sort.Parameter
        || (sort instanceof Sort.Array a && (hasParameter(a.index()) || hasParameter(a.element())))
        || (sort instanceof Sort.Data d && d.arguments().stream().anyMatch(Datatype::hasParameter));
  }

  private void checkWellFounded() {
    List<Sort.Data> family = generic().family();
    for (Sort.Data member : family) {
      for (Symbol.Constructor constructor : member.constructors()) {
        if (constructor.fieldSorts().stream()
            .anyMatch(f -> f instanceof Sort.Array && holds(f, family))) {
          throw new IllFormed(
              name + " recurs through an array or a function, which is not supported");
        }
      }
    }
    Set<Sort> empty = new HashSet<>(family);
    boolean changed = true;
    while (changed) {
      changed = false;
      for (Sort.Data member : family) {
        if (member.constructors().stream()
            .anyMatch(c -> Collections.disjoint(c.fieldSorts(), empty))) {
          changed |= empty.remove(member);
        }
      }
    }
    if (!empty.isEmpty()) {
      throw new IllFormed(name + " has no finite value");
    }
  }

  private static boolean holds(Sort sort, List<Sort.Data> family) {
    return sort instanceof Sort.Array array
        ? holds(array.index(), family) || holds(array.element(), family)
        : sort instanceof Sort.Data data && family.contains(data);
  }

  @Override
  public String toString() {
    return name;
  }

  /** The datatypes that the fields mention. */
  public Set<Datatype> mentioned() {
    Set<Datatype> found = new LinkedHashSet<>();
    variants().forEach(variant -> variant.fields().forEach(field -> collect(field.sort(), found)));
    return found;
  }

  private static void collect(Sort sort, Set<Datatype> found) {
    if (sort instanceof Sort.Array array) {
      collect(array.index(), found);
      collect(array.element(), found);
    } else if (sort instanceof Sort.Data data) {
      found.add(data.datatype());
      data.arguments().forEach(argument -> collect(argument, found));
    }
  }
}
