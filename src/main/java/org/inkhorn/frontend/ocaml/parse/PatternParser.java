package org.inkhorn.frontend.ocaml.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.inkhorn.source.Place;

/** Parses patterns. */
final class PatternParser {
  private final OcamlTokens in;

  PatternParser(OcamlTokens in) {
    this.in = in;
  }

  Syntax pattern() {
    return continued(tuple(cons()));
  }

  /**
   * The keyword binds more tightly than a bar: in {@code exception A | _}, the {@code _} takes
   * values.
   */
  Syntax afterException() {
    Syntax first = tuple(cons());
    in.refuse("|", "exception patterns inside other patterns");
    return continued(first);
  }

  private Syntax continued(Syntax first) {
    Syntax pattern = first;
    while (true) {
      if (in.accept("|")) {
        pattern = new Syntax.Either(pattern.place(), pattern, tuple(cons()));
      } else if (in.accept("as")) {
        pattern = tuple(consOnto(new Syntax.Alias(in.place(), pattern, in.valueName())));
      } else {
        return pattern;
      }
    }
  }

  private Syntax tuple(Syntax first) {
    List<Syntax> items = new ArrayList<>(List.of(first));
    while (in.accept(",")) {
      items.add(cons());
    }
    return Syntax.tuple(items);
  }

  private Syntax cons() {
    return in.nested(() -> consOnto(applied()));
  }

  private Syntax consOnto(Syntax head) {
    if (in.at("::") && in.afterAttribute()) {
      // OCaml would regroup a :: b [@x] :: c as (a :: b) :: c.
      throw Unsupported.at(in.place(), "attributes before the :: of a pattern");
    }
    return in.accept("::") ? Syntax.cons(head, cons()) : head;
  }

  private Syntax applied() {
    if (!in.at(OcamlToken.Kind.UPPER)) {
      return simple();
    }
    return new Syntax.Construct(
        in.place(),
        in.qualified(OcamlToken.Kind.UPPER, "a constructor"),
        atSimple() ? applied() : null);
  }

  boolean atSimple() {
    return in.at(OcamlToken.Kind.LOWER)
        || in.at(OcamlToken.Kind.UPPER)
        || in.peek().isConstant()
        || in.at("_", "(", "[", "{", "true", "false", "-");
  }

  Syntax simple() {
    OcamlToken first = in.peek();
    Place place = first.place();
    if (in.atValueName()) {
      return new Syntax.Name(place, in.valueName());
    }
    if (in.at(OcamlToken.Kind.UPPER)) {
      return new Syntax.Construct(
          place, in.qualified(OcamlToken.Kind.UPPER, "a constructor"), null);
    }
    if (first.isConstant()) {
      return new Syntax.Constant(place, in.next());
    }
    if (in.accept("-")) {
      return new Syntax.Constant(
          place,
          (in.at(OcamlToken.Kind.FLOAT) ? in.next() : in.expect(OcamlToken.Kind.INT, "a number"))
              .negated());
    }
    if (in.at("true", "false")) {
      return new Syntax.Construct(place, in.next().text(), null);
    }
    if (in.accept("_")) {
      return new Syntax.Wildcard(place);
    }
    if (in.accept("[")) {
      return Syntax.list(place, in.until("]", first, this::pattern));
    }
    if (in.accept("{")) {
      if (in.at("_", "}")) {
        throw in.expected("a field");
      }
      return new Syntax.Fields(
          place,
          null,
          in.until("}", first, this::field).stream().flatMap(Optional::stream).toList());
    }
    in.refuse("exception", "exception patterns inside other patterns");
    if (!in.accept("(")) {
      throw in.expected("a pattern");
    }
    if (in.at("type", "module")) {
      throw Unsupported.at(place, in.at("type") ? "locally abstract types" : "first-class modules");
    }
    Syntax inner = in.at(")") ? new Syntax.Tuple(place, List.of()) : pattern();
    if (in.accept(":")) {
      inner = new Syntax.Annotated(place, inner, TypeSyntax.parse(in));
    }
    in.close(")", first);
    return inner;
  }

  private Optional<Syntax.Field> field() {
    return in.accept("_") ? Optional.empty() : Optional.of(field(in, this::pattern));
  }

  /** {@code name = value}, or the name alone for a variable of that name. */
  static Syntax.Field field(OcamlTokens in, Supplier<Syntax> value) {
    Place place = in.place();
    String qualifier = in.qualifier();
    String name = in.expect(OcamlToken.Kind.LOWER, "a field").text();
    return new Syntax.Field(
        place, qualifier + name, in.accept("=") ? value.get() : new Syntax.Name(place, name));
  }
}
