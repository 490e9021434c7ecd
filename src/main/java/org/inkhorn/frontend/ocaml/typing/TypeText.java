package org.inkhorn.frontend.ocaml.typing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes types as OCaml does, naming variables in order of appearance. */
public final class TypeText {
  private final Map<OcamlType, String> names = new HashMap<>();

  public static String letter(int index) {
    return (char) ('a' + index % 26) + (index < 26 ? "" : String.valueOf(index / 26));
  }

  public static String bracketed(boolean needed, String text) {
    return needed ? "(" + text + ")" : text;
  }

  public String of(OcamlType type) {
    return of(type, 0);
  }

  private String of(OcamlType type, int tightness) {
    if (type.resolved() instanceof OcamlType.Variable variable) {
      return names.computeIfAbsent(variable, unused -> "'" + letter(names.size()));
    }
    List<OcamlType> arguments = type.arguments();
    if (type.is(TypeDefinition.ARROW)) {
      return bracketed(tightness > 0, of(arguments.get(0), 1) + " -> " + of(arguments.get(1), 0));
    }
    if (arguments.isEmpty()) {
      return type.definition().name;
    }
    if (type.definition().kind == TypeDefinition.Kind.TUPLE) {
      return bracketed(tightness > 1, joined(arguments, " * ", 2));
    }
    return bracketed(arguments.size() > 1, joined(arguments, ", ", 2))
        + " "
        + type.definition().name;
  }

  private String joined(List<OcamlType> types, String separator, int tightness) {
    return types.stream().map(type -> of(type, tightness)).collect(Collectors.joining(separator));
  }
}
