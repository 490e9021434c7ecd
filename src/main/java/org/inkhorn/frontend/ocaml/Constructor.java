package org.inkhorn.frontend.ocaml;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.inkhorn.frontend.Identifiers;

/**
 * Builds a variant, record, tuple, exception, string or closure.
 *
 * @param labels the names of the fields, if they have any
 * @param serial tells apart constructors of an open family that are otherwise alike
 */
record Constructor(Family family, String name, List<String> labels, List<Type> fields, int serial) {
  static final Constructor ASSERT_FAILURE =
      exception("Assert_failure", List.of(Family.LOCATION.of()), 0);
  static final Constructor MATCH_FAILURE =
      exception("Match_failure", List.of(Family.LOCATION.of()), 0);
  static final Constructor DIVISION_BY_ZERO = exception("Division_by_zero", List.of(), 0);

  static Constructor exception(String name, List<Type> fields, int serial) {
    return new Constructor(Family.EXN, name, List.of(), fields, serial);
  }

  /**
   * Each character stands for a byte. Two strings have one name exactly if their bytes are equal.
   */
  static Constructor string(String bytes) {
    String escaped = bytes.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
    return new Constructor(Family.STRING, '"' + legible(escaped) + '"', List.of(), List.of(), 0);
  }

  /** As text if the bytes are UTF-8, and otherwise with escapes. */
  private static String legible(String bytes) {
    String text = new String(bytes.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
    return Lexer.bytes(text).equals(bytes)
        ? text
        : bytes
            .chars()
            .mapToObj(b -> b < 128 ? Character.toString(b) : "\\" + b)
            .collect(Collectors.joining());
  }

  static Constructor tuple(int size) {
    return Family.tuple(size).constructors.get(0);
  }

  static Set<Family> mentionedBy(List<Constructor> constructors) {
    Set<Family> found = new LinkedHashSet<>();
    constructors.forEach(
        constructor -> constructor.fields.forEach(field -> found.addAll(field.families())));
    return found;
  }

  List<Type> fieldsAt(Type whole) {
    Map<Type.Variable, Type> binding = family.binding(whole.arguments());
    return fields.stream().map(field -> field.substitute(binding)).toList();
  }

  String shortName() {
    return family.equals(Family.STRING) ? name : Identifiers.unqualified(name);
  }
}
