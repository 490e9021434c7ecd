package org.inkhorn.frontend.ocaml;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.syntax.Place;
import org.jspecify.annotations.Nullable;

/** A typed expression, with every name resolved. */
sealed interface Expr {
  Type type();

  record Literal(Term term, Type type) implements Expr {}

  record Use(Binder binder, Map<Type.Variable, Type> instance, Type type) implements Expr {}

  record Fun(Lambda lambda, Type type) implements Expr {}

  record Apply(Expr function, List<Expr> arguments, Type type, Place place) implements Expr {}

  record Primitive(Builtin builtin, List<Expr> arguments, Type type, Place place) implements Expr {}

  /** A call of an {@code external}, which may return anything. */
  record Draw(String name, List<Expr> arguments, Type type, Place place) implements Expr {}

  record Make(Constructor constructor, List<Expr> arguments, Type type, boolean leftToRight)
      implements Expr {}

  record If(Expr condition, Expr yes, Expr no, Type type) implements Expr {}

  /** Also {@code let}, {@code ;}, {@code try} and the reading of a field. */
  record Match(Expr subject, List<Case> cases, List<Case> handlers, Type type, Place place)
      implements Expr {}

  /** Applies the first operand, a closure held as data, to the others. */
  record Dispatch(List<Expr> operands, Type type) implements Expr {}

  record Case(Pattern pattern, @Nullable Expr guard, Expr body) {}

  static Expr let(Pattern pattern, Expr value, Expr body, Place place) {
    return new Match(value, List.of(new Case(pattern, null, body)), List.of(), body.type(), place);
  }

  static Expr tuple(List<Expr> items) {
    return new Make(
        Constructor.tuple(items.size()),
        items,
        Type.tuple(items.stream().map(Expr::type).toList()),
        false);
  }

  static Expr integer(int value) {
    return new Literal(Terms.integer(value), Family.INT.of());
  }

  /** The place of the first part that has one. */
  default Place firstPlace() {
    Place own =
        this instanceof Apply apply
            ? apply.place()
            : this instanceof Match match
                ? match.place()
                : this instanceof Primitive p ? p.place() : null;
    return own != null
        ? own
        : parts().stream()
            .map(Expr::firstPlace)
            .filter(place -> !Prelude.holds(place))
            .findFirst()
            .orElse(Prelude.NOWHERE);
  }

  default List<Expr> parts() {
    if (this instanceof Match match) {
      List<Expr> parts = new ArrayList<>(List.of(match.subject()));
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
    if (this instanceof Primitive primitive) {
      return primitive.arguments();
    }
    if (this instanceof Draw draw) {
      return draw.arguments();
    }
    if (this instanceof Dispatch dispatch) {
      return dispatch.operands();
    }
    return this instanceof Make make ? make.arguments() : List.of();
  }
}
