package org.inkhorn.search.fold;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.plan.Library;

/** Defines folds from the shape of a datatype, and names them. */
final class Catamorphisms {
  private static final Var K = new Var("k", Sort.INT);

  private final Map<List<Object>, Catamorphism> defined = new HashMap<>();
  private final Map<Predicate, Catamorphism> byPredicate = new HashMap<>();
  private final Set<String> takenNames;

  Catamorphisms(Set<String> takenNames) {
    this.takenNames = new HashSet<>(takenNames);
  }

  /** Whether the sort is that of Peano's numerals, whatever its constructors are called. */
  static boolean isPeano(Sort sort) {
    return sort instanceof Sort.Data data
        && data.constructors().size() == 2
        && data.constructors().stream().anyMatch(c -> c.fieldSorts().isEmpty())
        && data.constructors().stream().anyMatch(c -> c.fieldSorts().equals(List.of(sort)));
  }

  static boolean isNumber(Sort sort) {
    return sort.equals(Sort.INT) || isPeano(sort);
  }

  /** Whether a fold of that kind says anything of the sort. Mutually recursive sorts have none. */
  static boolean applies(FoldKind kind, Sort sort) {
    if (!(sort instanceof Sort.Data data) || isPeano(sort) || data.family().size() > 1) {
      return kind == FoldKind.VALUE && isPeano(sort);
    }
    return switch (kind) {
      case VALUE -> false;
      case SIZE -> data.isRecursive();
      case SEARCH_TREE -> data.constructors().stream().anyMatch(Catamorphisms::isBinaryNode);
      default ->
          data.constructors().stream()
              .flatMap(constructor -> constructor.fieldSorts().stream())
              .anyMatch(field -> isNumber(field) || (!field.equals(sort) && applies(kind, field)));
    };
  }

  private static boolean isBinaryNode(Symbol.Constructor constructor) {
    return subtrees(constructor) == 2
        && constructor.fieldSorts().stream().anyMatch(Catamorphisms::isNumber);
  }

  private static int subtrees(Symbol.Constructor constructor) {
    return Collections.frequency(constructor.fieldSorts(), constructor.sort());
  }

  Catamorphism of(FoldKind kind, Sort sort) {
    Catamorphism known = defined.get(List.of(kind, sort));
    if (known != null) {
      return known;
    }
    Sort.Data data = (Sort.Data) sort;
    Sort result = kind.isNumeric() ? Sort.INT : Sort.BOOL;
    Predicate predicate =
        new Predicate(
            Library.reserve(name(kind, data), takenNames),
            kind.hasThreshold() ? List.of(Sort.INT, sort, result) : List.of(sort, result));
    Catamorphism fold = new Catamorphism(kind, predicate);
    defined.put(List.of(kind, sort), fold);
    byPredicate.put(predicate, fold);
    predicate.define(data.constructors().stream().map(c -> new Node(c).clause(fold)).toList());
    return fold;
  }

  /** The call that an atom of an invented predicate stands for. */
  FoldCall call(Atom atom) {
    return new FoldCall(
        Objects.requireNonNull(byPredicate.get(atom.predicate())),
        atom.argument(0),
        atom.argument(atom.arguments().size() - 2));
  }

  /** As in {@code tree_size} or {@code heap_all_at_least}. */
  private static String name(FoldKind kind, Sort.Data sort) {
    boolean branches = sort.constructors().stream().anyMatch(c -> subtrees(c) > 1);
    boolean nested =
        sort.constructors().stream()
            .flatMap(constructor -> constructor.fieldSorts().stream())
            .noneMatch(Catamorphisms::isNumber);
    String meaning =
        switch (kind) {
          case SIZE -> branches ? "size" : "length";
          case ASCENDING -> nested ? "all_sorted" : branches ? "is_heap" : "is_sorted";
          case STEPS_UP -> nested ? "all_ascending" : branches ? "is_heap" : "is_ascending";
          case DESCENDING, STEPS_DOWN ->
              nested ? "all_descending" : branches ? "is_max_heap" : "is_descending";
          case SEARCH_TREE -> "is_search_tree";
          default -> kind.name().toLowerCase(Locale.ROOT);
        };
    String type = sort.datatype().name().replaceAll(".*\\.|[^A-Za-z]", "").toLowerCase(Locale.ROOT);
    return type.isEmpty() || meaning.endsWith(type) ? meaning : type + "_" + meaning;
  }

  /** The clause for one constructor, while it is built. */
  private final class Node {
    private final Symbol.Constructor constructor;
    private final Set<String> names = new HashSet<>(Set.of(K.name()));
    private final List<Var> fields = new ArrayList<>();
    private final Map<FoldCall, Var> calls = new LinkedHashMap<>();

