package org.inkhorn.search.counting;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.plan.Library;
import org.jspecify.annotations.Nullable;

/**
 * Defines a {@link Tally} for each datatype that has one. They are new definitions, so the kernel
 * needs to know nothing about them.
 */
final class Tallies {
  static final Term ZERO = Terms.integer(0);
  static final Term ONE = Terms.integer(1);

  /** The ways in which a datatype can write numbers. */
  enum Notation {
    /** Zero and a successor. */
    UNARY,
    /** One, and two constructors that each append a digit. */
    BINARY,
    /** Two constructors of a unary number n, for n and for -1 - n. */
    SIGNED;

    static Optional<Notation> of(Sort sort) {
      if (!(sort instanceof Sort.Data data)) {
        return Optional.empty();
      }
      List<List<Sort>> shapes =
          data.constructors().stream().map(Symbol.Constructor::fieldSorts).toList();
      int digits = Collections.frequency(shapes, List.of(sort));
      if (shapes.contains(List.<Sort>of()) && shapes.size() == digits + 1) {
        return Optional.ofNullable(digits == 1 ? UNARY : digits == 2 ? BINARY : null);
      }
      boolean signed =
          !data.isRecursive()
              && shapes.size() == 2
              && shapes.get(0).equals(shapes.get(1))
              && shapes.get(0).size() == 1
              && of(shapes.get(0).get(0)).equals(Optional.of(UNARY));
      return signed ? Optional.of(SIGNED) : Optional.empty();
    }
  }

  /** What is tried beside the usual tallies, where those are not enough. */
  enum Variant {
    USUAL,
    /** The first of two digits is 1, and the first of two signs is minus. */
    SWAPPED,
    /** Containers have a length too. */
    WITH_LENGTHS
  }

  private final Library library;
  private final Var element;
  private final boolean counting;
  private final Variant variant;
  private final Map<Sort, Tally> values = new HashMap<>();
  private final Map<Sort, Tally> counts = new HashMap<>();
  private final Map<Sort, Tally> lengths = new HashMap<>();
  private final Map<Predicate, Tally> all = new HashMap<>();

  /** {@code counted} is the sort of the elements, or null if only numerals matter. */
  Tallies(Library library, @Nullable Sort counted, Variant variant) {
    this.library = library;
    this.variant = variant;
    counting = counted != null;
    element = new Var("e", counted == null ? Sort.INT : counted);
  }

  /** A variable for the element that is counted. */
  Var element() {
    return element;
  }

  boolean isElement(Sort sort) {
    return counting && sort.equals(element.sort());
  }

  boolean has(Predicate predicate) {
    return all.containsKey(predicate);
  }

  boolean isLength(Predicate predicate) {
    return lengths.containsValue(all.get(predicate));
  }

  Tally of(Predicate predicate) {
    return Objects.requireNonNull(all.get(predicate));
  }

  /** 1 if the two are equal, and otherwise 0. */
  static Term indicator(Term one, Term other) {
    return Terms.app(Op.ITE, Terms.eq(one, other), ONE, ZERO);
  }

  static Term sum(List<Term> terms) {
    return terms.stream().reduce((left, right) -> Terms.app(Op.ADD, left, right)).orElse(ZERO);
  }

  /** Whether values of the sort can hold such elements. Mutually recursive sorts are left out. */
  static boolean holds(Sort sort, Sort element) {
    return sort instanceof Sort.Data data
        && !sort.equals(element)
        && data.family().size() <= 1
        && data.constructors().stream()
            .flatMap(constructor -> constructor.fieldSorts().stream())
            .anyMatch(
                field -> field.equals(element) || (!field.equals(sort) && holds(field, element)));
  }

