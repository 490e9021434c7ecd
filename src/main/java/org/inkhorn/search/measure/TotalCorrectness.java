package org.inkhorn.search.measure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.conjecture.ConjectureSearch;
import org.inkhorn.search.discovery.LemmaDiscovery;
import org.inkhorn.search.invariant.InvariantSearch;
import org.inkhorn.search.plan.Budget;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Plan;
import org.inkhorn.search.plan.Task;
import org.inkhorn.search.schedule.TimeShare;
import org.inkhorn.search.termination.TotalityProver;
import org.inkhorn.search.testing.ClauseRunner;
import org.jspecify.annotations.Nullable;

/**
 * Proves that calls return, and that their results are as the goal says. It first tries both in one
 * induction on a measure. Failing that it splits them, as total correctness is split into
 * termination and partial correctness. The second half has the calls for premises, so the other
 * techniques can induct on them.
 */
public final class TotalCorrectness {
  private static final String TECHNIQUE = "induction on a measure";

  private final Job job;
  private final Judgment goal;
  private final ClauseRunner runner;
  private final TotalityProver prover;

  private TotalCorrectness(Job job) {
    this.job = job;
    goal = job.task().goal();
    runner = new ClauseRunner(job);
    prover = TotalityProver.forSearch(job, goal, runner);
  }

  /** Whether the goal asks for a result, or has no premise that an induction could follow. */
  public static boolean suits(Judgment goal) {
    Head head = goal.head();
    return !head.atoms().isEmpty() && (!head.witnesses().isEmpty() || goal.atoms().isEmpty());
  }

  public static @Nullable Finding run(Job job) {
    return suits(job.task().goal()) ? new TotalCorrectness(job).prove() : null;
  }

  private @Nullable Finding prove() {
    Plan plan = prover.plan(goal);
    return plan == null ? inTwoHalves() : job.provedAfterTrimming(plan, TECHNIQUE);
  }

  private @Nullable Finding inTwoHalves() {
    Head head = goal.head();
    Set<String> taken = new HashSet<>(goal.variables().keySet());
    head.witnesses().forEach(witness -> taken.add(witness.name()));
    Map<Var, Term> values = new HashMap<>();
    head.variables().forEach(variable -> values.put(variable, variable));
    List<Var> results = new ArrayList<>();
    List<Atom> calls = new ArrayList<>();
    List<Atom> made = new ArrayList<>();
    List<Atom> properties = new ArrayList<>();
    for (Atom atom : head.atoms()) {
      List<Term> wanted = prover.results(atom);
      if (wanted.isEmpty() && head.atoms().size() == 1 && atom.arguments().size() > 1) {
        // Tests may have missed a function, if it returns only for few inputs.
        wanted = List.of(atom.argument(atom.arguments().size() - 1));
      }
      List<Term> inputs = atom.arguments().subList(0, atom.arguments().size() - wanted.size());
      if (wanted.isEmpty() || !Terms.isBound(inputs, values)) {
        properties.add(atom);
        continue;
      }
      made.add(atom);
      List<Term> arguments = Terms.substitute(inputs, values);
      for (Term term : wanted) {
        Var result = (term instanceof Var named ? named : new Var("r", term.sort())).fresh(taken);
        taken.add(result.name());
        results.add(result);
        arguments.add(result);
      }
      calls.add(new Atom(atom.predicate(), arguments));
      values.putAll(new Matcher(values).match(atom.arguments(), arguments).bindings());
    }
    List<Var> open = head.witnesses().stream().filter(w -> !values.containsKey(w)).toList();
    Term met =
        Simplifier.simplify(
            Terms.and(
                Terms.allEqual(
                    Terms.substitute(Atom.argumentsOf(made), values), Atom.argumentsOf(calls)),
                Terms.substitute(head.constraint(), values)));
    if (results.isEmpty() || (met.equals(Terms.TRUE) && properties.isEmpty())) {
      return null;
    }
    Step cut = new Step.Cut(new Head(results, calls, Terms.TRUE));
    List<Judgment> halves = job.library().rehearse(goal, cut);
    boolean sameResults = calls.stream().noneMatch(call -> prover.results(call).isEmpty());
    Plan returning =
        (sameResults ? prover : TotalityProver.forSearch(job, halves.get(0), runner))
            .plan(halves.get(0));
    if (returning == null) {
      return null;
    }
    Judgment returned = halves.get(1);
    String name = job.library().name(calls.stream().map(Atom::predicate).toList(), "result");
    List<Atom> atoms = returned.atoms().stream().map(Premise::atom).toList();
    Term known = Terms.and(returned.formula());
    List<Atom> left = properties.stream().map(atom -> atom.substitute(values)).toList();
    Claim correct =
        left.isEmpty()
            ? Claim.implying(name, atoms, known, Terms.exists(open, met))
            : new Claim(name, atoms, known, new Head(open, left, met));
    Map<String, Term> same = new TreeMap<>();
    correct.variables().forEach(variable -> same.put(variable.name(), variable));
    List<String> premises = returned.atoms().stream().map(Premise::name).toList();
    Plan using = Plan.of(new Step.Apply(correct.name(), premises, same), Plan.VALID);
    return withProofOf(correct, job.proved(new Plan(cut, List.of(returning, using)), TECHNIQUE));
  }

  /** The proof, completed by that of a lemma which it applies. Null if that is not found. */
  private @Nullable Finding withProofOf(Claim lemma, Finding.Proved proof) {
    Task task = job.task();
    Set<String> taken = new HashSet<>(task.takenNames());
    taken.add(task.name());
    proof.lemmas().forEach(each -> each.claims().forEach(claim -> taken.add(claim.name())));
    Budget budget = job.budget();
    Task part =
        new Task(
            lemma.name(),
            Judgment.of(lemma),
            task.lemmas(),
            null,
            taken,
            task.strategy(),
            budget.left());
    Supplier<Job> fresh = () -> new Job(part, budget, job::report, () -> {});
    Finding finding =
        lemma.head().isBottom() ? aboutFormula(fresh) : ConjectureSearch.run(fresh.get());
    if (!(finding instanceof Finding.Proved proved)) {
      return null;
    }
    List<Finding.Lemma> lemmas = new ArrayList<>(proof.lemmas());
    lemmas.addAll(proved.lemmas());
    lemmas.add(new Finding.Lemma(List.of(lemma), proved.steps()));
    return new Finding.Proved(lemmas, proof.steps(), TECHNIQUE);
  }

  private @Nullable Finding aboutFormula(Supplier<Job> fresh) {
    Finding finding =
        job.budget()
            .share(TimeShare.RESULTS_BY_INDUCTION, () -> LemmaDiscovery.generalising(fresh.get()));
    return finding instanceof Finding.Proved ? finding : InvariantSearch.run(fresh.get());
  }
}
