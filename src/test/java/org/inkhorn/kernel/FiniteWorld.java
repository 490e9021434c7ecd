package org.inkhorn.kernel;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/**
 * Predicates over Booleans, where the validity of a judgment can be decided by trying everything.
 */
final class FiniteWorld {
  private static final List<Term> VALUES = List.of(Terms.FALSE, Terms.TRUE);

  /** The height of the lowest derivation of each ground atom that has one. */
  private final Map<Atom, Integer> heights = new HashMap<>();

  private int ceiling;

  FiniteWorld(List<Predicate> predicates) {
    for (int known = -1; known < heights.size(); ceiling++) {
      known = heights.size();
      Set<Atom> lower = Set.copyOf(heights.keySet());
      for (Clause clause : predicates.stream().flatMap(p -> p.clauses().stream()).toList()) {
        for (Map<Var, Term> values : assignments(clause.variables(), Map.of())) {
          if (holds(clause.constraint(), values)
              && clause.body().stream().allMatch(atom -> lower.contains(ground(atom, values)))) {
            heights.putIfAbsent(ground(clause.head(), values), ceiling);
          }
        }
      }
    }
  }

  /** Validity as docs/logic.md defines it. Bounds above the ceiling say no more than it does. */
  boolean valid(Judgment goal) {
    Hypothesis conclusion =
        new Hypothesis("goal", Premise.NONE, goal.atoms(), Terms.and(goal.formula()), goal.head());
    List<Integer> identifiers =
        goal.hypotheses().stream().map(Hypothesis::identifier).distinct().toList();
    return all(identifiers, IntStream.range(0, ceiling).boxed().toList(), Map.of()).stream()
        .allMatch(
            bounds ->
                !goal.hypotheses().stream().allMatch(h -> holds(h, bounds))
                    || holds(conclusion, bounds));
  }

  private boolean holds(Hypothesis claim, Map<Integer, Integer> bounds) {
    Head head = claim.head();
    return assignments(claim.claim().variables(), Map.of()).stream()
        .filter(
            values ->
                claim.premises().stream().allMatch(p -> holds(p, values, bounds))
                    && holds(claim.constraint(), values))
        .allMatch(
            values ->
                assignments(head.witnesses(), values).stream()
                    .anyMatch(
                        more ->
                            holds(head.constraint(), more)
                                && head.atoms().stream()
                                    .allMatch(atom -> heights.containsKey(ground(atom, more)))));
  }

  private boolean holds(Premise premise, Map<Var, Term> values, Map<Integer, Integer> bounds) {
    Integer height = heights.get(ground(premise.atom(), values));
    return height != null
        && (premise.subscript() == Premise.NONE || height <= bounds.get(premise.subscript()))
        && premise.marks().stream().allMatch(mark -> height < bounds.get(mark));
  }

  private static boolean holds(Term formula, Map<Var, Term> values) {
    if (formula instanceof Term.Quantified q) {
      return q.universal()
          != assignments(q.variables(), values).stream()
              .anyMatch(more -> holds(q.body(), more) != q.universal());
    }
    return Terms.TRUE.equals(
        Evaluator.evaluate(
            formula instanceof App app
                ? app.map(part -> Terms.truth(holds(part, values)))
                : formula,
            values));
  }

  private static Atom ground(Atom atom, Map<Var, Term> values) {
    return atom.map(argument -> Terms.truth(holds(argument, values)));
  }

  private static List<Map<Var, Term>> assignments(Collection<Var> variables, Map<Var, Term> given) {
    return all(variables, VALUES, given);
  }

  private static <K, V> List<Map<K, V>> all(Collection<K> keys, List<V> values, Map<K, V> given) {
    List<Map<K, V>> maps = List.of(given);
    for (K key : keys) {
      List<Map<K, V>> longer = new ArrayList<>();
      for (Map<K, V> map : maps) {
        for (V value : values) {
          Map<K, V> copy = new HashMap<>(map);
          copy.put(key, value);
          longer.add(copy);
        }
      }
      maps = longer;
    }
    return maps;
  }
}
