package org.inkhorn.frontend.ocaml;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.inkhorn.syntax.InputError;
import org.inkhorn.syntax.Place;

/** The state of Hindley-Milner inference, with levels to decide what may be generalised. */
final class Unifier {
  /** For each {@code let} around the current point, the variables that it comes to generalise. */
  private final List<List<Type.Variable>> enclosing = new ArrayList<>();

  /** The variables that OCaml may generalise and this inference does not, each with its let. */
  private final Map<Type.Variable, Place> heldBack = new LinkedHashMap<>();

  private int serial;

  Type fresh() {
    return new Type.Variable(enclosing.size());
  }

  Type fresh(Family family) {
    return new Type.Named(family, family.parameters.stream().map(unused -> fresh()).toList());
  }

  Binder binder(String name, Type type) {
    return new Binder(name, type, nextSerial());
  }

  int nextSerial() {
    return ++serial;
  }

  List<List<Type.Variable>> enclosing() {
    return List.copyOf(enclosing);
  }

  /** Starts on the right side of a {@code let}. {@link #leave} fills the list. */
  List<Type.Variable> enter() {
    List<Type.Variable> generics = new ArrayList<>();
    enclosing.add(generics);
    return generics;
  }

  void leave(List<Type> types, boolean generalise) {
    List<Type.Variable> generics = enclosing.remove(enclosing.size() - 1);
    for (Type.Variable variable : Type.tuple(types).variables()) {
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
  Optional<Place> narrowed() {
    return heldBack.entrySet().stream()
        .filter(held -> held.getKey().resolved() instanceof Type.Named)
        .map(Map.Entry::getValue)
        .filter(let -> !Prelude.holds(let))
        .findFirst();
  }

  Expr.Use use(Binder binder) {
    Map<Type.Variable, Type> instance = new LinkedHashMap<>();
    binder.generics.forEach(variable -> instance.put(variable, fresh()));
    return new Expr.Use(binder, instance, binder.type.substitute(instance));
  }

  static void expect(Place place, String what, Type found, Type wanted) {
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

  static boolean unify(Type one, Type other) {
    Type left = one.resolved();
    Type right = other.resolved();
    if (left instanceof Type.Variable variable) {
      return left.equals(right) || link(variable, right);
    }
    if (right instanceof Type.Variable variable) {
      return link(variable, left);
    }
    return left.is(right.family())
        && IntStream.range(0, left.arguments().size())
            .allMatch(i -> unify(left.arguments().get(i), right.arguments().get(i)));
  }

  private static boolean link(Type.Variable variable, Type type) {
    Set<Type.Variable> inside = type.variables();
    if (inside.contains(variable)) {
      return false;
    }
    inside.forEach(inner -> inner.level = Math.min(inner.level, variable.level));
    variable.link = type;
    return true;
  }
}
