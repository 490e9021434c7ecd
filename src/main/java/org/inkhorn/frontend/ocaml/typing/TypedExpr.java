package org.inkhorn.frontend.ocaml.typing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.source.Place;
import org.jspecify.annotations.Nullable;

/** A typed expression, with every name resolved. */
public sealed interface TypedExpr {
  OcamlType type();

  /** What it is applied to or built from, if anything. */
  default List<TypedExpr> arguments() {
    return List.of();
  }

  /** Where it stands, if it is of a kind that keeps its place. */
  default @Nullable Place place() {
    return null;
  }

  record Literal(Term term, OcamlType type) implements TypedExpr {}

  record Use(Binder binder, Map<OcamlType.Variable, OcamlType> instance, OcamlType type)
      implements TypedExpr {}

  record Fun(Lambda lambda, OcamlType type) implements TypedExpr {}

  record Apply(TypedExpr function, List<TypedExpr> arguments, OcamlType type, Place place)
      implements TypedExpr {}

  record Primitive(PrimitiveOp op, List<TypedExpr> arguments, OcamlType type, Place place)
      implements TypedExpr {}

  /** A call of an {@code external}, which may return anything. */
  record Draw(String name, List<TypedExpr> arguments, OcamlType type, Place place)
      implements TypedExpr {}

  record Make(
      Constructor constructor, List<TypedExpr> arguments, OcamlType type, boolean leftToRight)
      implements TypedExpr {}

  record If(TypedExpr condition, TypedExpr yes, TypedExpr no, OcamlType type)
      implements TypedExpr {}

  /** Also {@code let}, {@code ;}, {@code try} and the reading of a field. */
  record Match(
      TypedExpr subject, List<Case> cases, List<Case> handlers, OcamlType type, Place place)
      implements TypedExpr {}

  /** Applies the first argument, a closure held as data, to the others. */
  record Dispatch(List<TypedExpr> arguments, OcamlType type) implements TypedExpr {}

  record Case(Pattern pattern, @Nullable TypedExpr guard, TypedExpr body) {}

  static TypedExpr let(Pattern pattern, TypedExpr value, TypedExpr body, Place place) {
    return new Match(value, List.of(new Case(pattern, null, body)), List.of(), body.type(), place);
  }

  static TypedExpr tuple(List<TypedExpr> items) {
    return new Make(
        Constructor.tuple(items.size()),
        items,
        OcamlType.tuple(items.stream().map(TypedExpr::type).toList()),
        false);
  }

  static TypedExpr integer(int value) {
    return new Literal(Terms.integer(value), TypeDefinition.INT.of());
  }

  /** The place of the first part that has one. */
  default Place firstPlace() {
    Place own = this instanceof Draw ? null : place();
    return own != null
        ? own
        : parts().stream()
            .map(TypedExpr::firstPlace)
            .filter(place -> !Prelude.holds(place))
            .findFirst()
            .orElse(Prelude.NOWHERE);
  }

  default List<TypedExpr> parts() {
    if (this instanceof Match match) {
      List<TypedExpr> parts = new ArrayList<>(List.of(match.subject()));
      Stream.concat(match.cases().stream(), match.handlers().stream())
          .forEach(
              c -> {
                parts.add(c.body());
                if (c.guard() != null) {
                  parts.add(c.guard());
                }
              });
      return parts;
    }
    if (this instanceof Apply apply) {
      return Stream.concat(Stream.of(apply.function()), apply.arguments().stream()).toList();
    }
    if (this instanceof Fun fun) {
      return List.of(fun.lambda().body);
    }
    if (this instanceof If branch) {
      return List.of(branch.condition(), branch.yes(), branch.no());
    }
    return arguments();
  }
}
