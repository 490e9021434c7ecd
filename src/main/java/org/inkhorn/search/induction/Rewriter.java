package org.inkhorn.search.induction;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.Branch;
import org.inkhorn.search.branch.BranchAtom;
import org.inkhorn.search.branch.NormalForm;
import org.inkhorn.search.plan.LemmaFacts;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a branch with its hypotheses and lemmas. A round first finds every match of every
 * trigger, and then applies them, hypotheses first, creating the calls that they lack. Atoms are
 * only added, so nothing is lost by a poor choice. An instance is used once, and atoms that are too
 * many steps from the goal create no more, so rewriting ends.
 */
final class Rewriter {
  private static final int FARTHEST = 3;

  /** Which uses of lemmas a round allows. Each allows those before it. */
  enum Reach {
    /** Those that simplify, or create no atom. */
    SAFE,
    /**
     * Those that only take a measure of a value at hand, which keeps a fact about it when it is
     * generalised.
     */
    MEASURING,
    ALL,
    /** Also from atoms that are far from the goal. */
    FAR
  }

  /** {@code undecided} is the condition of a lemma that would apply if it held. */
  record Progress(boolean applied, @Nullable Term undecided) {}

  private record Instance(
      RewriteRule rule,
      RewriteRule.Trigger trigger,
      List<String> found,
      int missing,
      int distance) {}

  private final Branch branch;
  private final ProverContext context;
  private final Map<Predicate, List<BranchAtom>> index = new HashMap<>();
  private final List<Instance> instances = new ArrayList<>();
  private @Nullable Term undecided;

  private Rewriter(Branch branch, ProverContext context) {
    this.branch = branch;
    this.context = context;
    for (BranchAtom node : branch.nodes()) {
      index.computeIfAbsent(node.predicate(), unused -> new ArrayList<>()).add(node);
    }
  }

  /** One round. Returns whether anything applied. */
  static boolean round(Branch branch, ProverContext context, Reach reach, int mostAtoms) {
    Rewriter rewriter = new Rewriter(branch, context);
    context.rules(branch).forEach(rule -> rewriter.find(rule, rule.triggers, reach));
    boolean instantiated = rewriter.instantiateOnTerms();
    return rewriter.applyAll(mostAtoms) || instantiated;
  }

  /** A round for {@link LemmaSaturation}. */
  static Progress lastRound(Branch branch, ProverContext context, int mostAtoms) {
    Rewriter rewriter = new Rewriter(branch, context);
    for (RewriteRule rule : context.statedRules()) {
      if (!rule.hypothesis.head().isBottom()) {
        rewriter.find(rule, rule.triggers, Reach.FAR);
      }
      rewriter.find(rule, rule.innerTriggers, Reach.ALL);
    }
    rewriter.instances.removeIf(
        each -> each.rule().innerTriggers.contains(each.trigger()) && each.distance() > 0);
    boolean applied = rewriter.applyAll(mostAtoms);
    return new Progress(applied, rewriter.undecided);
  }

  private void find(RewriteRule rule, List<RewriteRule.Trigger> triggers, Reach reach) {
    for (RewriteRule.Trigger trigger : triggers) {
      if (trigger.found().stream()
          .allMatch(i -> index.containsKey(rule.premises.get(i).predicate()))) {
        find(rule, trigger, new ArrayList<>(), Map.of(), reach);
      }
    }
  }

  private boolean applyAll(int mostAtoms) {
    instances.sort(
        Comparator.comparing((Instance i) -> !i.rule().isInductive())
            .thenComparing(i -> i.missing() + i.distance()));
    boolean applied = false;
    for (Instance instance : instances) {
      boolean adds =
          instance.missing() > 0
              || (!instance.rule().isInductive()
                  && !instance.rule().hypothesis.head().atoms().isEmpty());
      if (!branch.isClosed() && (!adds || branch.nodes().size() < mostAtoms)) {
        applied |= apply(instance);
      }
    }
    return applied;
  }

