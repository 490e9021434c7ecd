package org.inkhorn.frontend.ocaml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.inkhorn.syntax.Place;
import org.jspecify.annotations.Nullable;

/** A type's name and constructors, before its parameters are filled in. Equal only to itself. */
final class Family {
  enum Kind {
    BASIC,
    VARIANT,
    RECORD,
    TUPLE,
    ABSTRACT,
    /** Its constructors are those that the program turns out to use. */
    OPEN
  }

  private static final Map<Integer, Family> TUPLES = new ConcurrentHashMap<>();

  static final Family INT = new Family("int", Kind.BASIC, 0, null);
  static final Family FLOAT = new Family("float", Kind.BASIC, 0, null);
  static final Family BOOL = new Family("bool", Kind.BASIC, 0, null);

  /** What {@code Assert_failure} and {@code Match_failure} carry. */
  static final Family LOCATION = new Family("location", Kind.BASIC, 0, null);

  static final Family ARROW = new Family("closure", Kind.OPEN, 2, null);

  /** A function as an array, where it is a field of a closure. */
  static final Family TABLE = new Family("table", Kind.BASIC, 1, null);

  static final Family STRING = new Family("string", Kind.OPEN, 0, null);
  static final Family EXN = new Family("exn", Kind.OPEN, 0, null);
  static final Family UNIT = tuple(0);
  static final Family LIST = new Family("list", Kind.VARIANT, 1, null);
  static final Family OPTION = new Family("option", Kind.VARIANT, 1, null);

  static {
    LIST.add("Nil", List.of(), List.of());
    LIST.add(
        "Cons",
        List.of("head", "tail"),
        List.of(LIST.parameters.get(0), LIST.of(LIST.parameters.get(0))));
    OPTION.add("None", List.of(), List.of());
    OPTION.add("Some", List.of("value"), List.of(OPTION.parameters.get(0)));
  }

  final String name;
  final Kind kind;
  final List<Type.Variable> parameters;

  /** Where the user declared it; null for what is built in. */
  final @Nullable Place place;

  final List<Constructor> constructors = new ArrayList<>();

  Family(String name, Kind kind, int arity, @Nullable Place place) {
    this.name = name;
    this.kind = kind;
    this.parameters = Stream.generate(() -> new Type.Variable(0)).limit(arity).toList();
    this.place = place;
  }

  static Family tuple(int size) {
    return TUPLES.computeIfAbsent(
        size,
        unused -> {
          Family family =
              new Family(
                  size == 0 ? "unit" : size == 2 ? "pair" : "tuple" + size, Kind.TUPLE, size, null);
          family.add(
              capitalised(family.name),
              size == 2 ? List.of("fst", "snd") : List.of(),
              List.copyOf(family.parameters));
          return family;
        });
  }

  /** Stands for a type variable of main. */
  static Family unknown(String name) {
    return new Family(name, Kind.ABSTRACT, 0, null);
  }

  static String capitalised(String name) {
    return Character.toUpperCase(name.charAt(0)) + name.substring(1);
  }

  Type of(Type... arguments) {
    return new Type.Named(this, List.of(arguments));
  }

  Constructor add(String constructorName, List<String> labels, List<Type> fields) {
    Constructor constructor = new Constructor(this, constructorName, labels, fields, 0);
    constructors.add(constructor);
    return constructor;
  }

  Map<Type.Variable, Type> binding(List<Type> arguments) {
    Map<Type.Variable, Type> binding = new HashMap<>();
    parameters.forEach(parameter -> binding.put(parameter, arguments.get(binding.size())));
    return binding;
  }
}
