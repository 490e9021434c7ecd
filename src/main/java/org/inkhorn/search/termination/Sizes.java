package org.inkhorn.search.termination;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Matcher;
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
  /** What is counted. */
  enum Kind {
    /** The spine of a container. */
    SIZE,
    /** Its elements too. */
    WEIGHT,
    /** The same, but the first subtree of a node counts twice, so that a rotation lowers it. */
    LEFT_WEIGHT,
    /** The same for the last subtree. */
    RIGHT_WEIGHT
  }

  private final Kind kind;
  private final Map<Sort, Predicate> functions = new HashMap<>();

  Sizes(Kind kind) {
    this.kind = kind;
  }

  /** Whether the sort is or holds a tree, so that it matters which way a weight leans. */
  static boolean branches(Sort sort) {
    return sort instanceof Sort.Data data
        && Stream.concat(Stream.of(data), data.parts().stream())
            .anyMatch(part -> part.constructors().stream().anyMatch(c -> forks(part, c)));
  }

  private static boolean forks(Sort.Data sort, Symbol.Constructor constructor) {
    return Collections.frequency(constructor.fieldSorts(), sort) > 1;
  }

  /** The size of a value without variables. */
  long count(Term value) {
    Atom wanted = of(new Var("v", value.sort()));
    int index = ((Sort.Data) value.sort()).constructors().indexOf(Terms.constructor(value));
    Clause clause = wanted.predicate().clauses().get(index);
    Map<Var, Term> values = Matcher.forced(List.of(clause.head().argument(0)), List.of(value));
    for (Atom part : clause.body()) {
      long size = count(Terms.substitute(part.argument(0), values));
      values.put((Var) Ranking.result(part), Terms.integer(size));
    }
    Term size = Objects.requireNonNull(Evaluator.evaluate(Ranking.result(clause.head()), values));
    return ((Term.Num) size).value().floor().longValue();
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
            kind.name().toLowerCase(Locale.ROOT) + "_" + sort.datatype().name(),
            List.of(sort, Sort.INT));
    functions.put(sort, size);
    List<Clause> clauses = new ArrayList<>();
    for (Symbol.Constructor constructor : sort.constructors()) {
      List<Term> fields = new ArrayList<>();
      List<Atom> parts = new ArrayList<>();
      for (Sort fieldSort : constructor.fieldSorts()) {
        Var field = new Var("v" + (fields.size() + 1), fieldSort);
        fields.add(field);
        if (fieldSort instanceof Sort.Data data
            && (kind != Kind.SIZE || sort.family().contains(data))) {
          parts.add(of(field));
        }
      }
      Term count = Terms.app(Op.ADD, sum(parts), Terms.integer(parts.isEmpty() ? 0 : 1));
      if ((kind == Kind.LEFT_WEIGHT || kind == Kind.RIGHT_WEIGHT) && forks(sort, constructor)) {
        List<Atom> subtrees = parts.stream().filter(p -> p.predicate().equals(size)).toList();
        Atom heavy = subtrees.get(kind == Kind.LEFT_WEIGHT ? 0 : subtrees.size() - 1);
        // A node outweighs a cell of a list, to which a loop may move its subtrees.
        count =
            Terms.app(Op.ADD, count, Terms.app(Op.ADD, Ranking.result(heavy), Terms.integer(1)));
      }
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
