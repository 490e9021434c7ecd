package org.inkhorn.search.induction;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Linear;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.Alignment;
import org.inkhorn.search.branch.Branch;
import org.inkhorn.search.branch.BranchAtom;
import org.inkhorn.search.branch.NormalForm;
import org.jspecify.annotations.Nullable;

/** Builds the atom for a function's call in one case of its totality proof, by folding clauses. */
final class CallBuilder {
  /** How far below an integer's Domain atom a recursive call may be, for unfolding to reach it. */
  private static final Rational FARTHEST_DESCENT = Rational.of(2);

  /**
   * An induction on one argument: its hypothesis, and the atoms that stay as they are when it is
   * applied.
   */
  record Level(int position, Hypothesis hypothesis, List<String> fixed) {}

  private final ProverContext context;
  private final Branch branch;
  private final Predicate function;
  private final List<Term> parameters;
  private final List<Level> levels;
  private @Nullable Term obstacle;

  /** Its steps are taken on the branch, whether or not they lead to the call. */
  CallBuilder(
      ProverContext context,
      Branch branch,
      Predicate function,
      List<Term> parameters,
      List<Level> levels) {
    this.context = context;
    this.branch = branch;
    this.function = function;
    this.parameters = parameters;
    this.levels = levels;
  }

  /** The atom for the function on its parameters, or null. */
  @Nullable BranchAtom build() {
    return derive(
        function, parameters.stream().map(branch.knowledge()::normal).toList(), Set.of(function));
  }

  /** What {@link #build} had to know first: a formula to decide, or a value to take apart. */
  @Nullable Term obstacle() {
    return obstacle;
  }

  /** Folds the first clause that applies. Null if none does, or if an obstacle is met. */
  private @Nullable BranchAtom derive(Predicate callee, List<Term> inputs, Set<Predicate> active) {
    context.fuel.tick();
    for (Clause clause : callee.clauses()) {
      BranchAtom node = obstacle == null ? fold(clause, inputs, active) : null;
      if (node != null) {
        return node;
      }
    }
    return null;
  }

  private @Nullable BranchAtom fold(Clause clause, List<Term> inputs, Set<Predicate> active) {
    Map<Var, Term> sigma = new HashMap<>();
    List<Term> conditions = new ArrayList<>(Terms.conjuncts(clause.constraint()));
    if (!agree(context.inputs(clause.head()), inputs, sigma, conditions)) {
      return null;
    }
    String[] to = new String[clause.body().size()];
    for (int done = 0; done < to.length; done++) {
      int next =
          IntStream.range(0, to.length)
              .filter(
                  i -> to[i] == null && Terms.isBound(context.inputs(clause.body().get(i)), sigma))
              .findFirst()
              .orElse(-1);
      if (next < 0) {
        return null;
      }
      Atom atom = clause.body().get(next);
      BranchAtom node = obtain(atom.predicate(), context.inputs(atom, sigma), active);
      if (node == null
          || !agree(context.outputs(atom), context.outputs(node.atom()), sigma, conditions)) {
        return null;
      }
      to[next] = node.name();
    }
    if (!sigma.keySet().containsAll(clause.variables())) {
      return null;
    }

    Map<String, Term> with =
        ExplicitBindings.of(clause.variables(), ExplicitBindings.evident(clause.body()), sigma);
    return branch.add(new Step.Fold(clause.head().predicate(), clause.label(), List.of(to), with));
  }

