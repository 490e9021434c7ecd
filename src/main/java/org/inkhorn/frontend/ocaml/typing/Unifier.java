package org.inkhorn.frontend.ocaml.typing;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;

/** The state of Hindley-Milner inference, with levels to decide what may be generalised. */
public final class Unifier {
  /** For each {@code let} around the current point, the variables that it comes to generalise. */
  private final List<List<OcamlType.Variable>> enclosing = new ArrayList<>();

  /** The variables that OCaml may generalise and this inference does not, each with its let. */
  private final Map<OcamlType.Variable, Place> heldBack = new LinkedHashMap<>();

  private int serial;

  OcamlType fresh() {
    return new OcamlType.Variable(enclosing.size());
  }

  OcamlType fresh(TypeDefinition family) {
    return new OcamlType.Named(family, family.parameters.stream().map(unused -> fresh()).toList());
  }

  Binder binder(String name, OcamlType type) {
    return new Binder(name, type, nextSerial());
  }

  int nextSerial() {
    return ++serial;
  }

  List<List<OcamlType.Variable>> enclosing() {
    return List.copyOf(enclosing);
  }

  /** Starts on the right side of a {@code let}. {@link #leave} fills the list. */
  List<OcamlType.Variable> enter() {
    List<OcamlType.Variable> generics = new ArrayList<>();
    enclosing.add(generics);
    return generics;
  }

  void leave(List<OcamlType> types, boolean generalise) {
    List<OcamlType.Variable> generics = enclosing.remove(enclosing.size() - 1);
    for (OcamlType.Variable variable : OcamlType.tuple(types).variables()) {
      if (variable.level > enclosing.size() && generalise) {
        generics.add(variable);
      } else {
        variable.level = Math.min(variable.level, enclosing.size());
      }
    }
  }

  /** Before {@link #leave}: these names get one type, where OCaml may give them many. */
  void holdBack(Place let, Collection<Binder> binders) {
    binders.stream()
        .flatMap(binder -> binder.type.variables().stream())
        .filter(variable -> variable.level >= enclosing.size())
        .forEach(variable -> heldBack.putIfAbsent(variable, let));
  }

  /** The first such let whose type a later use has fixed, if any. */
  public Optional<Place> narrowed() {
    return heldBack.entrySet().stream()
        .filter(held -> held.getKey().resolved() instanceof OcamlType.Named)
        .map(Map.Entry::getValue)
        .filter(let -> !Prelude.holds(let))
        .findFirst();
  }

  TypedExpr.Use use(Binder binder) {
    Map<OcamlType.Variable, OcamlType> instance = new LinkedHashMap<>();
    binder.generics.forEach(variable -> instance.put(variable, fresh()));
    return new TypedExpr.Use(binder, instance, binder.type.substitute(instance));
  }

  static void expect(Place place, String what, OcamlType found, OcamlType wanted) {
    if (!unify(found, wanted)) {
      TypeText text = new TypeText();
      throw new InputError(
          place,
          "type error: this "
              + what
              + " has type "
              + text.of(found)
              + " but "
              + text.of(wanted)
              + " is expected");
    }
  }

  static boolean unify(OcamlType one, OcamlType other) {
    OcamlType left = one.resolved();
    OcamlType right = other.resolved();
    if (left instanceof OcamlType.Variable variable) {
      return left.equals(right) || link(variable, right);
    }
    if (right instanceof OcamlType.Variable variable) {
      return link(variable, left);
    }
    return left.is(right.family())
        && IntStream.range(0, left.arguments().size())
            .allMatch(i -> unify(left.arguments().get(i), right.arguments().get(i)));
  }

  private static boolean link(OcamlType.Variable variable, OcamlType type) {
    Set<OcamlType.Variable> inside = type.variables();
    if (inside.contains(variable)) {
      return false;
    }
    inside.forEach(inner -> inner.level = Math.min(inner.level, variable.level));
    variable.link = type;
    return true;
  }
}
