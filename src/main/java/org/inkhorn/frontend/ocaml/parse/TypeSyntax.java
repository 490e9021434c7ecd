package org.inkhorn.frontend.ocaml.parse;

import java.util.List;
import org.inkhorn.source.Place;

/** A type as written. The name may be that of a variable, {@code _}, {@code ->} or {@code *}. */
public record TypeSyntax(Place place, String name, List<TypeSyntax> arguments) {
  static TypeSyntax parse(OcamlTokens in) {
    List<TypeSyntax> factors = factors(in);
    Place place = factors.get(0).place();
    TypeSyntax left = factors.size() == 1 ? factors.get(0) : new TypeSyntax(place, "*", factors);
    return in.accept("->")
        ? new TypeSyntax(place, "->", List.of(left, in.nested(() -> parse(in))))
        : left;
  }

  static List<TypeSyntax> factors(OcamlTokens in) {
    return in.separated("*", () -> in.nested(() -> applied(in)));
  }

  static TypeSyntax applied(OcamlTokens in) {
    OcamlToken first = in.peek();
    List<TypeSyntax> types = List.of();
    if (in.accept("(")) {
      types = in.separated(",", () -> parse(in));
      in.close(")", first);
    } else if (in.at(OcamlToken.Kind.TYPE_VARIABLE) || in.at("_")) {
      types = List.of(new TypeSyntax(first.place(), in.next().text(), List.of()));
      if (in.at(".") || in.at(OcamlToken.Kind.TYPE_VARIABLE)) {
        throw Unsupported.at(first.place(), "explicitly polymorphic types");
      }
    } else if (in.at("type")) {
      throw Unsupported.at(first.place(), "locally abstract types");
    } else if (in.at("[")) {
      throw Unsupported.at(first.place(), "polymorphic variants");
    } else if (in.at(OcamlToken.Kind.LOWER) && in.peek(1).is(":")) {
      throw Unsupported.at(first.place(), "labelled and optional arguments");
    }
    while (types.size() != 1 || in.at(OcamlToken.Kind.LOWER) || in.at(OcamlToken.Kind.UPPER)) {
      types =
          List.of(new TypeSyntax(in.place(), in.qualified(OcamlToken.Kind.LOWER, "a type"), types));
    }
    return types.get(0);
  }
}
