package org.inkhorn.frontend.ocaml.execute;

import java.util.List;
import java.util.stream.Stream;
import org.inkhorn.frontend.Identifiers;
import org.inkhorn.frontend.ocaml.typing.OcamlType;
import org.inkhorn.frontend.ocaml.typing.Pattern;
import org.inkhorn.frontend.ocaml.typing.TypeDefinition;
import org.jspecify.annotations.Nullable;

/**
 * The part of a value that a predicate is specialised to. Each leaf is one of its arguments.
 *
 * @param code of a closure
 */
record ValueShape(Kind kind, OcamlType type, @Nullable FunctionCode code, List<ValueShape> parts) {
  enum Kind {
    TERM,
    TABLE,
    TUPLE,
    CLOSURE
  }

  /** Fits every value of the type. Unit needs no argument. */
  static ValueShape general(OcamlType type) {
    return new ValueShape(
        type.is(TypeDefinition.UNIT) ? Kind.TUPLE : Kind.TERM, type, null, List.of());
  }

  static ValueShape of(Value value) {
    return of(value, Pattern.ANY);
  }

  /** A tuple is taken apart if it holds a known function, or if the pattern takes it apart. */
  static ValueShape of(Value value, Pattern pattern) {
    if (value instanceof Value.Table) {
      return new ValueShape(Kind.TABLE, value.type(), null, List.of());
    }
    if (value instanceof Value.Closure closure) {
      return new ValueShape(
          Kind.CLOSURE,
          value.type(),
          closure.code(),
          closure.held().stream().map(ValueShape::of).toList());
    }
    if (value instanceof Value.Built built
        && value.type().definition().kind == TypeDefinition.Kind.TUPLE) {
      List<ValueShape> parts = built.fields().stream().map(ValueShape::of).toList();
      if (pattern instanceof Pattern.Built
          || parts.stream()
              .anyMatch(part -> part.kind != Kind.TERM && !part.type.is(TypeDefinition.UNIT))) {
        return new ValueShape(Kind.TUPLE, value.type(), null, parts);
      }
    }
    return general(value.type());
  }

  /** Whether all values of the type have the same shape. */
  static boolean isFixed(OcamlType type) {
    return !type.is(TypeDefinition.ARROW)
        && (type.definition().kind != TypeDefinition.Kind.TUPLE
            || type.arguments().stream().allMatch(ValueShape::isFixed));
  }

  int size() {
    return 1 + parts.stream().mapToInt(ValueShape::size).sum();
  }

  boolean contains(ValueShape other) {
    return parts.stream().anyMatch(part -> part.equals(other) || part.contains(other));
  }

  /** The names of the known functions in it. */
  Stream<String> functions() {
    return Stream.concat(
        Stream.ofNullable(code).map(c -> Identifiers.from(c.lambda().name, "op")),
        parts.stream().flatMap(ValueShape::functions));
  }
}
