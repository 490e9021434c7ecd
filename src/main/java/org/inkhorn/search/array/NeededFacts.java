package org.inkhorn.search.array;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.schedule.TimeShare;

/**
 * Cuts inductive facts down to those that a proof needs. Unsatisfiable cores tell which facts the
 * goal needs, and which others those need. Then each is left out in turn, the longest first, since
 * two cores may have picked different facts for one purpose.
 */
final class NeededFacts {
  private NeededFacts() {}

  /** {@code predicates} has callees before their callers. */
  static QuantifiedHoudini of(
      Job job,
      QuantifiedHoudini all,
      SmallCores cores,
      List<Predicate> predicates,
      List<ClausePath> goals,
      List<ClausePath> paths) {
    QuantifiedHoudini needed = new QuantifiedHoudini(job);
    Deque<Map.Entry<ClausePath, List<Term>>> unproved = new ArrayDeque<>();
    goals.forEach(goal -> unproved.add(Map.entry(goal, List.of())));
    while (!unproved.isEmpty()) {
      Map.Entry<ClausePath, List<Term>> next = unproved.removeFirst();
      Predicate source = next.getKey().source();
      if (source == null) {
        continue;
      }
      for (CellFact fact : more(all, needed.facts(source), cores, next.getKey(), next.getValue())) {
        needed.facts(source).add(fact);
        paths.stream()
            .filter(path -> path.target().equals(source))
            .forEach(path -> unproved.add(Map.entry(path, List.of(path.breach(fact)))));
      }
    }
    job.budget()
        .share(TimeShare.MINIMISING_INVARIANTS, () -> thin(needed, predicates, goals, paths));
    return needed;
  }

  /** The facts to add to those kept, so that the path cannot end in the breach. */
  private static List<CellFact> more(
      QuantifiedHoudini all,
      Set<CellFact> kept,
      SmallCores cores,
      ClausePath path,
      List<Term> breach) {
    Map<Term, CellFact> assumed = all.assumptions(path, breach);
    List<Term> fixed = new ArrayList<>(CellFact.both(path.guard(), breach));
    fixed.addAll(PrefixSums.definitions(CellFact.both(breach, assumed.keySet())));
    Map<CellFact, List<Term>> instances = new LinkedHashMap<>();
    assumed.forEach(
        (term, fact) ->
            (kept.contains(fact) ? fixed : instances.computeIfAbsent(fact, f -> new ArrayList<>()))
                .add(term));
    Map<Term, CellFact> optional = new LinkedHashMap<>();
    instances.keySet().stream()
        .sorted(Comparator.comparingInt(CellFact::size))
        .forEach(fact -> optional.put(Terms.and(instances.getOrDefault(fact, List.of())), fact));
    optional.keySet().retainAll(cores.of(fixed, List.copyOf(optional.keySet())));
    return List.copyOf(optional.values());
  }

  private static Boolean thin(
      QuantifiedHoudini needed,
      List<Predicate> predicates,
      List<ClausePath> goals,
      List<ClausePath> paths) {
    for (int i = predicates.size() - 1; i >= 0; i--) {
      Predicate predicate = predicates.get(i);
      Set<CellFact> facts = needed.facts(predicate);
      for (CellFact fact :
          facts.stream().sorted(Comparator.comparingInt(CellFact::size).reversed()).toList()) {
        boolean spare = false;
        facts.remove(fact);
        try {
          spare =
              goals.stream()
                      .filter(goal -> predicate.equals(goal.source()))
                      .allMatch(needed::blocks)
                  && paths.stream()
                      .filter(path -> predicate.equals(path.source()))
                      .allMatch(needed::preserves);
        } finally {
          // The time may run out in the middle of a check.
          if (!spare) {
            facts.add(fact);
          }
        }
      }
    }
    return true;
  }
}
