package org.inkhorn.frontend.ocaml.execute;

import java.util.List;
import org.inkhorn.frontend.ocaml.typing.Constructor;
import org.inkhorn.frontend.ocaml.typing.OcamlType;
import org.inkhorn.frontend.ocaml.typing.TypeDefinition;
import org.inkhorn.logic.Term;

/** What is known of a value in a run on unknown arguments. Its type has no variables. */
public sealed interface Value {
  Value UNIT = new Built(Constructor.tuple(0), List.of(), TypeDefinition.UNIT.of());

  OcamlType type();

  /** Known only as a term. A function is then a member of the datatype of closures. */
  record Unknown(Term term, OcamlType type) implements Value {}

  /** Any pure total function, as an array. */
  record Table(Term term, OcamlType type) implements Value {}

  record Built(Constructor constructor, List<Value> fields, OcamlType type) implements Value {}

  /** {@code held}: what the function captures, then the arguments given so far. */
  record Closure(FunctionCode code, List<Value> held, OcamlType type) implements Value {}

  static Value truth(Term formula) {
    return new Unknown(formula, TypeDefinition.BOOL.of());
  }

  /** The term of a number or a Boolean. */
  static Term scalar(Value value) {
    return ((Unknown) value).term();
  }

  static List<Value> parts(Value value) {
    return value instanceof Built built
        ? built.fields()
        : value instanceof Closure closure ? closure.held() : List.of();
  }
}
