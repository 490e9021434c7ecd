package org.inkhorn.frontend.ocaml.parse;

import java.util.List;
import org.inkhorn.source.Place;
import org.jspecify.annotations.Nullable;

/** What stands at the top level of a file or a module. */
public sealed interface Item {
  /** {@code attributed}: whether the first binding has an attribute of its own. */
  record Values(boolean recursive, List<Binding> bindings, boolean attributed) implements Item {
    /** An expression that is run for its effects. */
    static Values discarding(Syntax value) {
      return new Values(
          false, List.of(new Binding(new Syntax.Wildcard(value.place()), value)), false);
    }
  }

  record Types(boolean recursive, List<Definition> definitions) implements Item {}

  record NewException(Member constructor) implements Item {}

  record External(Place place, String name, TypeSyntax type, String primitive) implements Item {}

  record Structure(String name, List<Item> items) implements Item {}

  /** {@code open}, {@code include}, or with an alias {@code module L = List}. */
  record Open(Place place, String module, String alias, boolean exported) implements Item {}

  record Binding(Syntax pattern, Syntax value) {}

  /** A constructor, or a record's field. */
  record Member(Place place, String name, List<TypeSyntax> types) {}

  record Definition(
      Place place,
      String name,
      List<String> parameters,
      @Nullable TypeSyntax alias,
      boolean isRecord,
      List<Member> members) {}
}
