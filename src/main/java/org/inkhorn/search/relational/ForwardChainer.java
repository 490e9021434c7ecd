package org.inkhorn.search.relational;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.Branch;
import org.inkhorn.search.branch.BranchAtom;
import org.inkhorn.search.branch.NormalForm;
import org.inkhorn.search.induction.Patterns;

/**
 * Applies hypotheses and lemmas to the atoms of a branch. At least one premise must be there. Of
 * the others, a total call is made, and any other atom is left to a short backward search. Each use
 * is a step further from the goal than the atoms it rests on, and far atoms start none, so it ends.
 */
final class ForwardChainer {

  private static final int FARTHEST_FOR_HYPOTHESIS = 3;
  private static final int FARTHEST_FOR_LEMMA = 2;
  private static final int MOST_MATCHES_OF_A_RULE = 24;
  private static final int MOST_USES_A_ROUND = 12;
  private static final int MOST_ATOMS = 70;
  private static final int MOST_COST_FOR_HYPOTHESIS = 2;
  private static final int MOST_COST_FOR_LEMMA = 1;
  private static final int STEPS_A_COST = 20;

  /** Values from the premises that were found, and the premises that were not. */
  private record Match(HornRule rule, Map<Var, Term> values, List<Integer> absent, int distance) {}

  private final ChainingContext context;
  private final Branch branch;
  private final Obstacles obstacles;
  private BackwardChainer chainer;
  private Judgment seen;

  ForwardChainer(ChainingContext context, Branch branch, Obstacles obstacles) {
    this.context = context;
    this.branch = branch;
    this.obstacles = obstacles;
    chainer = new BackwardChainer(context, branch, obstacles);
    seen = branch.goal();
  }

  /**
   * One round. A lemma that a backward search can use as well is applied only when {@code
   * speculating}. Returns whether the branch changed.
   */
  boolean round(boolean speculating) {
    List<Match> matches = new ArrayList<>();
    for (HornRule rule : context.rules().triggeredBy(branch)) {
      if (!isEquation(rule) && (speculating || rule.isInductive() || !rule.isDefinite())) {
        matches(rule).stream().filter(this::isPromising).forEach(matches::add);
      }
    }
    matches.sort(
        Comparator.comparing((Match match) -> !match.rule().isInductive())
            .thenComparing(match -> match.distance() + match.absent().size()));
    int before = branch.goal().atomsNamed();
    int uses = 0;
    for (Match match : matches) {
      if (uses < MOST_USES_A_ROUND && hasRoom() && apply(match, speculating)) {
        uses++;
      }
    }
    return uses > 0 || branch.goal().atomsNamed() > before;
  }

  /** Applies a rule that a backward search has asked for. Returns whether the branch changed. */
  boolean apply(Obstacles.WantedUse wanted) {
    List<Integer> all = IntStream.range(0, wanted.rule().premises.size()).boxed().toList();
    Map<Var, Term> values = normal(wanted.values());
    return hasRoom()
        && (use(wanted.rule(), values, 1)
            || (makeCalls(new Match(wanted.rule(), values, all, 0), values)
                && use(wanted.rule(), values, 1)));
  }

  private boolean hasRoom() {
    return !branch.isClosed() && branch.nodes().size() < MOST_ATOMS;
  }

  /** Such a rule is the business of rewriting. */
  private boolean isEquation(HornRule rule) {
    return rule.head().isBottom()
        && rule.premises.stream().allMatch(atom -> context.isTotal(atom.predicate()));
  }

  /** A lemma that works backwards is not worth a backward search for its premises. */
  private boolean isPromising(Match match) {
    HornRule rule = match.rule();
    return rule.isInductive()
        || !rule.isDefinite()
        || match.absent().stream().allMatch(i -> context.isTotal(rule.premises.get(i).predicate()));
  }

  private Set<Match> matches(HornRule rule) {
    Set<Match> matches = new LinkedHashSet<>();
    List<Integer> all = IntStream.range(0, rule.premises.size()).boxed().toList();
    List<Integer> annotated = all.stream().filter(rule::isAnnotated).limit(1).toList();
    for (int anchor : annotated.isEmpty() ? all : annotated) {
      List<Integer> rest = all.stream().filter(i -> i != anchor).toList();
      for (Match match : extensions(new Match(rule, Map.of(), List.of(), 0), anchor)) {
        join(match, rest, matches);
      }
    }
    return matches;
  }

  private void join(Match partial, List<Integer> left, Set<Match> matches) {
    int farthest = partial.rule().isInductive() ? FARTHEST_FOR_HYPOTHESIS : FARTHEST_FOR_LEMMA;
    if (partial.distance() >= farthest || matches.size() >= MOST_MATCHES_OF_A_RULE) {
      return;
    }
    if (left.isEmpty()) {
      matches.add(partial);
      return;
    }
    int next = Collections.max(left, Comparator.comparing(i -> knownVariables(partial, i)));
    List<Integer> rest = left.stream().filter(i -> i != next).toList();
    List<Match> extensions = extensions(partial, next);
    extensions.forEach(match -> join(match, rest, matches));
    if (extensions.isEmpty()) {
      List<Integer> absent =
          Stream.concat(partial.absent().stream(), Stream.of(next)).sorted().toList();
      join(new Match(partial.rule(), partial.values(), absent, partial.distance()), rest, matches);
    }
  }

  private static long knownVariables(Match match, int premise) {
    return Terms.variables(match.rule().premises.get(premise).arguments()).stream()
        .filter(match.values()::containsKey)
        .count();
  }