  /** A lemma with no atoms, such as {@code f(x) > 0}, is triggered by the terms of the goal. */
  private boolean instantiateOnTerms() {
    List<Hypothesis> lemmas = context.lemmasAboutTerms();
    if (lemmas.isEmpty()) {
      return false;
    }
    // Terms that these instances bring in trigger no more of them.
    List<Term> terms = new ArrayList<>(branch.liveArguments());
    for (Term formula : branch.goal().formula()) {
      if (!branch.hasTried(List.of(Step.Apply.class, formula))) {
        terms.add(branch.knowledge().normal(formula));
        terms.add(formula);
      }
    }
    boolean applied = false;
    for (LemmaFacts.Consequence fact : LemmaFacts.consequences(lemmas, List.of(), terms)) {
      if (!branch.isClosed() && branch.firstTry(fact.step())) {
        context.fuel.tick();
        int before = branch.goal().formula().size();
        branch.take(fact.step(), 0);
        branch.goal().formula().stream()
            .skip(before)
            .forEach(added -> branch.firstTry(List.of(Step.Apply.class, added)));
        applied = true;
      }
    }
    return applied;
  }

  private void find(
      RewriteRule rule,
      RewriteRule.Trigger trigger,
      List<BranchAtom> found,
      Map<Var, Term> sigma,
      Reach reach) {
    if (found.size() == trigger.found().size()) {
      consider(rule, trigger, found, sigma, reach);
      return;
    }
    int premise = trigger.found().get(found.size());
    Atom pattern = rule.premises.get(premise);
    for (BranchAtom node : index.getOrDefault(pattern.predicate(), List.of())) {
      Map<Var, Term> more =
          node.premise().meets(rule.hypothesis.premises().get(premise))
              ? Patterns.match(pattern.arguments(), node.atom().arguments(), sigma)
              : null;
      if (more != null) {
        found.add(node);
        find(rule, trigger, found, more, reach);
        found.remove(found.size() - 1);
      }
    }
  }

  private void consider(
      RewriteRule rule,
      RewriteRule.Trigger trigger,
      List<BranchAtom> found,
      Map<Var, Term> matched,
      Reach reach) {
    List<String> names = found.stream().map(BranchAtom::name).toList();
    if (branch.hasTried(List.of(rule.hypothesis.name(), trigger, names))) {
      return;
    }
    context.job.budget().check();
    Map<Var, Term> sigma = new HashMap<>(matched);
    completeUnchanged(rule, trigger, sigma);
    int missing = 0;
    boolean measuring = !rule.isInductive();
    for (int premise : trigger.created()) {
      Atom call = rule.premises.get(premise);
      BranchAtom node =
          Terms.isBound(context.inputs(call), sigma)
              ? context.lookUp(
                  index.getOrDefault(call.predicate(), List.of()),
                  call.predicate(),
                  context.inputs(call, sigma))
              : null;
      if (node == null) {

        missing++;
        measuring &= isMeasure(call) && Terms.isBound(context.inputs(call), sigma);
      } else {
        bindOutputs(call, node, sigma);
      }
    }
    int distance = found.stream().mapToInt(BranchAtom::distance).max().orElse(0);
    boolean rootOpen =
        trigger.root() == RewriteRule.NO_ROOT
            || found.get(trigger.found().indexOf(trigger.root())).status()
                == BranchAtom.Status.OPEN;
    boolean adds = missing > 0 || !rule.hypothesis.head().atoms().isEmpty();
    if (adds
        && reach != Reach.FAR
        && (distance >= FARTHEST
            || !(reach == Reach.ALL
                || (reach == Reach.MEASURING && measuring)
                || (trigger.eager() && rootOpen)))) {
      return;
    }
    if (isIdle(rule, sigma)) {
      branch.firstTry(List.of(rule.hypothesis.name(), trigger, names));
    } else {
      instances.add(new Instance(rule, trigger, names, missing, distance));
    }
  }

  /** The branch knows already what this instance would tell it. */
  private boolean isIdle(RewriteRule rule, Map<Var, Term> sigma) {
    return rule.conditions.stream()
        .anyMatch(
            c ->
                Terms.isBound(c, sigma)
                    && branch.knowledge().reduce(NormalForm.of(c, sigma)).equals(Terms.FALSE));
  }

