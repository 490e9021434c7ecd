package org.inkhorn.frontend.ocaml.emit;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.inkhorn.frontend.ocaml.execute.PassFacts;
import org.inkhorn.frontend.ocaml.typing.Constructor;
import org.inkhorn.frontend.ocaml.typing.OcamlType;
import org.inkhorn.frontend.ocaml.typing.TypeDefinition;
import org.inkhorn.frontend.ocaml.typing.TypeText;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;

/** Writes the values of a counterexample as OCaml expressions. */
final class ValueText {
  private final PassFacts facts;

  ValueText(PassFacts facts) {
    this.facts = facts;
  }

  /** In parentheses, if it needs them as an argument. */
  String argument(Term value, OcamlType type) {
    String text = of(value, type);
    return TypeText.bracketed(
        text.startsWith("-") || (text.contains(" ") && "([{\"".indexOf(text.charAt(0)) < 0), text);
  }

  String of(Term value, OcamlType type) {
    if (value instanceof Term.Num number) {
      return type.is(TypeDefinition.LOCATION)
          ? "_"
          : type.is(TypeDefinition.FLOAT) ? real(number.value()) : number.toString();
    }
    if (value instanceof Term.Element element) {
      return String.valueOf(element.number());
    }
    if (value instanceof Term.Truth) {
      return String.valueOf(value.equals(Terms.TRUE));
    }
    if (type.is(TypeDefinition.ARROW)) {
      return value.sort() instanceof Sort.Array ? table((App) value, type) : "<fun>";
    }
    if (type.is(TypeDefinition.LIST)) {
      List<String> items = new ArrayList<>();
      for (List<Term> cell = Terms.arguments(value);
          !cell.isEmpty();
          cell = Terms.arguments(cell.get(1))) {
        items.add(of(cell.get(0), type.arguments().get(0)));
      }
      return "[" + String.join("; ", items) + "]";
    }
    Constructor constructor =
        facts
            .constructors(type.definition())
            .get(Objects.requireNonNull(Terms.constructor(value)).index());
    List<Term> fields = Terms.arguments(value);
    List<OcamlType> types = constructor.fieldsAt(type);
    if (type.definition().kind == TypeDefinition.Kind.RECORD) {
      return IntStream.range(0, fields.size())
          .mapToObj(i -> constructor.labels().get(i) + " = " + of(fields.get(i), types.get(i)))
          .collect(Collectors.joining("; ", "{", "}"));
    }
    String tuple =
        IntStream.range(0, fields.size())
            .mapToObj(i -> of(fields.get(i), types.get(i)))
            .collect(Collectors.joining(", ", "(", ")"));
    if (type.definition().kind == TypeDefinition.Kind.TUPLE) {
      return tuple;
    }
    return constructor.name()
        + (fields.isEmpty()
            ? ""
            : " " + (fields.size() == 1 ? argument(fields.get(0), types.get(0)) : tuple));
  }

  private String table(App array, OcamlType type) {
    Map<String, String> cases = new LinkedHashMap<>();
    App rest = array;
    for (; rest.symbol() == Op.STORE; rest = (App) rest.argument(0)) {
      cases.putIfAbsent(
          of(rest.argument(1), type.arguments().get(0)), of(rest.argument(2), type.after(1)));
    }
    String otherwise = of(rest.argument(0), type.after(1));
    cases.values().removeIf(otherwise::equals);
    return cases.isEmpty()
        ? "(fun _ -> " + otherwise + ")"
        : cases.entrySet().stream()
            .map(c -> c.getKey() + " -> " + c.getValue())
            .collect(Collectors.joining(" | ", "(function ", " | _ -> " + otherwise + ")"));
  }

  private static String real(Rational value) {
    try {
      return new BigDecimal(value.numerator())
              .divide(new BigDecimal(value.denominator()))
              .toPlainString()
          + (value.isInteger() ? "." : "");
    } catch (ArithmeticException endless) {
      return "(" + value.numerator() + ". /. " + value.denominator() + ".)";
    }
  }
}
