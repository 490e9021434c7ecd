package org.inkhorn.frontend.ocaml.execute;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.inkhorn.frontend.Identifiers;
import org.inkhorn.frontend.ocaml.typing.Constructor;
import org.inkhorn.frontend.ocaml.typing.Lambda;
import org.inkhorn.frontend.ocaml.typing.OcamlType;
import org.inkhorn.frontend.ocaml.typing.Pattern;
import org.inkhorn.frontend.ocaml.typing.Prelude;
import org.inkhorn.frontend.ocaml.typing.TypeDefinition;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/** Turns values into terms, and makes variables to stand for unknown values. */
public final class ValueEncoding {
  private static final int MAX_REPEATED_SIZE = 24;

  private final PassFacts facts;
  public final Datatypes datatypes;
  private final Map<Var, Var> sourceNames = new HashMap<>();
  private int variables;

  public ValueEncoding(PassFacts facts, Datatypes datatypes) {
    this.facts = facts;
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

  public Term named(Term term) {
    return Terms.substitute(term, sourceNames);
  }

  static String nameFor(OcamlType type) {
    return type.is(TypeDefinition.LIST)
        ? "l"
        : type.is(TypeDefinition.ARROW)
            ? "f"
            : type.is(TypeDefinition.INT)
                    || type.is(TypeDefinition.FLOAT)
                    || type.definition().kind == TypeDefinition.Kind.ABSTRACT
                ? "x"
                : Identifiers.from(type.definition().name, "x").substring(0, 1);
  }

  Value unknown(String name, OcamlType type) {
    return type.is(TypeDefinition.UNIT)
        ? Value.UNIT
        : new Value.Unknown(variable(name, datatypes.sort(type)), type);
  }

  Value unknown(String name, ValueShape shape) {
    OcamlType type = shape.type();
    FunctionCode code = shape.code();
    List<Value> parts = new ArrayList<>();
    for (ValueShape part : shape.parts()) {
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
  Value.Built unknown(Constructor constructor, OcamlType type) {
    List<Value> fields = new ArrayList<>();
    for (OcamlType field : constructor.fieldsAt(type)) {
      fields.add(
          unknown(
              type.definition().kind == TypeDefinition.Kind.RECORD
                  ? constructor.labels().get(fields.size())
                  : nameFor(field),
              field));
    }
    return new Value.Built(constructor, fields, type);
  }

  /** Any value that a caller could pass: a function is any table. */
  public Value arbitrary(OcamlType type) {
    if (isTable(type)) {
      return unknown("f", new ValueShape(ValueShape.Kind.TABLE, type, null, List.of()));
    }
    return type.definition().kind == TypeDefinition.Kind.TUPLE && !ValueShape.isFixed(type)
        ? new Value.Built(
            type.definition().constructors.get(0),
            type.arguments().stream().map(this::arbitrary).toList(),
            type)
        : unknown(nameFor(type), type);
  }

  private static boolean isTable(OcamlType type) {
    List<OcamlType> parameters = type.parameters();
    return !parameters.isEmpty()
        && isData(OcamlType.tuple(parameters))
        && isData(type.after(parameters.size()));
  }

  /** Whether its sort has a member for each of its values, and no other. */
  static boolean isData(OcamlType type) {
    return !type.holds(TypeDefinition.ARROW, TypeDefinition.EXN, TypeDefinition.STRING);
  }

  /** Whether {@link #arbitrary} covers every value of the type. */
  public static boolean isInput(OcamlType type) {
    return isData(type)
        || isTable(type)
        || (type.definition().kind == TypeDefinition.Kind.TUPLE
            && type.arguments().stream().allMatch(ValueEncoding::isInput));
  }

  /** Names a large term, so that using it twice does not double it. */
  PathEnd.Returned small(Trail trail, Value value) {
    if (size(value) <= MAX_REPEATED_SIZE || !ValueShape.isFixed(value.type())) {
      return new PathEnd.Returned(trail, value);
    }
    Var variable = variable("v", datatypes.sort(value.type()));
    Term equation = Terms.eq(variable, term(value));
    Trail.Event named =
        value instanceof Value.Built built
            ? new Trail.Is(variable, built, equation, false)
            : new Trail.Holds(equation, false);
    return new PathEnd.Returned(trail.then(named), new Value.Unknown(variable, value.type()));
  }

  private static int size(Value value) {
    return value instanceof Value.Unknown unknown
        ? unknown.term().size()
        : 1 + Value.parts(value).stream().mapToInt(ValueEncoding::size).sum();
  }

  /** The arguments that stand for a value of that shape. */
  List<Term> leaves(Value value, ValueShape shape) {
    return switch (shape.kind()) {
      case TERM -> List.of(term(value));
      case TABLE -> List.of(((Value.Table) value).term());
      case TUPLE, CLOSURE -> leaves(Value.parts(value), shape.parts());
    };
  }

  List<Term> leaves(List<Value> values, List<ValueShape> shapes) {
    List<Term> leaves = new ArrayList<>();
    for (int i = 0; i < shapes.size(); i++) {
      leaves.addAll(leaves(values.get(i), shapes.get(i)));
    }
    return leaves;
  }

  public Term term(Value value) {
    if (value instanceof Value.Unknown unknown) {
      return unknown.term();
    }
    if (value instanceof Value.Built built) {
      return new App(
          datatypes.symbol(built.constructor(), built.type()),
          built.fields().stream().map(this::term).toList());
    }
    ValueShape exact = ValueShape.of(value);
    ValueShape form =
        new ValueShape(
            exact.kind(),
            exact.type(),
            exact.code(),
            exact.parts().stream().map(part -> ValueShape.general(part.type())).toList());
    return new App(
        datatypes.symbol(facts.closures.computeIfAbsent(form, this::constructor), value.type()),
        leaves(value, form));
  }

  private Constructor constructor(ValueShape form) {
    int serial = facts.closures.size();
    if (form.code() == null) {
      return new Constructor(
          TypeDefinition.ARROW,
          "Given",
          List.of(),
          List.of(TypeDefinition.TABLE.of(form.type())),
          serial);
    }
    Lambda lambda = form.code().lambda();
    String name =
        Identifiers.from(lambda.name, "op")
            + (lambda.name.equals("fun") && !Prelude.holds(lambda.place)
                ? lambda.place.line()
                : "");
    return new Constructor(
        TypeDefinition.ARROW,
        TypeDefinition.capitalised(name),
        List.of(),
        form.parts().stream()
            .map(ValueShape::type)
            .filter(type -> !type.is(TypeDefinition.UNIT))
            .toList(),
        serial);
  }
}
