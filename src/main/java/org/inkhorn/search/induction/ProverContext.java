package org.inkhorn.search.induction;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.Branch;
import org.inkhorn.search.branch.BranchAtom;
import org.inkhorn.search.branch.ClauseFit;
import org.inkhorn.search.branch.NormalForm;
import org.inkhorn.search.branch.Oracle;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Variants;
import org.inkhorn.search.testing.ClauseRunner;
import org.jspecify.annotations.Nullable;

/**
 * What the parts of the induction prover share: the lemmas as rules, what is known of functions,
 * and the fuel.
 */
final class ProverContext {

  private static final int MOST_REMEMBERED = 50_000;

  final Job job;
  final ClauseRunner runner;
  final Oracle oracle;
  final Fuel fuel;
  final FunctionLemmas functions = new FunctionLemmas(this);
  final CaseAnalysis cases = new CaseAnalysis(this);
  private final List<RewriteRule> lemmas = new ArrayList<>();
  private final IdentityHashMap<Hypothesis, RewriteRule> hypotheses = new IdentityHashMap<>();
  private final Map<Atom, List<ClauseFit>> fits = new HashMap<>();

  private final Map<Claim, Integer> positions = new HashMap<>();
  private final Deque<Claim> unexamined = new ArrayDeque<>();
  private final List<Hypothesis> aboutTerms = new ArrayList<>();
  private boolean elementary;
  private boolean formulasOnly;
  private int effort = 1;

  ProverContext(Job job) {
    this.job = job;
    runner = new ClauseRunner(job);
    oracle = new Oracle(job.budget());
    fuel = new Fuel(job.budget());
    // Totality comes first: it decides which calls the other lemmas may create.
    List<Claim> others = new ArrayList<>(job.task().lemmas());
    others.removeIf(functions::adopt);
    others.forEach(lemma -> learn(lemma, false));
    unexamined.addAll(others);
  }

  void learn(Claim lemma, boolean defining) {
    if (lemma.atoms().isEmpty() && lemma.head().isBottom()) {
      aboutTerms.add(Hypothesis.of(lemma));
    }
    positions.put(Variants.key(lemma), lemmas.size());
    lemmas.add(new RewriteRule(Hypothesis.of(lemma), runner, defining, functions::isCallable));
  }

  /** Whether a lemma says just this already. If so, it can be made a {@code defining} one. */
  boolean recall(Claim claim, boolean defining) {
    Integer position = positions.get(Variants.key(claim));
    if (position != null && defining) {
      Hypothesis lemma = lemmas.get(position).hypothesis;
      lemmas.set(position, new RewriteRule(lemma, runner, true, functions::isCallable));
    }
    return position != null;
  }

  /** Put off until lemmas are first used, since it may have to prove determinacy. */
  private void learnEquationalForms() {
    while (!unexamined.isEmpty()) {
      Claim equation = EquationalForm.derive(this, unexamined.element());
      unexamined.remove();
      if (equation != null) {
        learn(equation, false);
      }
    }
  }

  /** The name of a lemma that only bounds the result of any call of the function. */
  @Nullable String boundOf(Predicate function) {
    for (RewriteRule lemma : lemmas) {
      if (lemma.isBoundOf(function)) {
        return lemma.hypothesis.name();
      }
    }
    return null;
  }

  /** How many times the usual number of steps a try may take. */
  int effort() {
    return effort;
  }

  void raiseEffort() {
    effort *= 3;
  }

  int lemmaCount() {
    return lemmas.size();
  }

  /** The rules for the lemmas of Γ. */
  List<RewriteRule> statedRules() {
    return lemmas.stream().filter(rule -> !job.library().isFound(rule.hypothesis.name())).toList();
  }

  /** The lemmas that have no atoms at all. */
  List<Hypothesis> lemmasAboutTerms() {
    return elementary ? List.of() : aboutTerms;
  }

  List<RewriteRule> rules(Branch branch) {
    List<RewriteRule> rules = new ArrayList<>();
    for (Hypothesis hypothesis : branch.goal().hypotheses()) {
      rules.add(
          hypotheses.computeIfAbsent(
              hypothesis,
              h -> new RewriteRule(h, runner, false, f -> !elementary && functions.isCallable(f))));
    }
    if (!elementary) {
      learnEquationalForms();
      rules.addAll(lemmas);
    }
    if (formulasOnly) {
      rules.removeIf(rule -> !rule.hypothesis.head().isBottom());
    }
    return rules;
  }

  /** Leaves the rules that conclude atoms to a prover that applies them itself. */
  void rewriteWithFormulasOnly() {
    formulasOnly = true;
  }

  /**
   * A branch on which equations are solved for the results of functions rather than their
   * arguments.
   */
  Branch start(Judgment goal) {
    Set<Var> free = new LinkedHashSet<>();
    goal.atoms().forEach(premise -> free.addAll(Terms.variables(inputs(premise.atom()))));
    goal.atoms()
        .forEach(
            premise -> outputs(premise.atom()).forEach(output -> free.removeIf(output::equals)));
    return new Branch(job, goal, free);
  }

  List<Term> inputs(Atom atom) {
    return runner.inputs(atom);
  }

  List<Term> outputs(Atom atom) {
    return runner.outputs(atom);
  }

  /** The inputs of the atom under σ, in normal form. */
  List<Term> inputs(Atom atom, Map<Var, Term> sigma) {
    return inputs(atom).stream().map(input -> NormalForm.of(input, sigma)).toList();
  }

  @Nullable BranchAtom lookUp(List<BranchAtom> nodes, Predicate function, List<Term> inputs) {
    for (BranchAtom node : nodes) {
      if (node.predicate().equals(function) && inputs(node.atom()).equals(inputs)) {
        return node;
      }
    }
    return null;
  }

  /** The clauses that may have derived the atom, given the branch's conditions. */
  List<ClauseFit> feasible(Branch branch, BranchAtom node) {
    if (fits.size() > MOST_REMEMBERED) {
      fits.clear();
      hypotheses.clear();
    }
    List<ClauseFit> feasible = new ArrayList<>(fits.computeIfAbsent(node.atom(), ClauseFit::all));
    feasible.removeIf(fit -> excludes(branch, fit.condition()));
    return feasible;
  }

  /** Asks the solver only about the parts that share a variable with the branch's conditions. */
  private boolean excludes(Branch branch, Term condition) {
    if (condition.equals(Terms.TRUE)) {
      return false;
    }
    if (branch.knowledge().reduce(condition).equals(Terms.FALSE)) {
      return true;
    }
    Set<Var> constrained = branch.knowledge().constrained();
    List<Term> relevant =
        Terms.conjuncts(condition).stream()
            .filter(
                part ->
                    !(Terms.is(part, Op.EQ)
                            && Terms.arguments(part).get(0).sort() instanceof Sort.Data)
                        && !Collections.disjoint(Terms.variables(part), constrained))
            .toList();
    return !relevant.isEmpty() && oracle.excludes(branch, Terms.and(relevant));
  }

  /** Runs the work with no lemmas and no new calls: for proving that something is a function. */
  <T> @Nullable T elementary(long steps, Supplier<@Nullable T> work) {
    boolean outer = elementary;
    elementary = true;
    try {
      return fuel.limited(steps, work);
    } finally {
      elementary = outer;
    }
  }
}
