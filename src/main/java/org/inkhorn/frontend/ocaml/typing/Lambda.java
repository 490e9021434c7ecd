package org.inkhorn.frontend.ocaml.typing;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.source.Place;
import org.jspecify.annotations.Nullable;

/** The text of a function. Its parameters match every value. Equal only to itself. */
public final class Lambda {
  public enum Role {
    /** Each call is replaced by the body. */
    INLINE,
    /** Has predicates, named after it where that name is free. */
    LOCAL,
    /** Has predicates, and the first right to its name. */
    EXPORTED
  }

  public final List<Pattern> parameters;
  public final TypedExpr body;
  public final Place place;

  /** Variables with a lower serial are bound outside. */
  final int start;

  /** The type variables that the definitions around it generalise. */
  public final List<List<OcamlType.Variable>> generics;

  public String name = "fun";
  public Role role = Role.INLINE;
  private @Nullable List<Binder> captured;

  Lambda(
      List<Pattern> parameters,
      TypedExpr body,
      Place place,
      int start,
      List<List<OcamlType.Variable>> generics) {
    this.parameters = parameters;
    this.body = body;
    this.place = place;
    this.start = start;
    this.generics = generics;
  }

  /** A function of the translation's own making, which captures nothing. */
  public static Lambda helper(String name, List<Binder> parameters, TypedExpr body, Place place) {
    Lambda lambda =
        new Lambda(parameters.stream().map(Pattern::of).toList(), body, place, 0, List.of());
    lambda.name = name;
    lambda.role = Role.LOCAL;
    return lambda;
  }

  public List<Binder> captured() {
    if (captured == null) {
      captured = variables(body, start);
    }
    return captured;
  }

  /** The variables below a serial that the expression needs, itself or through definitions. */
  public static List<Binder> variables(TypedExpr expr, int below) {
    Set<Binder> found = new LinkedHashSet<>();
    collect(expr, below, new HashMap<>(), found);
    return found.stream().sorted(Comparator.comparingInt(binder -> binder.serial)).toList();
  }

  private static void collect(
      TypedExpr expr, int below, Map<Binder, Integer> visited, Set<Binder> found) {
    if (!(expr instanceof TypedExpr.Use use)) {
      expr.parts().forEach(part -> collect(part, below, visited, found));
      return;
    }
    Binder binder = use.binder();
    // A definition's binder is made before any variable inside it.
    int outside = Math.min(below, binder.serial);
    if (binder.definition == null) {
      if (binder.serial < below) {
        found.add(binder);
      }
    } else if (visited.getOrDefault(binder, -1) < outside) {
      visited.put(binder, outside);
      collect(binder.definition, outside, visited, found);
    }
  }
}
