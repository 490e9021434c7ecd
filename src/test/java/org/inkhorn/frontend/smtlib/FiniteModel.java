package org.inkhorn.frontend.smtlib;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inkhorn.frontend.Problem;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/**
 * Decides atoms and claims over small sorts by trying every value, with no solver and no
 * simplifier. A value is known by its position in its sort. A selector on the wrong constructor
 * gives the first.
 */
final class FiniteModel {
  /** The random texts keep their integers below this; the model also tries the next one. */
  static final int INTEGERS = 3;

  /** An atom or a formula that has to hold. */
  private record Demand(Set<Var> variables, java.util.function.Predicate<Map<Var, Term>> test) {}

  private final Map<String, java.util.function.Predicate<List<Integer>>> given;
  private final Map<Sort, List<Term>> domains = new HashMap<>();
  private final Map<Atom, Boolean> derived = new HashMap<>();

  /** The named predicates are given. The others mean what their clauses say, and do not recur. */
  FiniteModel(Map<String, java.util.function.Predicate<List<Integer>>> given) {
    this.given = given;
  }

  /** Whether some clause gives this tuple. */
  boolean derives(Predicate predicate, List<Integer> tuple) {
    return derives(
        new Atom(
            predicate,
            IntStream.range(0, tuple.size())
                .mapToObj(i -> domain(predicate.sorts().get(i)).get(tuple.get(i)))
                .toList()));
  }

  /** Whether the given predicates are closed under their clauses, and the goals hold of them. */
  boolean satisfies(Problem problem) {
    return problem.theory().predicates().stream()
            .filter(p -> given.containsKey(p.name()))
            .flatMap(p -> p.clauses().stream())
            .allMatch(c -> holds(new Claim("", c.body(), c.constraint(), Head.of(c.head()))))
        && Smt2.goals(problem).stream().allMatch(this::holds);
  }

  boolean holds(Claim claim) {
    Head head = claim.head();
    List<Demand> concluded = demands(head.atoms(), head.constraint());
    List<Demand> broken = demands(claim.atoms(), claim.constraint());
    broken.add(new Demand(head.variables(), values -> !meet(concluded, values)));
    return !meet(broken, Map.of());
  }

  private boolean derives(Atom fact) {
    Boolean known = derived.get(fact);
    if (known == null) {
      known =
          fact.predicate().clauses().stream()
              .anyMatch(
                  clause -> {
                    List<Demand> demands =
                        demands(
                            List.of(), Terms.allEqual(clause.head().arguments(), fact.arguments()));
                    demands.addAll(demands(clause.body(), clause.constraint()));
                    return meet(demands, Map.of());
                  });
      derived.put(fact, known);
    }
    return known;
  }

  private boolean isFact(Atom atom) {
    var table = given.get(atom.predicate().name());
    return table == null
        ? derives(atom)
        : table.test(atom.arguments().stream().map(v -> domain(v.sort()).indexOf(v)).toList());
  }

  private List<Demand> demands(List<Atom> atoms, Term constraint) {
    List<Demand> all = new ArrayList<>();
    for (Term part : Terms.conjuncts(constraint)) {
      all.add(new Demand(Terms.variables(part), values -> value(part, values).equals(Terms.TRUE)));
    }
    for (Atom atom : atoms) {
      all.add(
          new Demand(
              Terms.variables(atom.arguments()),
              values -> isFact(atom.map(t -> value(t, values)))));
    }
    return all;
  }

  /** Whether the other variables have values that meet the demands. */
  private boolean meet(List<Demand> demands, Map<Var, Term> values) {
    List<Demand> open = new ArrayList<>();
    List<Var> fewest = List.of();
    for (Demand demand : demands) {
      List<Var> unknown = demand.variables().stream().filter(v -> !values.containsKey(v)).toList();
      if (!unknown.isEmpty()) {
        open.add(demand);
        fewest = fewest.isEmpty() || unknown.size() < fewest.size() ? unknown : fewest;
      } else if (!demand.test().test(values)) {
        return false;
      }
    }
    return open.isEmpty()
        || extensions(values, fewest.subList(0, 1)).anyMatch(more -> meet(open, more));
  }

  private Stream<Map<Var, Term>> extensions(Map<Var, Term> values, List<Var> variables) {
    return tuples(variables.stream().map(v -> domain(v.sort())).toList()).stream()
        .map(
            tuple -> {
              Map<Var, Term> more = new HashMap<>(values);
              IntStream.range(0, tuple.size())
                  .forEach(i -> more.put(variables.get(i), tuple.get(i)));
              return more;
            });
  }

  private Term value(Term term, Map<Var, Term> values) {
    if (term instanceof Term.Quantified q) {
      Term decisive = Terms.truth(!q.universal());
      return Terms.truth(
          q.universal()
              != extensions(values, q.variables())
                  .anyMatch(more -> value(q.body(), more).equals(decisive)));
    }
    if (!(term instanceof App app)) {
      return term instanceof Var variable ? values.get(variable) : term;
    }
    Term value = Evaluator.apply(app.symbol(), app.map(part -> value(part, values)).arguments());
    return value == null ? domain(app.sort()).get(0) : value;
  }

  private List<Term> domain(Sort sort) {
    if (!domains.containsKey(sort)) {
      List<Term> all = new ArrayList<>();
      if (sort instanceof Sort.Data data) {
        for (Symbol.Constructor c : data.constructors()) {
          tuples(c.fieldSorts().stream().map(this::domain).toList())
              .forEach(fields -> all.add(new App(c, fields)));
        }
      } else if (sort instanceof Sort.BitVec bits) {
        IntStream.range(0, 1 << bits.width())
            .forEach(i -> all.add(new Term.Bits(BigInteger.valueOf(i), bits.width())));
      } else if (sort.equals(Sort.INT)) {
        IntStream.rangeClosed(0, INTEGERS).forEach(i -> all.add(Terms.integer(i)));
      } else {
        all.addAll(List.of(Terms.FALSE, Terms.TRUE));
      }
      domains.put(sort, all);
    }
    return domains.get(sort);
  }

  /** Each way to take one item from each list. The last varies fastest. */
  static <T> List<List<T>> tuples(List<List<T>> choices) {
    List<List<T>> tuples = List.of(List.of());
    for (List<T> choice : choices) {
      tuples =
          tuples.stream()
              .flatMap(
                  start ->
                      choice.stream()
                          .map(item -> Stream.concat(start.stream(), Stream.of(item)).toList()))
              .toList();
    }
    return tuples;
  }
}