  private List<Match> extensions(Match partial, int premise) {
    Atom pattern = partial.rule().premises.get(premise);
    List<Match> extensions = new ArrayList<>();
    for (BranchAtom fact : chainer.facts(pattern.predicate())) {
      Map<Var, Term> values =
          chainer.meets(fact, partial.rule().hypothesis.premises().get(premise))
              ? Patterns.match(pattern.arguments(), fact.atom().arguments(), partial.values())
              : null;
      if (values != null) {
        int distance = Math.max(partial.distance(), fact.distance());
        extensions.add(new Match(partial.rule(), values, partial.absent(), distance));
      }
    }
    return extensions;
  }

  private boolean apply(Match match, boolean speculating) {
    HornRule rule = match.rule();
    Map<Var, Term> found = normal(match.values());
    Map<Var, Term> values = new HashMap<>(found);
    if (rule.isInductive()) {
      leaveUnchanged(match, values);
    }
    if (rule.isInductive() || speculating) {
      makeCalls(match, values);
    }
    boolean complete = values.keySet().containsAll(rule.variables);
    if (complete && use(rule, values, match.distance() + 1)) {
      return true;
    }
    // With values still to be chosen, the first that come would seldom give a useful atom.
    return rule.head().atoms().isEmpty()
        && !found.keySet().containsAll(rule.variables)
        && use(rule, found, match.distance() + 1);
  }

  /** Earlier steps may have solved some variables of the values. */
  private Map<Var, Term> normal(Map<Var, Term> values) {
    Map<Var, Term> normal = new HashMap<>(values);
    normal.replaceAll((variable, value) -> branch.knowledge().normal(value));
    return normal;
  }

  /** A variable of a hypothesis that nothing fixes is most likely meant as it is in the goal. */
  private void leaveUnchanged(Match match, Map<Var, Term> values) {
    Set<Term> results = new HashSet<>();
    for (int premise : match.absent()) {
      results.addAll(context.runner().outputs(match.rule().premises.get(premise)));
    }
    for (Var variable : match.rule().hypothesis.claim().variables()) {
      if (!results.contains(variable)
          && variable.equals(branch.goal().variables().get(variable.name()))) {
        values.computeIfAbsent(variable, branch.knowledge()::normal);
      }
    }
  }

  /** Adds their results to the values. Returns whether there was a call. */
  private boolean makeCalls(Match match, Map<Var, Term> values) {
    List<Atom> calls = new ArrayList<>();
    for (int premise : match.absent()) {
      Atom atom = match.rule().premises.get(premise);
      if (context.isTotal(atom.predicate()) && !match.rule().isAnnotated(premise)) {
        calls.add(atom);
      }
    }
    boolean made = false;
    for (int i = 0; i < calls.size(); i++) {
      Atom call = calls.get(i);
      List<Term> inputs = context.runner().inputs(call);
      if (Terms.isBound(inputs, values) && !branch.isClosed()) {
        List<Term> normal = inputs.stream().map(input -> NormalForm.of(input, values)).toList();
        BranchAtom result =
            context.equations().call(branch, call.predicate(), normal, match.distance() + 1);
        if (result != null) {
          values.putAll(
              Objects.requireNonNullElse(
                  Patterns.match(call.arguments(), result.atom().arguments(), values), Map.of()));
          made = true;
        }
        calls.remove(i);
        i = -1;
      }
    }
    return made;
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean use(HornRule rule, Map<Var, Term> values, int distance) {
    if (seen != branch.goal()) {
      chainer = new BackwardChainer(context, branch, obstacles);
      seen = branch.goal();
    }
    int cost = rule.isInductive() ? MOST_COST_FOR_HYPOTHESIS : MOST_COST_FOR_LEMMA;
    Derivation.ByRule use =
        branch.isClosed() || isKnown(rule, values)
            ? null
            : chainer.enable(rule, values, cost, cost * STEPS_A_COST);
    if (use == null || isKnown(rule, use.values())) {
      return false;
    }
    List<String> to = use.establishPremises(branch, distance);
    Step step = rule.step(branch.goal(), to, use.values());
    // The first key is the one by which rewriting knows the instance.
    boolean fresh = branch.firstTry(List.of(rule.hypothesis.name(), to));
    if (!(branch.firstTry(step) && (fresh || !rule.head().isBottom()))) {
      return false;
    }
    branch.take(step, distance);
    return true;
  }

  /** Whether the branch has what the rule would conclude. */
  private boolean isKnown(HornRule rule, Map<Var, Term> values) {
    if (rule.head().isBottom()) {
      return Terms.conjuncts(rule.hypothesis.constraint()).stream()
          .anyMatch(part -> isPlainly(Terms.FALSE, part, values));
    }
    return values.keySet().containsAll(rule.head().variables()) && hasHead(rule.head(), 0, values);
  }

  private boolean hasHead(Head head, int done, Map<Var, Term> values) {
    if (done == head.atoms().size()) {
      return isPlainly(Terms.TRUE, head.constraint(), values);
    }
    Atom pattern = head.atoms().get(done);
    for (BranchAtom fact : chainer.facts(pattern.predicate())) {
      Map<Var, Term> more = Patterns.match(pattern.arguments(), fact.atom().arguments(), values);
      if (more != null && hasHead(head, done + 1, more)) {
        return true;
      }
    }
    return false;
  }

  private boolean isPlainly(Term truth, Term formula, Map<Var, Term> values) {
    return Terms.isBound(formula, values)
        && branch.knowledge().reduce(NormalForm.of(formula, values)).equals(truth);
  }
}
