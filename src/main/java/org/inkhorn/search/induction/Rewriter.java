package org.inkhorn.search.induction;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.Branch;
import org.inkhorn.search.branch.BranchAtom;
import org.inkhorn.search.branch.NormalForm;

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
    ALL
  }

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
    for (RewriteRule rule : context.rules(branch)) {
      for (RewriteRule.Trigger trigger : rule.triggers) {
        if (trigger.found().stream()
            .allMatch(i -> rewriter.index.containsKey(rule.premises.get(i).predicate()))) {
          rewriter.find(rule, trigger, new ArrayList<>(), Map.of(), reach);
        }
      }
    }
    rewriter.instances.sort(
        Comparator.comparing((Instance i) -> !i.rule().isInductive())
            .thenComparing(i -> i.missing() + i.distance()));
    boolean applied = false;
    for (Instance instance : rewriter.instances) {
      if (!branch.isClosed() && (instance.missing() == 0 || branch.nodes().size() < mostAtoms)) {
        applied |= rewriter.apply(instance);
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
    if (isIdle(rule, sigma)
        || !branch.firstTry(List.of(rule.hypothesis.name(), List.of(to)))
        || !isEnabled(rule, sigma)) {
      return false;
    }
    context.fuel.tick();
    branch.take(
        new Step.Apply(rule.hypothesis.name(), List.of(to), rule.with(sigma)),
        instance.distance() + 1);
    if (trigger.eager() && trigger.root() != RewriteRule.NO_ROOT) {
      branch.mark(to[trigger.root()], rule.effect);
    }
    return true;
  }

  /** ApplyP needs its condition to hold, and the variables of its head to be known. */
  private boolean isEnabled(RewriteRule rule, Map<Var, Term> sigma) {
    return rule.hypothesis.head().isBottom()
        || (sigma.keySet().containsAll(rule.variables)
            && context.oracle.implies(branch, NormalForm.of(rule.hypothesis.constraint(), sigma)));
  }

  private void bindOutputs(Atom call, BranchAtom node, Map<Var, Term> sigma) {
    List<Term> results = context.outputs(call);
    for (int i = 0; i < results.size(); i++) {
      sigma.put((Var) results.get(i), context.outputs(node.atom()).get(i));
    }
  }
}