    Node(Symbol.Constructor constructor) {
      this.constructor = constructor;
      constructor.fieldSorts().forEach(sort -> fields.add(fresh(isNumber(sort) ? "x" : "t", sort)));
    }

    Clause clause(Catamorphism fold) {
      Term result = Simplifier.simplify(result(fold.kind()));
      List<Atom> body = new ArrayList<>();
      calls.forEach((call, value) -> body.add(call.giving(value)));
      return new Clause(
          "c" + (constructor.index() + 1),
          fold.of(K, new App(constructor, fields), result),
          body,
          Terms.TRUE);
    }

    private Term result(FoldKind kind) {
      return switch (kind) {
        case VALUE, SIZE ->
            sum(Stream.of(Terms.integer(fields.isEmpty() ? 0 : 1)), each(kind, K, children()));
        case SUM -> sum(elements().stream(), each(kind, K, fields));
        case COUNT -> sum(elements().stream().map(this::oneIfThreshold), each(kind, K, fields));
        case UPPER_BOUND -> extreme(Op.GE, kind);
        case LOWER_BOUND -> extreme(Op.LE, kind);
        case ALL_AT_LEAST, ALL_AT_MOST ->
            all(elements().stream().map(x -> within(kind, x)), each(kind, K, fields));
        case FIRST_AT_LEAST, FIRST_AT_MOST -> first(kind);
        case ASCENDING -> ordered(kind, FoldKind.ALL_AT_LEAST);
        case DESCENDING -> ordered(kind, FoldKind.ALL_AT_MOST);
        case STEPS_UP -> ordered(kind, FoldKind.FIRST_AT_LEAST);
        case STEPS_DOWN -> ordered(kind, FoldKind.FIRST_AT_MOST);
        case SEARCH_TREE -> all(separated(), each(kind, K, children()));
      };
    }

    private Term extreme(Op beats, FoldKind kind) {
      return Stream.concat(elements().stream(), each(kind, K, fields))
          .reduce((x, y) -> Terms.app(Op.ITE, Terms.app(beats, x, y), x, y))
          .orElse(Terms.integer(0));
    }

    private Term first(FoldKind kind) {
      List<Term> elements = elements();
      return elements.isEmpty()
          ? fields.stream()
              .filter(field -> !field.sort().equals(constructor.sort()))
              .filter(field -> applies(kind, field.sort()))
              .findFirst()
              .map(field -> call(kind, K, field))
              .orElse(Terms.TRUE)
          : within(kind, elements.get(0));
    }

    private Term ordered(FoldKind kind, FoldKind bound) {
      return all(
          elements().stream().limit(1).flatMap(x -> each(bound, x, children())),
          each(kind, K, fields));
    }

    private Stream<Term> separated() {
      if (!isBinaryNode(constructor)) {
        return Stream.of();
      }
      Term x = elements().get(0);
      return Stream.of(
          call(FoldKind.ALL_AT_MOST, x, children().get(0)),
          call(FoldKind.ALL_AT_LEAST, x, children().get(1)));
    }

    private Term oneIfThreshold(Term element) {
      return Terms.app(Op.ITE, Terms.eq(element, K), Terms.integer(1), Terms.integer(0));
    }

    private Term within(FoldKind bound, Term element) {
      return Terms.app(bound.isLowerBound() ? Op.GE : Op.LE, element, K);
    }

    private Term sum(Stream<Term> own, Stream<Term> below) {
      return Stream.concat(own, below)
          .reduce((left, right) -> Terms.app(Op.ADD, left, right))
          .orElse(Terms.integer(0));
    }

    private Term all(Stream<Term> own, Stream<Term> below) {
      return Terms.and(Stream.concat(own, below).toList());
    }

    private List<Var> children() {
      return fields.stream().filter(field -> field.sort().equals(constructor.sort())).toList();
    }

    /** As integers. */
    private List<Term> elements() {
      return fields.stream()
          .filter(field -> isNumber(field.sort()))
          .map(field -> isPeano(field.sort()) ? call(FoldKind.VALUE, K, field) : field)
          .toList();
    }

    private Stream<Term> each(FoldKind kind, Term threshold, List<Var> parts) {
      return parts.stream()
          .filter(part -> applies(kind, part.sort()))
          .map(part -> call(kind, threshold, part));
    }

    private Term call(FoldKind kind, Term threshold, Var field) {
      Catamorphism fold = of(kind, field.sort());
      return calls.computeIfAbsent(
          new FoldCall(fold, threshold, field),
          unused -> fresh(kind.isNumeric() ? "n" : "b", fold.resultSort()));
    }

    private Var fresh(String name, Sort sort) {
      Var variable = new Var(name, sort).fresh(names);
      names.add(variable.name());
      return variable;
    }
  }
}
