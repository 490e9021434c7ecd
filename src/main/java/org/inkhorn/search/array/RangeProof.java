package org.inkhorn.search.array;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.App;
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
import org.jspecify.annotations.Nullable;

/**
 * Turns inductive facts into a proof. They become one lemma for each predicate, with its indices
 * free, which each case applies at the few indices that it needs. A sum in a fact becomes a call
 * among the lemma's premises.
 */
final class RangeProof implements InvariantProof.Form {
  private final Job job;
  private final QuantifiedHoudini needed;
  private final SmallCores cores;
  private final Set<String> taken = new HashSet<>();

  /** What the lemmas call the indices and the sums. */
  private final Map<Term, Var> names = new HashMap<>();

  private @Nullable SumFunction sumFunction;

  private RangeProof(Job job, QuantifiedHoudini needed, SmallCores cores) {
    this.job = job;
    this.needed = needed;
    this.cores = cores;
  }

  static @Nullable Finding conclude(
      Job job, QuantifiedHoudini needed, SmallCores cores, List<Predicate> predicates) {
    RangeProof proof = new RangeProof(job, needed, cores);
    Map<Predicate, List<Term>> invariants = new LinkedHashMap<>();
    for (Predicate predicate : predicates) {
      job.parameters().of(predicate).forEach(parameter -> proof.taken.add(parameter.name()));
    }
    CellFact.INDICES.forEach(proof::name);
    predicates.forEach(predicate -> invariants.put(predicate, proof.invariant(predicate)));
    return InvariantProof.inForm(job, invariants, proof, "array invariants");
  }

  private Var name(Term term) {
    return names.computeIfAbsent(
        term,
        unused -> {
          Var name = new Var(term instanceof Var ? "k" : "sum", Sort.INT).fresh(taken);
          taken.add(name.name());
          return name;
        });
  }

  private List<Term> invariant(Predicate predicate) {
    sums(predicate).forEach(this::name);
    Map<Term, Term> renaming = new HashMap<>(names);
    return needed.facts(predicate).stream()
        .map(fact -> Cells.replace(fact.implication(), renaming))
        .toList();
  }

  private List<App> sums(Predicate predicate) {
    return PrefixSums.in(needed.facts(predicate).stream().map(CellFact::formula).toList());
  }

  private SumFunction sumFunction() {
    if (sumFunction == null) {
      sumFunction = new SumFunction(job);
    }
    return sumFunction;
  }

  @Override
  public List<Atom> furtherPremises(Predicate predicate) {
    return sums(predicate).stream()
        .map(sum -> sumFunction().call(PrefixSums.summedArray(sum), sum.argument(1), name(sum)))
        .toList();
  }

  @Override
  public List<Step> applying(String lemma, Judgment goal, Premise premise) {
    Atom atom = premise.atom();
    Map<Var, Term> inGoal = Matcher.forced(job.parameters().of(atom.predicate()), atom.arguments());
    List<Step> steps = new ArrayList<>();
    List<String> to = new ArrayList<>(List.of(premise.name()));
    Judgment stronger = goal;
    for (Atom wanted : furtherPremises(atom.predicate())) {
      Step call =
          sumFunction()
              .calling(
                  Terms.substitute(wanted.argument(0), inGoal),
                  Simplifier.simplify(Terms.substitute(wanted.argument(1), inGoal)));
      steps.add(call);
      stronger = job.library().rehearse(stronger, call).get(0);
      Premise made = stronger.atoms().get(stronger.atoms().size() - 1);
      to.add(made.name());
      inGoal.put((Var) wanted.argument(2), made.atom().argument(2));
    }
    Map<Term, Step> offered = new LinkedHashMap<>();
    Term invariant = Terms.and(invariant(atom.predicate()));
    for (Map<Var, Term> instance : instances(goal, atom)) {
      Map<String, Term> with = new TreeMap<>();
      instance.forEach((index, value) -> with.put(index.name(), value));
      Map<Var, Term> values = new HashMap<>(inGoal);
      values.putAll(instance);
      offered.putIfAbsent(Terms.substitute(invariant, values), new Step.Apply(lemma, to, with));
    }
    List<Term> known = new ArrayList<>(goal.formula());
    known.addAll(comparisons(stronger).keySet());
    Optional<List<Term>> core = cores.find(known, List.copyOf(offered.keySet()));
    core.ifPresent(offered.keySet()::retainAll);
    steps.addAll(offered.values());
    if (core.isEmpty() && !indices(atom.predicate()).isEmpty()) {
      // With no index given, the lemma is added under a quantifier, and the solver picks instances.
      steps.add(new Step.Apply(lemma, to, Map.of()));
    }
    return steps;
  }

  @Override
  public List<Step> closing(Judgment goal) {
    Map<Term, Step> offered = comparisons(goal);
    offered.keySet().retainAll(cores.of(goal.formula(), List.copyOf(offered.keySet())));
    return List.copyOf(offered.values());
  }

  /** What may be said of the goal's sums, with the step that says it. */
  private Map<Term, Step> comparisons(Judgment goal) {
    Map<Term, Step> offered = new LinkedHashMap<>();
    for (Step step : sumFunction == null ? List.<Step>of() : sumFunction.comparisons(goal)) {
      List<Term> more = job.library().rehearse(goal, step).get(0).formula();
      offered.putIfAbsent(Terms.and(more.subList(goal.formula().size(), more.size())), step);
    }
    return offered;
  }

  private List<Var> indices(Predicate predicate) {
    return needed.facts(predicate).stream()
        .flatMap(fact -> fact.indices().stream())
        .distinct()
        .toList();
  }

  /** Values for the indices of the premise's lemma, in the goal's own variables. */
  private Set<Map<Var, Term>> instances(Judgment goal, Atom premise) {
    List<Var> indices = indices(premise.predicate());
    if (indices.isEmpty()) {
      return Set.of(Map.of());
    }
    Map<Var, Term> inGoal =
        Matcher.forced(job.parameters().of(premise.predicate()), premise.arguments());
    goal.variables().values().forEach(each -> inGoal.put(PathSplitter.local(each), each));
    Map<Var, Term> own = new HashMap<>();
    for (Var index : CellFact.INDICES) {
      if (goal.variables().containsValue(name(index))) {
        own.put(index, PathSplitter.local(name(index)));
      }
    }
    Clause rest = new Claim("", List.of(premise), Terms.and(goal.formula()), Head.BOTTOM).asQuery();
    Set<Map<Var, Term>> instances = new LinkedHashSet<>();
    for (ClausePath path : PathSplitter.split(job, rest)) {
      for (CellFact fact : needed.facts(premise.predicate())) {
        for (Map<Var, Term> instance : IndexInstances.of(fact, path.reads(), own)) {
          Map<Var, Term> values = new HashMap<>();
          for (Var index : indices) {
            Term value = instance.getOrDefault(index, own.getOrDefault(index, Sums.ZERO));
            values.put(name(index), Simplifier.simplify(Terms.substitute(value, inGoal)));
          }
          instances.add(values);
        }
      }
    }
    return instances;
  }
}
