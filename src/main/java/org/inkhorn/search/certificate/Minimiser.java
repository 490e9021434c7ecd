package org.inkhorn.search.certificate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Parameters;
import org.inkhorn.smt.Z3Cores;

/**
 * Drops the conjuncts of invariants that the proof does not need. An unsatisfiable core tells which
 * conjuncts the goal needs. Each conjunct kept must be preserved by the clauses, so further cores
 * tell which others it needs, until no more are added. What is kept is therefore still inductive,
 * and still implies the goal.
 */
final class Minimiser {
  private static final int LARGEST_SHRUNK = 12;

  private final Job job;
  private final Parameters parameters;
  private final Map<Predicate, List<Term>> invariants;
  private final Z3Cores cores = new Z3Cores();
  private final Map<Predicate, List<Term>> kept = new LinkedHashMap<>();

  /** The predicates that keep more than when their clauses were last looked at. */
  private final Set<Predicate> grown = new LinkedHashSet<>();

  private Minimiser(Job job, Map<Predicate, List<Term>> invariants) {
    this.job = job;
    parameters = job.parameters();
    this.invariants = invariants;
    job.budget().own(cores::interrupt, cores::close);
    invariants.keySet().forEach(predicate -> kept.put(predicate, new ArrayList<>()));
  }

  /** Drops nothing if a recursive predicate has no invariant. */
  static Map<Predicate, List<Term>> minimise(Job job, Map<Predicate, List<Term>> invariants) {
    Set<Predicate> unstated =
        job.predicates().stream()
            .filter(predicate -> !invariants.containsKey(predicate))
            .collect(Collectors.toSet());
    if (unstated.stream().anyMatch(job::isRecursive)) {
      return invariants;
    }
    Inlining inlining = new Inlining(job, unstated);
    return new Minimiser(job, invariants).neededFor(inlining);
  }

  private Map<Predicate, List<Term>> neededFor(Inlining inlining) {
    inlining.goals().forEach(goal -> keepNeeded(goal.body(), List.of(goal.constraint())));
    while (!grown.isEmpty()) {
      Predicate predicate = grown.iterator().next();
      grown.remove(predicate);
      for (Clause clause : inlining.clauses(predicate)) {
        Term broken =
            Terms.not(
                parameters.at(clause.head(), Terms.and(kept.getOrDefault(predicate, List.of()))));
        keepNeeded(clause.body(), List.of(clause.constraint(), broken));
      }
    }
    return kept;
  }

  /** Keeps enough of the atoms' invariants to contradict the given formulas. */
  private void keepNeeded(List<Atom> atoms, List<Term> given) {
    job.budget().check();
    List<Term> fixed = new ArrayList<>(given);
    Map<Term, Map.Entry<Predicate, Term>> optional = new LinkedHashMap<>();
    for (Atom atom : atoms) {
      List<Term> already = kept.getOrDefault(atom.predicate(), List.of());
      for (Term conjunct : invariants.getOrDefault(atom.predicate(), List.of())) {
        Term instance = parameters.at(atom, conjunct);
        if (already.contains(conjunct)) {
          fixed.add(instance);
        } else {
          optional.putIfAbsent(instance, Map.entry(atom.predicate(), conjunct));
        }
      }
    }
    List<Term> all = List.copyOf(optional.keySet());
    List<Term> core = all.isEmpty() ? all : cores.core(fixed, all).orElse(all);
    for (Term instance : core.size() <= LARGEST_SHRUNK ? shrunk(fixed, core) : core) {
      Map.Entry<Predicate, Term> source = Objects.requireNonNull(optional.get(instance));
      List<Term> conjuncts = Objects.requireNonNull(kept.get(source.getKey()));
      if (!conjuncts.contains(source.getValue())) {
        conjuncts.add(source.getValue());
      }
      grown.add(source.getKey());
    }
  }

  /** Tries the core without each of its members in turn. */
  private List<Term> shrunk(List<Term> fixed, List<Term> core) {
    List<Term> smallest = core;
    for (int i = core.size() - 1; i >= 0; i--) {
      job.budget().check();
      List<Term> without = new ArrayList<>(smallest);
      if (without.remove(core.get(i))) {
        smallest = cores.core(fixed, without).orElse(smallest);
      }
    }
    return smallest;
  }
}
