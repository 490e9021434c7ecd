package org.inkhorn.frontend.ocaml;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.inkhorn.frontend.Identifiers;
import org.inkhorn.syntax.InputError;
import org.inkhorn.syntax.Place;
import org.jspecify.annotations.Nullable;

/** Turns uses of {@code external} names into primitives and draws. */
final class Externals {
  private Externals() {}

  static Binder declare(Item.External external, Scope scope, Typer typer) {
    if (external.primitive().startsWith("%") && !Prelude.holds(external.place())) {
      throw Unsupported.at(external.place(), "compiler primitives");
    }
    Unifier unifier = typer.unifier;
    List<Type.Variable> generics = unifier.enter();
    Binder binder =
        unifier.binder(external.name(), typer.types.annotation(external.type(), scope, unifier));
    if (!binder.type.is(Family.ARROW)) {
      throw new InputError(external.place(), "an external must be a function");
    }
    if (!Prelude.holds(external.place())
        && Type.tuple(binder.type.parameters()).holds(Family.ARROW)) {
      throw Unsupported.at(external.place(), "externals that take functions");
    }
    binder.external = external;
    binder.definition = wrapped(binder, binder.type, external.place(), unifier);
    unifier.leave(List.of(binder.type), true);
    binder.generics = generics;
    return binder;
  }

  private static @Nullable Builtin builtin(Item.External external) {
    return external.primitive().startsWith("%")
        ? Builtin.valueOf(external.primitive().substring(1).toUpperCase(Locale.ROOT))
        : null;
  }

  /** A division that is passed as a value gets a function of its own, to fail at this place. */
  static Expr value(Expr.Use use, Place place, Unifier unifier) {
    Builtin builtin = use.binder().external == null ? null : builtin(use.binder().external);
    return builtin != null && builtin.divides()
        ? wrapped(use.binder(), use.type(), place, unifier)
        : use;
  }

  /** Whether it is an operator that evaluates its left operand first. */
  static boolean hasOwnOrder(Expr function) {
    Builtin builtin =
        function instanceof Expr.Use use && use.binder().external != null
            ? builtin(use.binder().external)
            : null;
    return builtin == Builtin.AND || builtin == Builtin.OR || builtin == Builtin.PIPE;
  }

  static Expr apply(Expr function, List<Expr> arguments, Type type, Place place, Unifier unifier) {
    if (hasOwnOrder(function) && arguments.size() > 2) {
      return new Expr.Apply(
          apply(function, arguments.subList(0, 2), function.type().after(2), place, unifier),
          arguments.subList(2, arguments.size()),
          type,
          place);
    }
    if (!(function instanceof Expr.Use use)) {
      return new Expr.Apply(function, arguments, type, place);
    }
    return use.binder().external != null
            && use.binder().type.parameters().size() == arguments.size()
        ? call(use.binder().external, arguments, type, place)
        : new Expr.Apply(value(use, place, unifier), arguments, type, place);
  }

  private static Expr call(Item.External external, List<Expr> arguments, Type type, Place place) {
    Builtin builtin = builtin(external);
    if (builtin == null) {
      return new Expr.Draw(
          Prelude.holds(external.place()) ? external.primitive() : external.name(),
          arguments,
          type,
          place);
    }
    return switch (builtin) {
      case PIPE -> new Expr.Apply(arguments.get(1), List.of(arguments.get(0)), type, place);
      case APPLY -> new Expr.Apply(arguments.get(0), List.of(arguments.get(1)), type, place);
      default -> new Expr.Primitive(builtin, arguments, type, place);
    };
  }

  private static Expr wrapped(Binder binder, Type type, Place place, Unifier unifier) {
    Item.External external = Objects.requireNonNull(binder.external);
    int arity = binder.type.parameters().size();
    Expr.Fun fun =
        Bindings.abstracted(
            type,
            arity,
            unifier.nextSerial(),
            place,
            unifier,
            arguments -> call(external, arguments, type.after(arity), place));
    fun.lambda().name =
        Identifiers.from(external.name(), Identifiers.from(external.primitive(), "fun"));
    return fun;
  }
}
