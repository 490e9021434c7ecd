package org.inkhorn.search.induction;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Linear;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.Branch;
import org.inkhorn.search.branch.Fit;
import org.inkhorn.search.branch.Node;
import org.inkhorn.search.branch.Normal;
import org.inkhorn.search.plan.Plan;
import org.jspecify.annotations.Nullable;

/**
 * Proves that a function has a result, by structural induction on its arguments in some
 * lexicographic order.
 */
final class Totality {
  private static final int MOST_STEPS = 2500;
  private static final int DEEPEST = 14;

  /**
   * An induction on one argument: its hypothesis, and the atoms that stay as they are when it is
   * applied.
   */
  private record Level(int position, Hypothesis hypothesis, List<String> fixed) {}

  private final Context context;
  private final Predicate function;
  private final List<Term> parameters;
  private final Cases cases;

  /**
   * What the last call found that it had to know first: a formula to decide, or a value to take
   * apart.
   */
  private @Nullable Term obstacle;

  private Totality(Context context, Atom general) {
    this.context = context;
    function = general.predicate();
    parameters = context.inputs(general);
    cases = new Cases(context);
  }

  static @Nullable Plan prove(Context context, Claim claim) {
    Totality prover = new Totality(context, claim.head().atoms().get(0));
    for (List<Integer> order : prover.orders()) {
      Plan plan =
          context.elementary(
              MOST_STEPS, () -> prover.induct(context.start(Judgment.of(claim)), order, List.of()));
      if (plan != null) {
        return plan;
      }
    }
    return null;
  }

  static Map<String, Term> arguments(List<Term> parameters, List<Term> inputs) {
    Map<String, Term> with = new LinkedHashMap<>();
    for (int i = 0; i < inputs.size(); i++) {
      with.put(((Var) parameters.get(i)).name(), inputs.get(i));
    }
    return with;
  }

  private List<List<Integer>> orders() {
    if (!context.job().isRecursive(function)) {
      return List.of(List.of());
    }
    List<Integer> positions =
        IntStream.range(0, parameters.size())
            .filter(i -> Domain.exists(parameters.get(i).sort()))
            .boxed()
            .sorted(Comparator.comparing(i -> parameters.get(i).sort().equals(Sort.INT)))
            .toList();
    List<List<Integer>> orders = new ArrayList<>(positions.stream().map(List::of).toList());
    positions.forEach(
        i -> positions.stream().filter(j -> !j.equals(i)).forEach(j -> orders.add(List.of(i, j))));
    if (positions.size() == 3) {
      orders.add(positions);
    }
    return orders;
  }

  private @Nullable Plan induct(Branch branch, List<Integer> order, List<Level> levels) {
    if (order.isEmpty() || branch.isClosed()) {
      return establish(branch, levels, 0);
    }
    Term parameter = parameters.get(order.get(0));
    List<Integer> rest = order.subList(1, order.size());
    Term natural =
        parameter.sort().equals(Sort.INT)
            ? Terms.app(Op.GE, parameter, Terms.integer(0))
            : Terms.TRUE;
    if (!context.oracle().excludes(branch, Normal.not(branch.knowledge().normal(natural)))) {
      return cases.each(
          branch,
          new Step.Cases(natural),
          side -> induct(side, side.goal().formula().contains(natural) ? order : rest, levels));
    }
    List<String> fixed = branch.goal().atoms().stream().map(Premise::name).toList();
    Branch inducted = branch.copy();
    inducted.take(new Step.AddDomain(parameter), 0);
    String domain = inducted.newest().name();
    inducted.take(new Step.Induct(domain), 0);
    List<Hypothesis> hypotheses = inducted.goal().hypotheses();
    List<Level> more =
        Stream.concat(
                levels.stream(),
                Stream.of(new Level(order.get(0), hypotheses.get(hypotheses.size() - 1), fixed)))
            .toList();
    Plan plan = cases.each(inducted, new Step.Unfold(domain), each -> induct(each, rest, more));
    return plan == null ? null : inducted.then(plan);
  }

  private @Nullable Plan establish(Branch start, List<Level> levels, int depth) {
    if (start.isClosed()) {
      return Plan.VALID;
    }
    Branch branch = start.copy();
    obstacle = null;
    Node result =
        derive(
            branch,
            function,
            parameters.stream().map(branch.knowledge()::normal).toList(),
            levels,
            Set.of(function));
    Term needed = obstacle;
    if (result != null) {
      return branch.then(new Plan(new Step.Valid(List.of(result.name()), Map.of()), List.of()));
    }
    if (needed == null || depth > DEEPEST) {
      return context.oracle().excludes(branch, Terms.TRUE) ? branch.then(Plan.VALID) : null;
    }
    Step step =
        needed.sort().equals(Sort.BOOL) ? new Step.Cases(needed) : Cases.takeApart(branch, needed);
    Plan plan = cases.each(branch, step, each -> establish(each, levels, depth + 1));
    return plan == null ? null : branch.then(plan);
  }

  /** Folds the first clause that applies. Null if none does, or if an obstacle is met. */
  private @Nullable Node derive(
      Branch branch,
      Predicate callee,
      List<Term> inputs,
      List<Level> levels,
      Set<Predicate> active) {
    context.tick();
    for (Clause clause : callee.clauses()) {
      Node node = obstacle == null ? fold(branch, clause, inputs, levels, active) : null;
      if (node != null) {
        return node;
      }
    }
    return null;
  }

