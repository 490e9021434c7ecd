package org.inkhorn.frontend.ocaml;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One binding of a name. A variable gets its value in a run. A definition, such as a function, is
 * free of effects and is evaluated afresh at each use, at the type of that use.
 */
final class Binder {
  final String name;
  final Type type;

  /** Grows through the file, so a function can tell its own variables from those it captures. */
  final int serial;

  List<Type.Variable> generics = List.of();
  @Nullable Expr definition;
  Item.@Nullable External external;

  Binder(String name, Type type, int serial) {
    this.name = name;
    this.type = type;
    this.serial = serial;
  }

  /** A variable that no file spells and no function captures. */
  static Binder synthetic(String name, Type type) {
    return new Binder(name, type, Integer.MAX_VALUE - 1);
  }

  Expr use() {
    return new Expr.Use(this, Map.of(), type);
  }
}