  private boolean isMeasure(Atom call) {
    return context.inputs(call).size() == 1
        && call.arguments().size() == 2
        && !call.argument(0).sort().equals(call.argument(1).sort());
  }

  private void completeUnchanged(
      RewriteRule rule, RewriteRule.Trigger trigger, Map<Var, Term> sigma) {
    if (trigger.unchanged()) {
      Set<Term> results = new HashSet<>();
      trigger
          .created()
          .forEach(premise -> results.addAll(context.outputs(rule.premises.get(premise))));
      rule.variables.stream()
          .filter(v -> !results.contains(v))
          .forEach(v -> sigma.computeIfAbsent(v, branch.knowledge()::normal));
    }
  }

  /** Earlier instances have changed the branch, so the atoms are matched again. */
  private boolean apply(Instance instance) {
    RewriteRule rule = instance.rule();
    RewriteRule.Trigger trigger = instance.trigger();
    String[] to = new String[rule.premises.size()];
    List<Term> patterns = new ArrayList<>();
    List<Term> targets = new ArrayList<>();
    for (int i = 0; i < trigger.found().size(); i++) {
      BranchAtom node = Objects.requireNonNull(branch.node(instance.found().get(i)));
      patterns.addAll(rule.premises.get(trigger.found().get(i)).arguments());
      targets.addAll(node.atom().arguments());
      to[trigger.found().get(i)] = node.name();
    }
    List<Object> key = List.of(rule.hypothesis.name(), trigger, instance.found());
    branch.firstTry(key);
    Map<Var, Term> sigma = Patterns.matchWholly(patterns, targets);
    if (sigma == null) {
      return false;
    }
    completeUnchanged(rule, trigger, sigma);
    for (int premise : trigger.created()) {
      Atom call = rule.premises.get(premise);
      BranchAtom node =
          Terms.isBound(context.inputs(call), sigma)
              ? context.functions.call(
                  branch, call.predicate(), context.inputs(call, sigma), instance.distance() + 1)
              : null;
      if (node == null) {
        // Evaluation may yet bring the call, or its precondition.
        branch.allowRetry(key);
        return false;
      }
      bindOutputs(call, node, sigma);
      to[premise] = node.name();
    }
    List<Object> use = List.of(rule.hypothesis.name(), List.of(to));
    if (isIdle(rule, sigma) || branch.hasTried(use)) {
      return false;
    }
    if (!isEnabled(rule, sigma)) {
      // A later case may establish the condition.
      branch.allowRetry(key);
      return false;
    }
    branch.firstTry(use);
    context.fuel.tick();
    branch.take(
        new Step.Apply(rule.hypothesis.name(), List.of(to), rule.with(sigma)),
        instance.distance() + 1);
    if (trigger.eager() && trigger.root() != RewriteRule.NO_ROOT) {
      branch.mark(to[trigger.root()], rule.effect);
    }
    return true;
  }

  /**
   * ApplyP needs its condition to hold, and the variables of its head to be known. Those that an
   * equation of the condition defines are added to σ.
   */
  private boolean isEnabled(RewriteRule rule, Map<Var, Term> sigma) {
    if (rule.hypothesis.head().isBottom()) {
      return true;
    }
    sigma.putAll(new Matcher(sigma).guess(rule.hypothesis.constraint(), List.of()).bindings());
    if (!sigma.keySet().containsAll(rule.variables)) {
      return false;
    }
    Term condition = NormalForm.of(rule.hypothesis.constraint(), sigma);
    if (context.oracle.implies(branch, condition)) {
      return true;
    }
    if (undecided == null && !context.oracle.excludes(branch, condition)) {
      undecided = condition;
    }
    return false;
  }

  private void bindOutputs(Atom call, BranchAtom node, Map<Var, Term> sigma) {
    List<Term> results = context.outputs(call);
    for (int i = 0; i < results.size(); i++) {
      sigma.put((Var) results.get(i), context.outputs(node.atom()).get(i));
    }
  }
}
