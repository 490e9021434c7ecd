package org.inkhorn.search.invariant;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Refusal;
import org.inkhorn.kernel.Rules;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Plan;
import org.inkhorn.smt.Z3Cores;
import org.jspecify.annotations.Nullable;

/**
 * An invariant, as conjuncts over its parameters, for some predicates. The others are unfolded
 * where they occur.
 */
final class Solution {
  private static final int MOST_STEPS = 20_000;

  private final Job job;
  private final Parameters parameters;
  private final Map<Predicate, List<Term>> invariants;
  private final Map<Predicate, String> lemmaNames = new HashMap<>();
  private int steps;

  Solution(Job job, Parameters parameters, Map<Predicate, List<Term>> invariants) {
    this.job = job;
    this.parameters = parameters;
    this.invariants = new LinkedHashMap<>(invariants);
    job.goalAsClaim().predicates().stream().filter(job::isWrapper).forEach(this.invariants::remove);
  }

  /** Keeps only the conjuncts that the goal needs, and those that these need. */
  Solution minimised() {
    Set<Predicate> unstated =
        job.predicates().stream()
            .filter(predicate -> !invariants.containsKey(predicate))
            .collect(Collectors.toSet());
    if (unstated.stream().anyMatch(job::isRecursive)) {
      return this;
    }
    Inlining inlining = new Inlining(job, unstated);
    Z3Cores cores = new Z3Cores();
    job.budget().own(cores::interrupt, cores::close);
    Map<Predicate, List<Term>> kept = new LinkedHashMap<>();
    invariants.keySet().forEach(predicate -> kept.put(predicate, new ArrayList<>()));
    Set<Predicate> grown = new LinkedHashSet<>();
    inlining
        .goals()
        .forEach(goal -> keepNeeded(cores, goal.body(), List.of(goal.constraint()), kept, grown));
    while (!grown.isEmpty()) {
      Predicate predicate = grown.iterator().next();
      grown.remove(predicate);
      for (Clause clause : inlining.clauses(predicate)) {
        Term broken =
            Terms.not(
                parameters.at(clause.head(), Terms.and(kept.getOrDefault(predicate, List.of()))));
        keepNeeded(cores, clause.body(), List.of(clause.constraint(), broken), kept, grown);
      }
    }
    return new Solution(job, parameters, kept);
  }

  private void keepNeeded(
      Z3Cores cores,
      List<Atom> atoms,
      List<Term> given,
      Map<Predicate, List<Term>> kept,
      Set<Predicate> grown) {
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
    for (Term instance : core.size() <= 12 ? shrunk(cores, fixed, core) : core) {
      Map.Entry<Predicate, Term> source = Objects.requireNonNull(optional.get(instance));
      List<Term> conjuncts = Objects.requireNonNull(kept.get(source.getKey()));
      if (!conjuncts.contains(source.getValue())) {
        conjuncts.add(source.getValue());
      }
      grown.add(source.getKey());
    }
  }

  private List<Term> shrunk(Z3Cores cores, List<Term> fixed, List<Term> core) {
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

  /**
   * States the invariants as lemmas and plans the goal's proof from them; null if the rules refuse
   * a step.
   */
  @Nullable Plan plan() {

    Rules rules = new Rules(job.budget().solver(Job.PATIENT));
    try {
      for (List<Predicate> group : job.groups()) {
        List<Predicate> stated =
            group.stream()
                .filter(predicate -> !invariants.getOrDefault(predicate, List.of()).isEmpty())
                .toList();
        if (!stated.isEmpty()) {
          state(stated, rules);
        }
      }
      return use(job.task().goal(), job.task().goal().atoms(), rules);
    } catch (Refusal | TooLong refused) {
      return null;
    }
  }

  private void state(List<Predicate> group, Rules rules) {
    List<Claim> claims =
        group.stream()
            .map(
                predicate ->
                    Claim.implying(
                        job.library().name(List.of(predicate), "invariant"),
                        List.of(parameters.atom(predicate)),
                        Terms.TRUE,
                        Terms.and(invariants.getOrDefault(predicate, List.of()))))
            .toList();
    Proof proof = Proof.of(claims);
    Step opening = job.inductionOn(group);
    if (opening != null) {
      proof = proof.step(opening, Map.of(), Plan.ON_TRUST);
    }
    for (int i = 0; i < group.size(); i++) {
      lemmaNames.put(group.get(i), "IH" + (i + 1));
    }
    List<Plan> plans =
        proof.open().stream()
            .map(goal -> unfold(goal.judgment(), goal.judgment().atom("a1"), List.of(), rules))
            .toList();
    job.library().add(claims, opening, plans);
    for (int i = 0; i < group.size(); i++) {
      lemmaNames.put(group.get(i), claims.get(i).name());
    }
  }

  private Plan use(Judgment goal, List<Premise> atoms, Rules rules) {
    job.budget().check();
    if (++steps > MOST_STEPS) {
      throw new TooLong();
    }
    if (atoms.isEmpty()) {
      rules.apply(goal, Step.Valid.PLAIN, job.library()::lemma);
      return Plan.VALID;
    }
    Premise first = atoms.get(0);
    List<Premise> rest = atoms.subList(1, atoms.size());
    if (!invariants.containsKey(first.atom().predicate())) {
      return unfold(goal, first, rest, rules);
    }
    String lemma = lemmaNames.get(first.atom().predicate());
    if (lemma == null) {
      return use(goal, rest, rules);
    }
    Step step = new Step.Apply(lemma, List.of(first.name()), Map.of());
    return Plan.of(step, use(job.library().rehearse(goal, step).get(0), rest, rules));
  }

  private Plan unfold(Judgment goal, Premise atom, List<Premise> rest, Rules rules) {
    if (goal.path().size() > job.task().goal().path().size() + job.predicates().size() + 20) {
      throw new TooLong();
    }
    Step step = new Step.Unfold(atom.name());
    return new Plan(
        step,
        job.library().rehearse(goal, step).stream()
            .map(
                each ->
                    use(
                        each,
                        Stream.concat(
                                rest.stream(), each.atoms().stream().skip(goal.atoms().size()))
                            .toList(),
                        rules))
            .toList());
  }

  /** The predicates without an invariant unfold too far. */
  private static final class TooLong extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }
}