  /** Matches the patterns, and checks each condition that can now be checked. */
  private boolean agree(
      List<Term> patterns, List<Term> values, Map<Var, Term> sigma, List<Term> conditions) {
    Alignment aligned = Alignment.of(patterns, values);
    if (aligned == null) {
      return false;
    }
    if (!aligned.blocked().isEmpty()) {
      obstacle = aligned.blocked().get(0);
      return false;
    }
    List<Term> leaves = aligned.leaves();
    List<Term> targets = aligned.parts();
    new Matcher(sigma)
        .match(leaves, targets)
        .guess(Terms.and(conditions), List.of())
        .bindings()
        .forEach((variable, value) -> sigma.put(variable, NormalForm.of(value)));
    List<Term> due = new ArrayList<>();
    for (int i = 0; i < leaves.size(); i++) {
      if (!Terms.isBound(leaves.get(i), sigma)) {
        return false;
      }
      due.add(Terms.eq(Terms.substitute(leaves.get(i), sigma), targets.get(i)));
    }
    conditions.removeIf(
        condition ->
            Terms.isBound(condition, sigma) && due.add(Terms.substitute(condition, sigma)));
    Term condition = NormalForm.of(Terms.and(due));
    if (condition.equals(Terms.TRUE) || context.oracle.implies(branch, condition)) {
      return true;
    }
    if (!context.oracle.excludes(branch, condition)) {
      obstacle = condition;
    }
    return false;
  }

  private @Nullable BranchAtom obtain(Predicate callee, List<Term> inputs, Set<Predicate> active) {
    BranchAtom known = context.lookUp(branch.nodes(), callee, inputs);
    if (known != null) {
      return known;
    }
    if (callee.equals(function)) {
      return context.functions.meetsPrecondition(branch, callee, inputs)
          ? bounded(byHypothesis(inputs))
          : null;
    }
    if (!context.job.group(function).contains(callee)) {
      return bounded(context.functions.call(branch, callee, inputs, 0));
    }
    // Another member of the group is followed until it calls back.
    return active.contains(callee)
        ? null
        : derive(
            callee,
            inputs,
            Stream.concat(active.stream(), Stream.of(callee)).collect(Collectors.toSet()));
  }

  /**
   * Learns that a new call's result is not negative, if a lemma says so: the next call may need it.
   */
  private @Nullable BranchAtom bounded(@Nullable BranchAtom call) {
    String lemma = call == null ? null : context.boundOf(call.predicate());
    if (call != null && lemma != null) {
      branch.take(new Step.Apply(lemma, List.of(call.name()), Map.of()), 0);
    }
    return call;
  }

  private @Nullable BranchAtom byHypothesis(List<Term> inputs) {
    for (Level level : levels) {
      Term argument = inputs.get(level.position());
      java.util.function.Predicate<BranchAtom> isSmaller =
          node ->
              Domain.is(node.predicate())
                  && node.premise().marks().contains(level.hypothesis().identifier());
      BranchAtom found =
          branch.find(isSmaller.and(node -> node.atom().argument(0).equals(argument)));
      if (found != null) {
        Term condition =
            Terms.substitute(
                level.hypothesis().constraint(),
                Map.of((Var) parameters.get(level.position()), argument));
        if (!context.oracle.implies(branch, branch.knowledge().normal(condition))
            && !argument.sort().equals(Sort.INT)) {
          return null;
        }
        List<String> to = Stream.concat(level.fixed().stream(), Stream.of(found.name())).toList();
        return branch.add(
            new Step.Apply(
                level.hypothesis().name(), to, ExplicitBindings.inputs(parameters, inputs)));
      }
      if (!argument.equals(branch.knowledge().normal(parameters.get(level.position())))) {
        // A call on n - 2 needs the atom for n - 1 unfolded.
        BranchAtom above =
            branch.find(isSmaller.and(node -> node.isLive() && isJustAbove(node, argument)));
        obstacle = above == null ? obstacle : above.atom().argument(0);
        return null;
      }
    }
    return null;
  }

  private static boolean isJustAbove(BranchAtom domain, Term low) {
    if (!low.sort().equals(Sort.INT)) {
      return false;
    }
    Linear gap = Linear.difference(domain.atom().argument(0), low);
    return gap.isConstant()
        && gap.constant().signum() > 0
        && gap.constant().compareTo(FARTHEST_DESCENT) <= 0;
  }
}
