package org.inkhorn.search.array;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.certificate.InvariantProof;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Job;
import org.inkhorn.smt.Z3Cores;
import org.jspecify.annotations.Nullable;

/**
 * Turns inductive facts into a proof. Unsatisfiable cores tell which facts the goal needs, and
 * which others those need. They become one lemma for each predicate, with its indices free, which
 * each case applies at the few indices that it needs.
 */
final class RangeProof {
  private static final int LARGEST_SHRUNK = 16;

  private final Job job;
  private final QuantifiedHoudini houdini;
  private final Z3Cores cores = new Z3Cores();
  private final Map<Predicate, Set<CellFact>> needed = new LinkedHashMap<>();
  private final Deque<Map.Entry<Predicate, CellFact>> unproved = new ArrayDeque<>();

  /** What the lemmas call the indices. */
  private final Map<Var, Var> names = new LinkedHashMap<>();

  RangeProof(Job job, QuantifiedHoudini houdini, List<Predicate> predicates) {
    this.job = job;
    this.houdini = houdini;
    job.budget().own(cores::interrupt, cores::close);
    Set<String> taken = new HashSet<>();
    for (Predicate predicate : predicates) {
      needed.put(predicate, new LinkedHashSet<>());
      job.parameters().of(predicate).forEach(parameter -> taken.add(parameter.name()));
    }
    for (Var index : CellFact.INDICES) {
      Var name = new Var("k", Sort.INT).fresh(taken);
      taken.add(name.name());
      names.put(index, name);
    }
  }

  @Nullable Finding conclude(List<ClausePath> goals, Function<Predicate, List<ClausePath>> into) {
    goals.forEach(goal -> keepNeeded(goal, List.of()));
    while (!unproved.isEmpty()) {
      Map.Entry<Predicate, CellFact> next = unproved.removeFirst();
      for (ClausePath path : into.apply(next.getKey())) {
        keepNeeded(path, List.of(path.before(Terms.and(next.getValue().excluded()))));
      }
    }
    Map<Predicate, List<Term>> invariants = new LinkedHashMap<>();
    needed.forEach(
        (predicate, facts) ->
            invariants.put(
                predicate,
                facts.stream().map(fact -> Terms.substitute(fact.implication(), names)).toList()));
    return InvariantProof.atInstances(job, invariants, this::instances, "array invariants");
  }

  private void keepNeeded(ClausePath path, List<Term> breach) {
    Predicate source = path.source();
    if (source == null) {
      return;
    }
    Set<CellFact> kept = needed(source);
    List<Term> fixed = new ArrayList<>(CellFact.both(path.guard(), breach));
    Map<CellFact, List<Term>> instances = new LinkedHashMap<>();
    houdini
        .assumptions(path, breach)
        .forEach((term, fact) -> instances.computeIfAbsent(fact, f -> new ArrayList<>()).add(term));
    Map<Term, CellFact> optional = new LinkedHashMap<>();
    instances.forEach(
        (fact, terms) -> {
          if (kept.contains(fact)) {
            fixed.addAll(terms);
          } else {
            optional.put(Terms.and(terms), fact);
          }
        });
    for (Term used : core(fixed, List.copyOf(optional.keySet()))) {
      CellFact fact = Objects.requireNonNull(optional.get(used));
      kept.add(fact);
      unproved.add(Map.entry(source, fact));
    }
  }

  /** Values for the indices of the premise's lemma, in the goal's own variables. */
  private List<Map<String, Term>> instances(Judgment goal, Atom premise) {
    Set<CellFact> facts = needed(premise.predicate());
    Set<Var> used = new LinkedHashSet<>();
    facts.forEach(fact -> used.addAll(fact.indices()));
    if (used.isEmpty()) {
      return List.of(Map.of());
    }
    Map<Var, Term> inGoal =
        Matcher.forced(job.parameters().of(premise.predicate()), premise.arguments());
    goal.variables().values().forEach(each -> inGoal.put(PathSplitter.local(each), each));
    Map<Var, Term> own = new HashMap<>();
    names.forEach(
        (index, name) -> {
          if (goal.variables().containsValue(name)) {
            own.put(index, PathSplitter.local(name));
          }
        });
    Clause rest = new Claim("", List.of(premise), Terms.and(goal.formula()), Head.BOTTOM).asQuery();
    Term invariant = Terms.and(facts.stream().map(CellFact::formula).toList());
    Map<Term, Map<String, Term>> offered = new LinkedHashMap<>();
    for (ClausePath path : PathSplitter.split(job, rest)) {
      for (CellFact fact : facts) {
        for (Map<Var, Term> instance : IndexInstances.of(fact, path.reads(), own)) {
          Map<Var, Term> values = new HashMap<>(inGoal);
          Map<String, Term> with = new LinkedHashMap<>();
          for (Var index : used) {
            Term value = instance.getOrDefault(index, own.getOrDefault(index, Sums.ZERO));
            values.put(index, Simplifier.simplify(Terms.substitute(value, inGoal)));
            with.put(names.getOrDefault(index, index).name(), values.getOrDefault(index, value));
          }
          offered.putIfAbsent(Terms.substitute(invariant, values), with);
        }
      }
    }
    List<Term> all = List.copyOf(offered.keySet());
    if (goal.atoms().get(goal.atoms().size() - 1).atom().equals(premise)
        && cores.core(goal.formula(), all).isEmpty()) {
      // With no index given, the lemma is added under a quantifier, and the solver picks instances.
      return Stream.concat(offered.values().stream(), Stream.of(Map.<String, Term>of())).toList();
    }
    offered.keySet().retainAll(core(goal.formula(), all));
    return List.copyOf(offered.values());
  }

  /** Few of the optional formulas that contradict the fixed ones; all, if they do not. */
  private List<Term> core(List<Term> fixed, List<Term> optional) {
    job.budget().check();
    List<Term> first = optional.isEmpty() ? optional : cores.core(fixed, optional).orElse(optional);
    List<Term> smallest = first;
    for (int i = first.size() - 1; i >= 0 && first.size() <= LARGEST_SHRUNK; i--) {
      job.budget().check();
      List<Term> without = new ArrayList<>(smallest);
      if (without.remove(first.get(i))) {
        smallest = cores.core(fixed, without).orElse(smallest);
      }
    }
    return smallest;
  }

  private Set<CellFact> needed(Predicate predicate) {
    return Objects.requireNonNull(needed.get(predicate));
  }
}
