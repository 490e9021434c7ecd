package org.inkhorn.frontend.smtlib.horn;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.frontend.Junction;
import org.inkhorn.frontend.smtlib.read.SortInference;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.jspecify.annotations.Nullable;

/**
 * Takes one assertion apart into Horn clauses: the disjuncts of its negation, each with at most one
 * negated atom, its head. Where they would multiply, an auxiliary predicate names a disjunction.
 */
final class Clausifier {
  private static final int MAX_DISJUNCTS = 32;

  /** {@code body ∧ conditions ∧ ¬head}, for some values of its variables. */
  static final class Disjunct {
    final Set<Atom> body = new LinkedHashSet<>();
    final Set<Term> conditions = new LinkedHashSet<>();
    @Nullable Atom head;

    List<Atom> atoms() {
      return List.copyOf(body);
    }

    /** Flattening is left to the tidier, which does it in linear time. */
    Term constraint() {
      return conditions.size() > 1
          ? new App(Op.AND, List.copyOf(conditions))
          : conditions.stream().findFirst().orElse(Terms.TRUE);
    }

    private Disjunct and(Disjunct other) {
      if (head != null && other.head != null && !head.equals(other.head)) {
        throw notHorn(
            head.predicate().name()
                + " and "
                + other.head.predicate().name()
                + " are both concluded, or negated among the premises");
      }
      body.addAll(other.body);
      conditions.addAll(other.conditions);
      head = head == null ? other.head : head;
      return this;
    }
  }

  private final HornPredicates predicates;
  private final Map<Junction.Part, List<Disjunct>> done = new HashMap<>();

  private Clausifier(HornPredicates predicates) {
    this.predicates = predicates;
  }

  static List<Disjunct> clauses(Term assertion, HornPredicates predicates) {
    return new Clausifier(predicates).disjuncts(new Junction.Part(assertion, false));
  }

  private List<Disjunct> disjuncts(Junction.Part whole) {
    Junction.Part part = whole.bare();
    List<Disjunct> known = done.get(part);
    if (known == null) {
      known = named(split(part), MAX_DISJUNCTS);
      done.put(part, known);
    }
    return known;
  }

  private List<Disjunct> split(Junction.Part part) {
    Term formula = part.formula();
    boolean positive = part.positive();
    Disjunct single = new Disjunct();
    if (!predicates.occurIn(formula)) {
      Term condition = positive ? formula : Terms.not(formula);
      single.conditions.add(condition);
      return condition.equals(Terms.FALSE) ? List.of() : List.of(single);
    }
    if (formula instanceof Term.Quantified quantified) {
      if (quantified.universal() == positive) {
        throw notHorn(
            predicates.nameIn(formula)
                + " stands under a forall among the premises, or an exists in the conclusion");
      }
      // No two quantifiers bind the same name, so the variables can simply be freed.
      return disjuncts(new Junction.Part(quantified.body(), positive));
    }
    Junction junction = Junction.of(part, predicates::occurIn);
    if (junction != null) {
      List<List<Disjunct>> parts = new ArrayList<>();
      for (Junction.Part inner : junction.parts()) {
        parts.add(disjuncts(inner));
      }
      return junction.conjunctive()
          ? product(parts)
          : parts.stream().flatMap(List::stream).distinct().toList();
    }
    List<Term> arguments = Terms.arguments(formula);
    if (Terms.is(formula, Op.ITE)) {
      return choice(
          arguments.get(0),
          new Junction.Part(arguments.get(1), positive),
          new Junction.Part(arguments.get(2), positive));
    }
    if (Terms.is(formula, Op.EQ) && arguments.get(0).sort().equals(Sort.BOOL)) {
      return choice(
          arguments.get(0),
          new Junction.Part(arguments.get(1), positive),
          new Junction.Part(arguments.get(1), !positive));
    }
    Predicate predicate = predicates.at(formula);
    Optional<Term> nested = arguments.stream().filter(predicates::occurIn).findFirst();
    if (predicate == null || nested.isPresent()) {
      throw notHorn(predicates.nameIn(nested.orElse(formula)) + " stands inside a term");
    }
    if (positive) {
      single.body.add(new Atom(predicate, arguments));
    } else {
      single.head = new Atom(predicate, arguments);
    }
    return List.of(single);
  }

  private List<Disjunct> choice(Term condition, Junction.Part then, Junction.Part otherwise) {
    List<Disjunct> both =
        new ArrayList<>(
            product(List.of(disjuncts(new Junction.Part(condition, true)), disjuncts(then))));
    both.addAll(
        product(List.of(disjuncts(new Junction.Part(condition, false)), disjuncts(otherwise))));
    return both;
  }

  private List<Disjunct> product(List<List<Disjunct>> factors) {
    if (factors.stream().anyMatch(List::isEmpty)) {
      return List.of();
    }
    List<Disjunct> result = List.of(new Disjunct());
    for (List<Disjunct> whole : factors) {
      List<Disjunct> factor =
          result.size() > 1 && (long) result.size() * whole.size() > MAX_DISJUNCTS
              ? named(whole, 1)
              : whole;
      List<Disjunct> next = new ArrayList<>();
      for (Disjunct left : result) {
        for (Disjunct right : factor) {
          next.add((factor.size() == 1 ? left : new Disjunct().and(left)).and(right));
        }
      }
      result = next;
    }
    return result;
  }

  /** The same disjunction, with at most so many disjuncts for each head. */
  private List<Disjunct> named(List<Disjunct> disjuncts, int limit) {
    if (disjuncts.size() <= limit) {
      return disjuncts;
    }
    Map<Optional<Atom>, List<Disjunct>> byHead = new LinkedHashMap<>();
    disjuncts.forEach(
        d -> byHead.computeIfAbsent(Optional.ofNullable(d.head), head -> new ArrayList<>()).add(d));
    return byHead.values().stream()
        .flatMap(group -> group.size() <= limit ? group.stream() : Stream.of(auxiliary(group)))
        .toList();
  }

  private Disjunct auxiliary(List<Disjunct> group) {
    Set<Var> variables = new LinkedHashSet<>();
    for (Disjunct disjunct : group) {
      variables.addAll(Terms.variables(Atom.argumentsOf(disjunct.body)));
      variables.addAll(Terms.variables(disjunct.conditions));
    }
    List<Term> arguments = List.copyOf(variables);
    Atom atom = new Atom(predicates.declare("either", SortInference.sorts(arguments)), arguments);
    group.forEach(
        disjunct ->
            predicates.add(new Clause("way", atom, disjunct.atoms(), disjunct.constraint())));
    Disjunct result = new Disjunct();
    result.body.add(atom);
    result.head = group.get(0).head;
    return result;
  }

  private static IllFormed notHorn(String reason) {
    return new IllFormed("not a Horn clause: " + reason);
  }
}
