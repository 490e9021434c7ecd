package org.inkhorn.frontend.smtlib.tip;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.frontend.Identifiers;
import org.inkhorn.frontend.Walks;
import org.inkhorn.frontend.smtlib.read.Signature;
import org.inkhorn.functions.Form;
import org.inkhorn.logic.Datatype;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;

/**
 * The datatypes that stand for functions. The sort of a lambda gets a constructor for each lambda,
 * and where it can, a last one that holds an array and so covers every other function. A datatype
 * that holds such functions gets a copy that holds their stand-ins.
 */
final class ClosureSorts {
  private final Signature signature;
  private final Map<Sort, List<Term>> lambdas = new LinkedHashMap<>();
  private final Map<Sort, Datatype> standIns = new HashMap<>();
  private final Map<Datatype, List<Datatype.Variant>> variants = new LinkedHashMap<>();
  private final Map<Sort, Set<Sort>> contents = new HashMap<>();

  ClosureSorts(TipProgram program, Signature signature) {
    this.signature = signature;
    // A named term, or a value that was moved to its uses, has the same lambda at each of them.
    program.find(Form.LAMBDA::isAt).stream()
        .distinct()
        .forEach(
            lambda ->
                lambdas.computeIfAbsent(lambda.sort(), sort -> new ArrayList<>()).add(lambda));
    program.find(term -> true).forEach(term -> replace(term.sort()));
    program
        .definitions
        .values()
        .forEach(
            definition -> definition.parameters().forEach(parameter -> replace(parameter.sort())));
    Datatype.define(variants);
  }

  Map<Sort, List<Term>> lambdas() {
    return lambdas;
  }

  boolean holdsFunction(Sort sort) {
    return !Collections.disjoint(contents(sort), lambdas.keySet());
  }

  /** Whether the stand-in has a value for each value of the sort. */
  boolean isComplete(Sort sort) {
    return contents(sort).stream()
        .allMatch(
            part ->
                lambdas.containsKey(part)
                    ? hasTable(part)
                    : !(part instanceof Sort.Array array && holdsFunction(array.index())));
  }

  boolean hasTable(Sort sort) {
    return lambdas.containsKey(sort)
        && sort instanceof Sort.Array array
        && !holdsFunction(array.index())
        && (!holdsFunction(array.element()) || hasTable(array.element()));
  }

  List<Symbol.Constructor> constructors(Sort sort) {
    return ((Sort.Data) replace(sort)).constructors();
  }

  Sort replace(Sort sort) {
    if (!holdsFunction(sort)) {
      return sort;
    }
    if (sort instanceof Sort.Array array && !lambdas.containsKey(sort)) {
      return new Sort.Array(replace(array.index()), replace(array.element()));
    }
    Datatype datatype = standIns.get(sort);
    if (datatype == null) {
      datatype = signature.datatype(Identifiers.of(sort), List.of());
      standIns.put(sort, datatype);
      variants.put(datatype, sort instanceof Sort.Data data ? copied(data) : closures(sort));
    }
    return datatype.sort();
  }

  private List<Datatype.Variant> copied(Sort.Data sort) {
    return sort.constructors().stream()
        .map(c -> variant(c.name(), c.fieldSorts().stream().map(this::replace).toList()))
        .toList();
  }

  private List<Datatype.Variant> closures(Sort sort) {
    List<Datatype.Variant> all = new ArrayList<>();
    for (Term lambda : lambdas.getOrDefault(sort, List.of())) {
      all.add(
          variant(
              "Lambda", Form.freeVariables(lambda).stream().map(v -> replace(v.sort())).toList()));
    }
    if (hasTable(sort)) {
      all.add(variant("Table", List.of(sort)));
    }
    return all;
  }

  private Datatype.Variant variant(String wanted, List<Sort> fields) {
    return new Datatype.Variant(
        signature.name(wanted),
        fields.stream().map(sort -> new Datatype.Field(signature.name("held"), sort)).toList());
  }

  /** The sort, and those of all that its values hold. */
  private Set<Sort> contents(Sort sort) {
    return contents.computeIfAbsent(sort, Walks::sortsWithin);
  }
}
