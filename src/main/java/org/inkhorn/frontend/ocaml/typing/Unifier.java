package org.inkhorn.frontend.ocaml.typing;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;

/**
 * The state of Hindley-Milner type inference. Each type variable has a level, as in Rémy's
 * algorithm: the depth of the outermost {@code let} that can see it. A {@code let} may generalise
 * just the variables that are deeper than itself.
 */
final class Unifier {
  /** For each {@code let} around the current point, the variables that it comes to generalise. */
  private final List<List<OcamlType.Variable>> enclosing = new ArrayList<>();

  /** Whether to generalise wherever OCaml may. See {@link MainType}. */
  final boolean liberal;

  private int serial;

  Unifier(boolean liberal) {
    this.liberal = liberal;
  }

  OcamlType fresh() {
    return new OcamlType.Variable(enclosing.size());
  }

  OcamlType fresh(TypeDefinition definition) {
    return new OcamlType.Named(
        definition, definition.parameters.stream().map(unused -> fresh()).toList());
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

  /**
   * Ends a pattern that {@link #enter} began. Only liberal inference makes its names polymorphic.
   */
  void leavePattern(OcamlType matched, Collection<Binder> binders) {
    List<OcamlType> types = new ArrayList<>(List.of(matched));
    for (Binder binder : binders) {
      types.add(binder.type);
      binder.generics = enclosing.get(enclosing.size() - 1);
    }
    leave(types, liberal);
  }

  /** The type, with new variables for those that have just been generalised. */
  OcamlType renewed(OcamlType type) {
    Map<OcamlType.Variable, OcamlType> renewed = new HashMap<>();
    return type.map(
        v -> v.level < enclosing.size() ? v : renewed.computeIfAbsent(v, unused -> fresh()));
  }

  /** Keeps the variables of these types from being generalised by the innermost {@code let}. */
  void weaken(List<OcamlType> types) {
    OcamlType.tuple(types)
        .variables()
        .forEach(v -> v.level = Math.min(v.level, enclosing.size() - 1));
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
    return left.is(right.definition())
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
