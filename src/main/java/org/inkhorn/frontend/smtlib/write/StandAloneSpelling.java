package org.inkhorn.frontend.smtlib.write;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.frontend.FreshNames;
import org.inkhorn.frontend.Identifiers;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Var;
import org.inkhorn.logic.collections.Graphs;

/**
 * Spells terms for a file that any solver can read, and declares what they turn out to use. Each
 * instance of a parametric datatype is a datatype of its own, and no name clashes with another or
 * with a built-in one.
 */
final class StandAloneSpelling extends SmtLibSpelling {
  private static final Set<String> BUILT_IN_SORTS =
      Set.of(
          "Int",
          "Real",
          "Bool",
          "Array",
          "BitVec",
          "List",
          "Seq",
          "Set",
          "String",
          "RegEx",
          "RegLan",
          "Unicode",
          "Tuple",
          "Bag",
          "Table",
          "Relation",
          "bv");
  private static final Set<String> SOLVER_WORDS =
      Set.of(
          "const",
          "is",
          "map",
          "default",
          "union",
          "subset",
          "complement",
          "intersection",
          "setminus",
          "pi",
          "euler",
          "exp",
          "sin",
          "cos",
          "tan",
          "sqrt",
          "tuple",
          "equals",
          "equiv");

  private static final int MOST_SORTS_IN_A_NAME = 16;

  private final boolean arbitraryAsInt;
  private final FreshNames sortNames = new FreshNames(BUILT_IN_SORTS);
  private final FreshNames names = new FreshNames(SOLVER_WORDS);
  private final Map<Sort.Data, String> datatypes = new LinkedHashMap<>();
  private final Map<Sort.Opaque, String> opaqueSorts = new LinkedHashMap<>();
  private final Map<Symbol, String> symbols = new LinkedHashMap<>();
  private final Map<Predicate, String> predicates = new HashMap<>();
  private final Map<Term.Element, Symbol> elements = new HashMap<>();
  private final Map<String, String> variables = new HashMap<>();

  StandAloneSpelling(boolean arbitraryAsInt) {
    this.arbitraryAsInt = arbitraryAsInt;
  }

  @Override
  String dataSort(Sort.Data sort) {
    return datatypes.computeIfAbsent(
        sort,
        s ->
            fresh(
                sortNames,
                isBrief(s) ? Identifiers.of(s) : s.datatype().name() + "_" + datatypes.size()));
  }

  /** Each level of a deep sort is declared, so to spell them all out would take quadratic space. */
  private static boolean isBrief(Sort sort) {
    List<Sort> parts = new ArrayList<>(List.of(sort));
    for (int i = 0; i < parts.size() && parts.size() <= MOST_SORTS_IN_A_NAME; i++) {
      parts.addAll(Sort.argumentsOf(parts.get(i)));
    }
    return parts.size() <= MOST_SORTS_IN_A_NAME;
  }

  @Override
  String opaqueSort(Sort.Opaque sort) {
    return arbitraryAsInt && sort.arbitrary()
        ? "Int"
        : opaqueSorts.computeIfAbsent(sort, s -> fresh(sortNames, s.name()));
  }

  @Override
  String name(Symbol symbol) {
    if (symbol instanceof Symbol.Constructor constructor) {
      dataSort(constructor.sort());
    }
    return symbols.computeIfAbsent(symbol, s -> fresh(names, s.name()));
  }

  String name(Predicate predicate) {
    return predicates.computeIfAbsent(predicate, p -> fresh(names, p.name()));
  }

  @Override
  String constructor(Symbol.Constructor constructor) {
    return name(constructor);
  }

  @Override
  String variable(Var variable) {
    return variables.computeIfAbsent(variable.name(), name -> fresh(names, name));
  }

  /** A constant: nothing says that two members differ. */
  @Override
  String element(Term.Element element) {
    return name(
        elements.computeIfAbsent(
            element,
            e ->
                new Symbol.Uninterpreted(e.sort().name() + "!" + e.number(), List.of(), e.sort())));
  }

  private static String fresh(FreshNames names, String wanted) {
    return quote(
        names.fresh(
            TheorySymbols.has(wanted)
                ? wanted + "_"
                : wanted.replace('|', '_').replace('\\', '_')));
  }

  String declareFun(String name, List<Sort> parameters, Sort result) {
    return apply("declare-fun", List.of(name, sorts(parameters), sort(result))) + "\n";
  }

  /** The declarations of all the sorts and functions that were spelled so far. */
  String declarations() {
    StringBuilder functions = new StringBuilder();
    for (Symbol.Uninterpreted function : functions()) {
      functions.append(declareFun(name(function), function.parameters(), function.sort()));
    }
    StringBuilder groups = new StringBuilder();
    for (List<Sort.Data> group :
        Graphs.components(List.copyOf(datatypes.keySet()), Sort.Data::parts)) {
      groups.append(
          group.stream()
              .map(sort -> "(" + dataSort(sort) + " 0)")
              .collect(Collectors.joining(" ", "(declare-datatypes (", ") (")));
      for (Sort.Data sort : group) {
        groups.append(
            sort.constructors().stream()
                .map(this::declaration)
                .collect(Collectors.joining(" ", "\n  (", ")")));
      }
      groups.append("))\n");
    }
    return opaqueSorts.values().stream()
            .map(name -> "(declare-sort " + name + " 0)\n")
            .collect(Collectors.joining())
        + groups
        + functions;
  }

  /** The names of the uninterpreted sorts and functions among the {@link #declarations}. */
  List<String> uninterpreted() {
    return Stream.concat(
            functions().stream().map(Symbol::name),
            opaqueSorts.keySet().stream().map(Sort.Opaque::name))
        .toList();
  }

  private List<Symbol.Uninterpreted> functions() {
    return symbols.keySet().stream()
        .filter(Symbol.Uninterpreted.class::isInstance)
        .map(Symbol.Uninterpreted.class::cast)
        .toList();
  }

  private String declaration(Symbol.Constructor constructor) {
    StringBuilder text = new StringBuilder("(" + name(constructor));
    for (int i = 0; i < constructor.fieldSorts().size(); i++) {
      String selector = name(new Symbol.Selector(constructor, i));
      text.append(' ').append(apply(selector, List.of(sort(constructor.fieldSorts().get(i)))));
    }
    return text + ")";
  }
}
