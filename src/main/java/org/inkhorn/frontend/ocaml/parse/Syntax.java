package org.inkhorn.frontend.ocaml.parse;

import java.util.List;
import org.inkhorn.source.Place;
import org.jspecify.annotations.Nullable;

/** An expression or a pattern, as written. */
public sealed interface Syntax {
  Place place();

  record Constant(Place place, OcamlToken token) implements Syntax {}

  record Name(Place place, String name) implements Syntax {}

  /** Also {@code true}, {@code false}, {@code []} and {@code ::}. */
  record Construct(Place place, String name, @Nullable Syntax argument) implements Syntax {}

  /** With no items, {@code ()}. */
  record Tuple(Place place, List<Syntax> items) implements Syntax {}

  record Fields(Place place, @Nullable Syntax base, List<Field> fields) implements Syntax {}

  record Annotated(Place place, Syntax inner, TypeSyntax type) implements Syntax {}

  record Wildcard(Place place) implements Syntax {}

  record Either(Place place, Syntax left, Syntax right) implements Syntax {}

  record Alias(Place place, Syntax inner, String name) implements Syntax {}

  record Apply(Place place, Syntax function, List<Syntax> arguments) implements Syntax {}

  record Fun(Place place, List<Case> cases) implements Syntax {}

  record Let(Place place, Item.Values values, Syntax body) implements Syntax {}

  record If(Place place, Syntax condition, Syntax yes, @Nullable Syntax no) implements Syntax {}

  /** A {@code try} has only exceptional cases. */
  record Match(Place place, Syntax subject, List<Case> cases) implements Syntax {}

  record Assert(Place place, Syntax condition) implements Syntax {}

  record Select(Place place, Syntax subject, String field) implements Syntax {}

  record Open(Place place, String module, Syntax body) implements Syntax {}

  record Field(Place place, String name, Syntax value) {}

  record Case(Syntax pattern, @Nullable Syntax guard, Syntax body, boolean exceptional) {}

  /** Without the annotations around it, which change nothing in a run. */
  default Syntax bare() {
    return this instanceof Annotated annotated ? annotated.inner().bare() : this;
  }

  static Syntax cons(Syntax head, Syntax tail) {
    return new Construct(head.place(), "::", new Tuple(head.place(), List.of(head, tail)));
  }

  static Syntax list(Place place, List<Syntax> items) {
    Syntax list = new Construct(place, "[]", null);
    for (int i = items.size() - 1; i >= 0; i--) {
      list =
          new Construct(
              i == 0 ? place : items.get(i).place(),
              "::",
              new Tuple(place, List.of(items.get(i), list)));
    }
    return list;
  }

  static Syntax tuple(List<Syntax> items) {
    return items.size() == 1 ? items.get(0) : new Tuple(items.get(0).place(), items);
  }
}