  private @Nullable Node fold(
      Branch branch, Clause clause, List<Term> inputs, List<Level> levels, Set<Predicate> active) {
    Map<Var, Term> sigma = new HashMap<>();
    List<Term> conditions = new ArrayList<>(Terms.conjuncts(clause.constraint()));
    if (!agree(branch, context.inputs(clause.head()), inputs, sigma, conditions)) {
      return null;
    }
    String[] to = new String[clause.body().size()];
    for (int done = 0; done < to.length; done++) {
      int next =
          IntStream.range(0, to.length)
              .filter(
                  i ->
                      to[i] == null
                          && sigma
                              .keySet()
                              .containsAll(Terms.variables(context.inputs(clause.body().get(i)))))
              .findFirst()
              .orElse(-1);
      if (next < 0) {
        return null;
      }
      Atom atom = clause.body().get(next);
      Node node =
          obtain(
              branch,
              atom.predicate(),
              context.inputs(atom).stream().map(input -> Normal.of(input, sigma)).toList(),
              levels,
              active);
      if (node == null
          || !agree(
              branch, context.outputs(atom), context.outputs(node.atom()), sigma, conditions)) {
        return null;
      }
      to[next] = node.name();
    }
    if (!sigma.keySet().containsAll(clause.variables())) {
      return null;
    }
    Set<Var> evident = new HashSet<>();
    Atom.argumentsOf(clause.body()).forEach(argument -> Rule.collectEvident(argument, evident));
    branch.take(
        new Step.Fold(
            clause.head().predicate(),
            clause.label(),
            List.of(to),
            Rule.with(clause.variables(), evident, sigma)),
        0);
    return branch.newest();
  }

  /** Matches the patterns, and checks each condition that can now be checked. */
  private boolean agree(
      Branch branch,
      List<Term> patterns,
      List<Term> values,
      Map<Var, Term> sigma,
      List<Term> conditions) {
    List<Term> leaves = new ArrayList<>();
    List<Term> targets = new ArrayList<>();
    List<Term> blocked = new ArrayList<>();
    for (int i = 0; i < patterns.size(); i++) {
      if (!Fit.align(patterns.get(i), values.get(i), leaves, targets, blocked)) {
        return false;
      }
    }
    if (!blocked.isEmpty()) {
      obstacle = blocked.get(0);
      return false;
    }
    new Matcher(sigma)
        .match(leaves, targets)
        .guess(Terms.and(conditions), List.of())
        .bindings()
        .forEach((variable, value) -> sigma.put(variable, Normal.of(value)));
    List<Term> due = new ArrayList<>();
    for (int i = 0; i < leaves.size(); i++) {
      if (!sigma.keySet().containsAll(Terms.variables(leaves.get(i)))) {
        return false;
      }
      due.add(Terms.eq(Terms.substitute(leaves.get(i), sigma), targets.get(i)));
    }
    conditions.removeIf(
        condition ->
            sigma.keySet().containsAll(Terms.variables(condition))
                && due.add(Terms.substitute(condition, sigma)));
    Term condition = Normal.of(Terms.and(due));
    if (condition.equals(Terms.TRUE) || context.oracle().excludes(branch, Normal.not(condition))) {
      return true;
    }
    if (!context.oracle().excludes(branch, condition)) {
      obstacle = condition;
    }
    return false;
  }

  private @Nullable Node obtain(
      Branch branch,
      Predicate callee,
      List<Term> inputs,
      List<Level> levels,
      Set<Predicate> active) {
    Node known = context.lookUp(branch.nodes(), callee, inputs);
    if (known != null) {
      return known;
    }
    if (callee.equals(function)) {
      return byHypothesis(branch, inputs, levels);
    }
    if (!context.job().group(function).contains(callee)) {
      return context.functions().call(branch, callee, inputs, 0);
    }
    // Another member of the group is followed until it calls back.
    return active.contains(callee)
        ? null
        : derive(
            branch,
            callee,
            inputs,
            levels,
            Stream.concat(active.stream(), Stream.of(callee)).collect(Collectors.toSet()));
  }

  private @Nullable Node byHypothesis(Branch branch, List<Term> inputs, List<Level> levels) {
    for (Level level : levels) {
      Term argument = inputs.get(level.position());
      List<Node> smaller =
          branch.nodes().stream()
              .filter(
                  node ->
                      Domain.is(node.predicate())
                          && node.premise().marks().contains(level.hypothesis().identifier()))
              .toList();
      Node found =
          smaller.stream()
              .filter(node -> node.atom().argument(0).equals(argument))
              .findFirst()
              .orElse(null);
      if (found != null) {
        Term condition =
            Terms.substitute(
                level.hypothesis().constraint(),
                Map.of((Var) parameters.get(level.position()), argument));
        if (!context.oracle().excludes(branch, Normal.not(branch.knowledge().normal(condition)))
            && !argument.sort().equals(Sort.INT)) {
          return null;
        }
        branch.take(
            new Step.Apply(
                level.hypothesis().name(),
                Stream.concat(level.fixed().stream(), Stream.of(found.name())).toList(),
                arguments(parameters, inputs)),
            0);
        return branch.newest();
      }
      if (!argument.equals(branch.knowledge().normal(parameters.get(level.position())))) {
        // A call on n - 2 needs the atom for n - 1 unfolded.
        smaller.stream()
            .filter(
                node ->
                    node.isLive()
                        && argument.sort().equals(Sort.INT)
                        && isJustAbove(node.atom().argument(0), argument))
            .findFirst()
            .ifPresent(node -> obstacle = node.atom().argument(0));
        return null;
      }
    }
    return null;
  }

  private static boolean isJustAbove(Term high, Term low) {
    Linear gap = Linear.difference(high, low);
    return gap.isConstant()
        && gap.constant().signum() > 0
        && gap.constant().compareTo(Rational.of(3)) < 0;
  }
}
