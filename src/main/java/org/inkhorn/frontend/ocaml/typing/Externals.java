package org.inkhorn.frontend.ocaml.typing;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.inkhorn.frontend.Identifiers;
import org.inkhorn.frontend.ocaml.parse.Item;
import org.inkhorn.frontend.ocaml.parse.Unsupported;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;
import org.jspecify.annotations.Nullable;

/** Turns uses of {@code external} names into primitives and draws. */
final class Externals {
  private Externals() {}

  static Binder declare(Item.External external, TypingScope scope, Typer typer) {
    if (external.primitive().startsWith("%") && !Prelude.holds(external.place())) {
      throw Unsupported.at(external.place(), "compiler primitives");
    }
    Unifier unifier = typer.unifier;
    List<OcamlType.Variable> generics = unifier.enter();
    Binder binder =
        unifier.binder(external.name(), typer.types.annotation(external.type(), scope, unifier));
    if (!binder.type.is(TypeDefinition.ARROW)) {
      throw new InputError(external.place(), "an external must be a function");
    }
    if (!Prelude.holds(external.place())
        && OcamlType.tuple(binder.type.parameters()).holds(TypeDefinition.ARROW)) {
      throw Unsupported.at(external.place(), "externals that take functions");
    }
    binder.external = external;
    binder.definition = wrapped(binder, binder.type, external.place(), unifier);
    unifier.leave(List.of(binder.type), true);
    binder.generics = generics;
    return binder;
  }

  private static @Nullable PrimitiveOp op(Item.External external) {
    return external.primitive().startsWith("%")
        ? PrimitiveOp.valueOf(external.primitive().substring(1).toUpperCase(Locale.ROOT))
        : null;
  }

  /** A division that is passed as a value gets a function of its own, to fail at this place. */
  static TypedExpr value(TypedExpr.Use use, Place place, Unifier unifier) {
    PrimitiveOp op = use.binder().external == null ? null : op(use.binder().external);
    return op != null && op.divides() ? wrapped(use.binder(), use.type(), place, unifier) : use;
  }

  /** Whether it is an operator that evaluates its left operand first. */
  static boolean hasOwnOrder(TypedExpr function) {
    PrimitiveOp op =
        function instanceof TypedExpr.Use use && use.binder().external != null
            ? op(use.binder().external)
            : null;
    return op == PrimitiveOp.AND || op == PrimitiveOp.OR || op == PrimitiveOp.PIPE;
  }

  static TypedExpr apply(
      TypedExpr function, List<TypedExpr> arguments, OcamlType type, Place place, Unifier unifier) {
    if (hasOwnOrder(function) && arguments.size() > 2) {
      return new TypedExpr.Apply(
          apply(function, arguments.subList(0, 2), function.type().after(2), place, unifier),
          arguments.subList(2, arguments.size()),
          type,
          place);
    }
    if (!(function instanceof TypedExpr.Use use)) {
      return new TypedExpr.Apply(function, arguments, type, place);
    }
    return use.binder().external != null
            && use.binder().type.parameters().size() == arguments.size()
        ? call(use.binder().external, arguments, type, place)
        : new TypedExpr.Apply(value(use, place, unifier), arguments, type, place);
  }

  private static TypedExpr call(
      Item.External external, List<TypedExpr> arguments, OcamlType type, Place place) {
    PrimitiveOp op = op(external);
    if (op == null) {
      return new TypedExpr.Draw(
          Prelude.holds(external.place()) ? external.primitive() : external.name(),
          arguments,
          type,
          place);
    }
    return switch (op) {
      case PIPE -> new TypedExpr.Apply(arguments.get(1), List.of(arguments.get(0)), type, place);
      case APPLY -> new TypedExpr.Apply(arguments.get(0), List.of(arguments.get(1)), type, place);
      default -> new TypedExpr.Primitive(op, arguments, type, place);
    };
  }

  private static TypedExpr wrapped(Binder binder, OcamlType type, Place place, Unifier unifier) {
    Item.External external = Objects.requireNonNull(binder.external);
    int arity = binder.type.parameters().size();
    TypedExpr.Fun fun =
        LetTyper.abstracted(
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
