package org.inkhorn.frontend.ocaml.typing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.inkhorn.source.Place;
import org.jspecify.annotations.Nullable;

/** A type's name and constructors, before its parameters are filled in. Equal only to itself. */
public final class TypeDefinition {
  public enum Kind {
    BASIC,
    VARIANT,
    RECORD,
    TUPLE,
    ABSTRACT,
    /** Its constructors are those that the program turns out to use. */
    OPEN
  }

  private static final Map<Integer, TypeDefinition> TUPLES = new ConcurrentHashMap<>();

  public static final TypeDefinition INT = new TypeDefinition("int", Kind.BASIC, 0, null);
  public static final TypeDefinition FLOAT = new TypeDefinition("float", Kind.BASIC, 0, null);
  public static final TypeDefinition BOOL = new TypeDefinition("bool", Kind.BASIC, 0, null);

  /** What {@code Assert_failure} and {@code Match_failure} carry. */
  public static final TypeDefinition LOCATION = new TypeDefinition("location", Kind.BASIC, 0, null);

  public static final TypeDefinition ARROW = new TypeDefinition("closure", Kind.OPEN, 2, null);

  /** A function as an array, where it is a field of a closure. */
  public static final TypeDefinition TABLE = new TypeDefinition("table", Kind.BASIC, 1, null);

  public static final TypeDefinition STRING = new TypeDefinition("string", Kind.OPEN, 0, null);
  public static final TypeDefinition EXN = new TypeDefinition("exn", Kind.OPEN, 0, null);
  public static final TypeDefinition UNIT = tuple(0);
  public static final TypeDefinition LIST = new TypeDefinition("list", Kind.VARIANT, 1, null);
  static final TypeDefinition OPTION = new TypeDefinition("option", Kind.VARIANT, 1, null);

  static {
    LIST.add("Nil", List.of(), List.of());
    LIST.add(
        "Cons",
        List.of("head", "tail"),
        List.of(LIST.parameters.get(0), LIST.of(LIST.parameters.get(0))));
    OPTION.add("None", List.of(), List.of());
    OPTION.add("Some", List.of("value"), List.of(OPTION.parameters.get(0)));
  }

  public final String name;
  public final Kind kind;
  public final List<OcamlType.Variable> parameters;

  /** Where the user declared it; null for what is built in. */
  public final @Nullable Place place;

  public final List<Constructor> constructors = new ArrayList<>();

  TypeDefinition(String name, Kind kind, int arity, @Nullable Place place) {
    this.name = name;
    this.kind = kind;
    this.parameters = Stream.generate(() -> new OcamlType.Variable(0)).limit(arity).toList();
    this.place = place;
  }

  static TypeDefinition tuple(int size) {
    return TUPLES.computeIfAbsent(
        size,
        unused -> {
          TypeDefinition definition =
              new TypeDefinition(
                  size == 0 ? "unit" : size == 2 ? "pair" : "tuple" + size, Kind.TUPLE, size, null);
          definition.add(
              capitalised(definition.name),
              size == 2 ? List.of("fst", "snd") : List.of(),
              List.copyOf(definition.parameters));
          return definition;
        });
  }

  /** Stands for a type variable of main. */
  public static TypeDefinition unknown(String name) {
    return new TypeDefinition(name, Kind.ABSTRACT, 0, null);
  }

  public static String capitalised(String name) {
    return Character.toUpperCase(name.charAt(0)) + name.substring(1);
  }

  public OcamlType of(OcamlType... arguments) {
    return new OcamlType.Named(this, List.of(arguments));
  }

  Constructor add(String constructorName, List<String> labels, List<OcamlType> fields) {
    Constructor constructor = new Constructor(this, constructorName, labels, fields, 0);
    constructors.add(constructor);
    return constructor;
  }

  Map<OcamlType.Variable, OcamlType> binding(List<OcamlType> arguments) {
    Map<OcamlType.Variable, OcamlType> binding = new HashMap<>();
    parameters.forEach(parameter -> binding.put(parameter, arguments.get(binding.size())));
    return binding;
  }
}
