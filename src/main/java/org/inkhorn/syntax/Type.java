package org.inkhorn.syntax;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.inkhorn.logic.Datatype;
import org.inkhorn.logic.Sort;
import org.jspecify.annotations.Nullable;

/**
 * A sort that may be only partly known. Unifying fills it in; what stays unknown is {@code Int}.
 */
final class Type {
  private static final String ARRAY = "Array";

  /** A datatype, {@link #ARRAY}, a sort without arguments, or null while unknown. */
  private final @Nullable Object head;

  private final List<Type> arguments;
  private boolean numeric;
  private @Nullable Type same;

  private Type(@Nullable Object head, List<Type> arguments) {
    this.head = head;
    this.arguments = arguments;
  }

  static Type unknown() {
    return new Type(null, List.of());
  }

  /** {@code Int} or {@code Real}. */
  static Type number() {
    Type type = unknown();
    type.numeric = true;
    return type;
  }

  static Type array(Type index, Type element) {
    return new Type(ARRAY, List.of(index, element));
  }

  static Type of(Sort sort) {
    return of(sort, new HashMap<>());
  }

  /** Each parameter of a datatype becomes an unknown, which the map remembers. */
  static Type of(Sort sort, Map<String, Type> parameters) {
    if (sort instanceof Sort.Parameter parameter) {
      return parameters.computeIfAbsent(parameter.name(), unused -> unknown());
    }
    if (sort instanceof Sort.Array array) {
      return array(of(array.index(), parameters), of(array.element(), parameters));
    }
    if (sort instanceof Sort.Data data) {
      return new Type(
          data.datatype(), data.arguments().stream().map(a -> of(a, parameters)).toList());
    }
    return new Type(sort, List.of());
  }

  /** Makes the two the same, if they can be. */
  boolean unify(Type other) {
    Type left = root();
    Type right = other.root();
    if (left.equals(right)) {
      return true;
    }
    if (left.head == null) {
      return left.become(right);
    }
    if (right.head == null) {
      return right.become(left);
    }
    return left.head.equals(right.head)
        && IntStream.range(0, left.arguments.size())
            .allMatch(i -> left.arguments.get(i).unify(right.arguments.get(i)));
  }

  boolean isUnknown() {
    return root().head == null;
  }

  boolean isSomeNumber() {
    return isUnknown() && root().numeric;
  }

  Sort sort() {
    return sort(Sort.INT);
  }

  /** With this in place of each unknown. */
  Sort sort(Sort unknown) {
    Type type = root();
    if (type.head == null) {
      return type.numeric ? Sort.INT : unknown;
    }
    if (type.head instanceof Sort sort) {
      return sort;
    }
    List<Sort> sorts = type.arguments.stream().map(argument -> argument.sort(unknown)).toList();
    return type.head instanceof Datatype datatype
        ? new Sort.Data(datatype, sorts)
        : new Sort.Array(sorts.get(0), sorts.get(1));
  }

  private boolean become(Type other) {
    if (other.holds(this)
        || (numeric
            && other.head != null
            && !(other.head instanceof Sort sort && sort.isNumeric()))) {
      return false;
    }
    other.numeric |= numeric;
    same = other;
    return true;
  }

  private boolean holds(Type unknown) {
    Type type = root();
    return type.equals(unknown) || type.arguments.stream().anyMatch(a -> a.holds(unknown));
  }

  private Type root() {
    Type type = this;
    while (type.same != null) {
      Type next = type.same;
      if (next.same != null) {
        type.same = next.same;
      }
      type = next;
    }
    return type;
  }
}
