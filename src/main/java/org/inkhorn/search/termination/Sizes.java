package org.inkhorn.search.termination;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
import org.inkhorn.search.branch.NormalForm;

/**
 * Functions that count the constructors of a value, leaving out those without a counted field. They
 * are new definitions, so the kernel needs to know nothing about them.
 */
final class Sizes {
  private final boolean deep;
  private final Map<Sort, Predicate> functions = new HashMap<>();

  /** {@code deep}: whether the elements of a container count too, and not just its spine. */
  Sizes(boolean deep) {
    this.deep = deep;
  }

  boolean has(Predicate function) {
    return functions.containsValue(function);
  }

  /** That the variable, which is of a datatype, has the size that is named after it. */
  Atom of(Var value) {
    return function((Sort.Data) value.sort()).of(value, new Var("n" + value.name(), Sort.INT));
  }

  static Term sum(List<Atom> sizes) {
    return NormalForm.of(
        sizes.stream()
            .map(Ranking::result)
            .reduce(Terms.integer(0), (left, right) -> Terms.app(Op.ADD, left, right)));
  }

  static Term areNatural(List<Atom> sizes) {
    return Terms.and(
        sizes.stream().map(s -> Terms.app(Op.GE, Ranking.result(s), Terms.integer(0))).toList());
  }

  private Predicate function(Sort.Data sort) {
    Predicate known = functions.get(sort);
    if (known != null) {
      return known;
    }
    Predicate size =
        new Predicate(
            (deep ? "weight_" : "size_") + sort.datatype().name(), List.of(sort, Sort.INT));
    functions.put(sort, size);
    List<Clause> clauses = new ArrayList<>();
    for (Symbol.Constructor constructor : sort.constructors()) {
      List<Term> fields = new ArrayList<>();
      List<Atom> parts = new ArrayList<>();
      for (Sort fieldSort : constructor.fieldSorts()) {
        Var field = new Var("v" + (fields.size() + 1), fieldSort);
        fields.add(field);
        if (fieldSort instanceof Sort.Data data && (deep || sort.family().contains(data))) {
          parts.add(of(field));
        }
      }
      Term count = Terms.app(Op.ADD, sum(parts), Terms.integer(parts.isEmpty() ? 0 : 1));
      clauses.add(
          new Clause(
              "c" + (clauses.size() + 1),
              size.of(new App(constructor, fields), NormalForm.of(count)),
              parts,
              areNatural(parts)));
    }
    size.define(clauses);
    return size;
  }
}
