package org.inkhorn.frontend.ocaml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.inkhorn.frontend.Identifiers;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/** Turns values into terms, and makes variables to stand for unknown values. */
final class Encoding {
  private static final int MAX_REPEATED_SIZE = 24;

  private final Knowledge knowledge;
  final Datatypes datatypes;
  private final Map<Var, Var> sourceNames = new HashMap<>();
  private int variables;

  Encoding(Knowledge knowledge, Datatypes datatypes) {
    this.knowledge = knowledge;
    this.datatypes = datatypes;
  }

  /** The name is a stopgap, until a pattern gives one: see {@link #name}. */
  Var variable(String name, Sort sort) {
    return new Var(name + "!" + ++variables, sort);
  }

  /** Calls the variables of a value after the first source variable that is bound to it. */
  void name(Value value, String name) {
    Term term =
        value instanceof Value.Unknown unknown
            ? unknown.term()
            : value instanceof Value.Table table ? table.term() : Terms.TRUE;
    if (term instanceof Var variable && !name.isEmpty()) {
      sourceNames.computeIfAbsent(variable, unused -> variable(name, variable.sort()));
    }
  }

  Term named(Term term) {
    return Terms.substitute(term, sourceNames);
  }

  static String nameFor(Type type) {
    return type.is(Family.LIST)
        ? "l"
        : type.is(Family.ARROW)
            ? "f"
            : type.is(Family.INT)
                    || type.is(Family.FLOAT)
                    || type.family().kind == Family.Kind.ABSTRACT
                ? "x"
                : Identifiers.from(type.family().name, "x").substring(0, 1);
  }

  Value unknown(String name, Type type) {
    return type.is(Family.UNIT)
        ? Value.UNIT
        : new Value.Unknown(variable(name, datatypes.sort(type)), type);
  }

  Value unknown(String name, Shape shape) {
    Type type = shape.type();
    Code code = shape.code();
    List<Value> parts = new ArrayList<>();
    for (Shape part : shape.parts()) {
      parts.add(
          unknown(
              code != null
                      && code.pattern(parts.size()) instanceof Pattern.Bind bind
                      && !bind.binder().name.isEmpty()
                  ? bind.binder().name
                  : nameFor(part.type()),
              part));
    }
    return switch (shape.kind()) {
      case TERM -> unknown(name, type);
      case TABLE -> new Value.Table(variable(name, datatypes.table(type)), type);
      case TUPLE -> new Value.Built(Constructor.tuple(parts.size()), parts, type);
      case CLOSURE -> new Value.Closure(Objects.requireNonNull(code), parts, type);
    };
  }

  /** The constructor applied to new variables. */
  Value.Built unknown(Constructor constructor, Type type) {
    List<Value> fields = new ArrayList<>();
    for (Type field : constructor.fieldsAt(type)) {
      fields.add(
          unknown(
              type.family().kind == Family.Kind.RECORD
                  ? constructor.labels().get(fields.size())
                  : nameFor(field),
              field));
    }
    return new Value.Built(constructor, fields, type);
  }

  /** Any value that a caller could pass: a function is any table. */
  Value arbitrary(Type type) {
    if (isTable(type)) {
      return unknown("f", new Shape(Shape.Kind.TABLE, type, null, List.of()));
    }
    return type.family().kind == Family.Kind.TUPLE && !Shape.isFixed(type)
        ? new Value.Built(
            type.family().constructors.get(0),
            type.arguments().stream().map(this::arbitrary).toList(),
            type)
        : unknown(nameFor(type), type);
  }

  private static boolean isTable(Type type) {
    List<Type> parameters = type.parameters();
    return !parameters.isEmpty()
        && isData(Type.tuple(parameters))
        && isData(type.after(parameters.size()));
  }

  /** Whether its sort has a member for each of its values, and no other. */
  static boolean isData(Type type) {
    return !type.holds(Family.ARROW, Family.EXN, Family.STRING);
  }

  /** Whether {@link #arbitrary} covers every value of the type. */
  static boolean isInput(Type type) {
    return isData(type)
        || isTable(type)
        || (type.family().kind == Family.Kind.TUPLE
            && type.arguments().stream().allMatch(Encoding::isInput));
  }

  /** Names a large term, so that using it twice does not double it. */
  Outcome.Returned small(Trail trail, Value value) {
    if (size(value) <= MAX_REPEATED_SIZE || !Shape.isFixed(value.type())) {
      return new Outcome.Returned(trail, value);
    }
    Var variable = variable("v", datatypes.sort(value.type()));
    Term equation = Terms.eq(variable, term(value));
    Trail.Event named =
        value instanceof Value.Built built
            ? new Trail.Is(variable, built, equation, false)
            : new Trail.Holds(equation, false);
    return new Outcome.Returned(trail.then(named), new Value.Unknown(variable, value.type()));
  }

  private static int size(Value value) {
    return value instanceof Value.Unknown unknown
        ? unknown.term().size()
        : 1 + Value.parts(value).stream().mapToInt(Encoding::size).sum();
  }

  /** The arguments that stand for a value of that shape. */
  List<Term> leaves(Value value, Shape shape) {
    return switch (shape.kind()) {
      case TERM -> List.of(term(value));
      case TABLE -> List.of(((Value.Table) value).term());
      case TUPLE, CLOSURE -> leaves(Value.parts(value), shape.parts());
    };
  }

  List<Term> leaves(List<Value> values, List<Shape> shapes) {
    List<Term> leaves = new ArrayList<>();
    for (int i = 0; i < shapes.size(); i++) {
      leaves.addAll(leaves(values.get(i), shapes.get(i)));
    }
    return leaves;
  }

  Term term(Value value) {
    if (value instanceof Value.Unknown unknown) {
      return unknown.term();
    }
    if (value instanceof Value.Built built) {
      return new App(
          datatypes.symbol(built.constructor(), built.type()),
          built.fields().stream().map(this::term).toList());
    }
    Shape exact = Shape.of(value);
    Shape form =
        new Shape(
            exact.kind(),
            exact.type(),
            exact.code(),
            exact.parts().stream().map(part -> Shape.general(part.type())).toList());
    return new App(
        datatypes.symbol(knowledge.closures.computeIfAbsent(form, this::constructor), value.type()),
        leaves(value, form));
  }

  private Constructor constructor(Shape form) {
    int serial = knowledge.closures.size();
    if (form.code() == null) {
      return new Constructor(
          Family.ARROW, "Given", List.of(), List.of(Family.TABLE.of(form.type())), serial);
    }
    Lambda lambda = form.code().lambda();
    String name =
        Identifiers.from(lambda.name, "op")
            + (lambda.name.equals("fun") && !Prelude.holds(lambda.place)
                ? lambda.place.line()
                : "");
    return new Constructor(
        Family.ARROW,
        Family.capitalised(name),
        List.of(),
        form.parts().stream().map(Shape::type).filter(type -> !type.is(Family.UNIT)).toList(),
        serial);
  }
}
