package org.inkhorn.frontend.ocaml;

import java.util.List;
import java.util.stream.Stream;
import org.inkhorn.frontend.Identifiers;
import org.jspecify.annotations.Nullable;

/**
 * The part of a value that a predicate is specialised to. Each leaf is one of its arguments.
 *
 * @param code of a closure
 */
record Shape(Kind kind, Type type, @Nullable Code code, List<Shape> parts) {
  enum Kind {
    TERM,
    TABLE,
    TUPLE,
    CLOSURE
  }

  /** Fits every value of the type. Unit needs no argument. */
  static Shape general(Type type) {
    return new Shape(type.is(Family.UNIT) ? Kind.TUPLE : Kind.TERM, type, null, List.of());
  }

  static Shape of(Value value) {
    return of(value, Pattern.ANY);
  }

  /** A tuple is taken apart if it holds a known function, or if the pattern takes it apart. */
  static Shape of(Value value, Pattern pattern) {
    if (value instanceof Value.Table) {
      return new Shape(Kind.TABLE, value.type(), null, List.of());
    }
    if (value instanceof Value.Closure closure) {
      return new Shape(
          Kind.CLOSURE,
          value.type(),
          closure.code(),
          closure.held().stream().map(Shape::of).toList());
    }
    if (value instanceof Value.Built built && value.type().family().kind == Family.Kind.TUPLE) {
      List<Shape> parts = built.fields().stream().map(Shape::of).toList();
      if (pattern instanceof Pattern.Built
          || parts.stream()
              .anyMatch(part -> part.kind != Kind.TERM && !part.type.is(Family.UNIT))) {
        return new Shape(Kind.TUPLE, value.type(), null, parts);
      }
    }
    return general(value.type());
  }

  /** Whether all values of the type have the same shape. */
  static boolean isFixed(Type type) {
    return !type.is(Family.ARROW)
        && (type.family().kind != Family.Kind.TUPLE
            || type.arguments().stream().allMatch(Shape::isFixed));
  }

  int size() {
    return 1 + parts.stream().mapToInt(Shape::size).sum();
  }

  boolean contains(Shape other) {
    return parts.stream().anyMatch(part -> part.equals(other) || part.contains(other));
  }

  /** The names of the known functions in it. */
  Stream<String> functions() {
    return Stream.concat(
        Stream.ofNullable(code).map(c -> Identifiers.from(c.lambda().name, "op")),
        parts.stream().flatMap(Shape::functions));
  }
}
