package org.inkhorn.frontend.ocaml.typing;

import java.util.List;
import java.util.Map;
import org.inkhorn.frontend.ocaml.parse.Item;
import org.jspecify.annotations.Nullable;

/**
 * One binding of a name. A variable gets its value in a run. A definition, such as a function, is
 * free of effects and is evaluated afresh at each use, at the type of that use.
 */
public final class Binder {
  public final String name;
  public final OcamlType type;

  /** Grows through the file, so a function can tell its own variables from those it captures. */
  final int serial;

  public List<OcamlType.Variable> generics = List.of();
  public @Nullable TypedExpr definition;
  Item.@Nullable External external;

  Binder(String name, OcamlType type, int serial) {
    this.name = name;
    this.type = type;
    this.serial = serial;
  }

  /** A variable that no file spells and no function captures. */
  public static Binder synthetic(String name, OcamlType type) {
    return new Binder(name, type, Integer.MAX_VALUE - 1);
  }

  public TypedExpr use() {
    return new TypedExpr.Use(this, Map.of(), type);
  }
}
