package org.inkhorn.frontend.ocaml;

import java.util.List;
import org.inkhorn.logic.Term;

/** What is known of a value in a run on unknown arguments. Its type has no variables. */
sealed interface Value {
  Value UNIT = new Built(Constructor.tuple(0), List.of(), Family.UNIT.of());

  Type type();

  /** Known only as a term. A function is then a member of the datatype of closures. */
  record Unknown(Term term, Type type) implements Value {}

  /** Any pure total function, as an array. */
  record Table(Term term, Type type) implements Value {}

  record Built(Constructor constructor, List<Value> fields, Type type) implements Value {}

  /** {@code held}: what the function captures, then the arguments given so far. */
  record Closure(Code code, List<Value> held, Type type) implements Value {}

  static Value truth(Term formula) {
    return new Unknown(formula, Family.BOOL.of());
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
