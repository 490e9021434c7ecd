package org.inkhorn.frontend.ocaml.typing;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.inkhorn.frontend.Identifiers;
import org.inkhorn.frontend.ocaml.parse.OcamlLexer;

/**
 * Builds a variant, record, tuple, exception, string or closure.
 *
 * @param labels the names of the fields, if they have any
 * @param serial tells apart constructors of an open type that are otherwise alike
 */
public record Constructor(
    TypeDefinition definition,
    String name,
    List<String> labels,
    List<OcamlType> fields,
    int serial) {
  public static final Constructor ASSERT_FAILURE =
      exception("Assert_failure", List.of(TypeDefinition.LOCATION.of()), 0);
  public static final Constructor MATCH_FAILURE =
      exception("Match_failure", List.of(TypeDefinition.LOCATION.of()), 0);
  public static final Constructor DIVISION_BY_ZERO = exception("Division_by_zero", List.of(), 0);

  static Constructor exception(String name, List<OcamlType> fields, int serial) {
    return new Constructor(TypeDefinition.EXN, name, List.of(), fields, serial);
  }

  /**
   * Each character stands for a byte. Two strings have one name exactly if their bytes are equal.
   */
  static Constructor string(String bytes) {
    String escaped = bytes.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
    return new Constructor(
        TypeDefinition.STRING, '"' + legible(escaped) + '"', List.of(), List.of(), 0);
  }

  /** As text if the bytes are UTF-8, and otherwise with escapes. */
  private static String legible(String bytes) {
    String text = new String(bytes.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
    return OcamlLexer.bytes(text).equals(bytes)
        ? text
        : bytes
            .chars()
            .mapToObj(b -> b < 128 ? Character.toString(b) : "\\" + b)
            .collect(Collectors.joining());
  }

  public static Constructor tuple(int size) {
    return TypeDefinition.tuple(size).constructors.get(0);
  }

  public static Set<TypeDefinition> mentionedBy(List<Constructor> constructors) {
    Set<TypeDefinition> found = new LinkedHashSet<>();
    constructors.forEach(
        constructor -> constructor.fields.forEach(field -> found.addAll(field.definitions())));
    return found;
  }

  public List<OcamlType> fieldsAt(OcamlType whole) {
    Map<OcamlType.Variable, OcamlType> binding = definition.binding(whole.arguments());
    return fields.stream().map(field -> field.substitute(binding)).toList();
  }

  public String shortName() {
    return definition.equals(TypeDefinition.STRING) ? name : Identifiers.unqualified(name);
  }
}