  /** How often an element occurs in a value of the sort. Null if it never does. */
  @Nullable Tally occurrences(Sort sort) {
    if (!counting || !holds(sort, element.sort())) {
      return null;
    }
    Tally known = counts.get(sort);
    if (known != null) {
      return known;
    }
    Tally tally = declare("count_in_", List.of(element.sort(), sort, Sort.INT), ZERO);
    counts.put(sort, tally);
    define(
        tally,
        this::occurrences,
        (built, numbers) -> {
          List<Term> parts = new ArrayList<>(numbers);
          built.arguments().stream()
              .filter(field -> isElement(field.sort()))
              .forEach(field -> parts.add(indicator(element, field)));
          return sum(parts);
        });
    return tally;
  }

  /** How many elements a value of the sort has. Null if it has none, or lengths are not wanted. */
  @Nullable Tally length(Sort sort) {
    if (variant != Variant.WITH_LENGTHS
        || !holds(sort, element.sort())
        || lengths.containsKey(sort)) {
      return lengths.get(sort);
    }
    Tally tally = declare("length_of_", List.of(sort, Sort.INT), ZERO);
    lengths.put(sort, tally);
    define(
        tally,
        this::length,
        (built, numbers) -> {
          Stream<Term> own = built.arguments().stream().filter(field -> isElement(field.sort()));
          return sum(Stream.concat(numbers.stream(), own.map(field -> ONE)).toList());
        });
    return tally;
  }

  /** The integer that a numeral stands for. Null if the sort has no {@link Notation}. */
  @Nullable Tally value(Sort sort) {
    Notation notation = Notation.of(sort).orElse(null);
    if (notation == null || values.containsKey(sort)) {
      return values.get(sort);
    }
    Term least = notation == Notation.BINARY ? ONE : ZERO;
    Tally tally =
        declare("value_of_", List.of(sort, Sort.INT), notation == Notation.SIGNED ? null : least);
    values.put(sort, tally);
    boolean swapped = variant == Variant.SWAPPED;
    List<Symbol.Constructor> digits =
        tally.sort().constructors().stream().filter(c -> !c.fieldSorts().isEmpty()).toList();
    define(
        tally,
        this::value,
        (built, numbers) ->
            numbers.isEmpty()
                ? least
                : digit(notation, Terms.is(built, digits.get(0)) != swapped, numbers.get(0)));
    return tally;
  }

  private static Term digit(Notation notation, boolean first, Term rest) {
    Term doubled = Terms.app(Op.MUL, Terms.integer(2), rest);
    return switch (notation) {
      case UNARY -> Terms.app(Op.ADD, rest, ONE);
      case BINARY -> first ? doubled : Terms.app(Op.ADD, doubled, ONE);
      case SIGNED -> first ? rest : Terms.app(Op.SUB, Terms.integer(-1), rest);
    };
  }

  private Tally declare(String prefix, List<Sort> sorts, @Nullable Term least) {
    String datatype = ((Sort.Data) sorts.get(sorts.size() - 2)).datatype().name();
    Tally tally =
        new Tally(new Predicate(library.name(List.of(), prefix + datatype), sorts), least);
    all.put(tally.predicate(), tally);
    return tally;
  }

  /** {@code combine} gives the number for a constructor term from the numbers of its fields. */
  private void define(
      Tally tally,
      Function<Sort, @Nullable Tally> ofField,
      BiFunction<App, List<Term>, Term> combine) {
    List<Clause> clauses = new ArrayList<>();
    for (Symbol.Constructor constructor : tally.sort().constructors()) {
      List<Term> fields = new ArrayList<>();
      List<Atom> parts = new ArrayList<>();
      for (Sort sort : constructor.fieldSorts()) {
        Var field = new Var("v" + (fields.size() + 1), sort);
        fields.add(field);
        Tally inner = ofField.apply(sort);
        if (inner != null) {
          parts.add(inner.of(element, field, new Var("n" + fields.size(), Sort.INT)));
        }
      }
      App built = new App(constructor, fields);
      Term number = combine.apply(built, parts.stream().map(Tally::number).toList());
      clauses.add(
          new Clause(
              "c" + (clauses.size() + 1), tally.of(element, built, number), parts, Terms.TRUE));
    }
    tally.predicate().define(clauses);
  }
}
