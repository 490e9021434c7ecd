package org.inkhorn.tactic.backward;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.inkhorn.kernel.Premise;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.jspecify.annotations.Nullable;

/**
 * A backward step in the making. It needs the atoms of the old head, and after them the premises of
 * its rule, if it has one. Each of these is given by the rule's conclusion, is met by an atom of
 * the goal, or stays open. The open ones and the unifier's conditions make the new head.
 */
final class Reduction {
  /** In place of a conclusion, where the rule concludes {@code false}. */
  static final int BY_CONTRADICTION = -1;

  final GoalFacts facts;
  final @Nullable RuleCopy rule;
  final ConstraintUnifier unifier;
  private final List<Atom> needs;

  /** From a need to the name of the goal's atom that meets it. */
  final Map<Integer, String> met = new HashMap<>();

  /** From a need to the place of the atom that gives it, among the rule's conclusions. */
  final Map<Integer, Integer> concluded = new TreeMap<>();

  private Reduction(
      GoalFacts facts, @Nullable RuleCopy rule, ConstraintUnifier unifier, List<Atom> needs) {
    this.facts = facts;
    this.rule = rule;
    this.unifier = unifier;
    this.needs = needs;
  }

  static Reduction start(GoalFacts facts, @Nullable RuleCopy rule) {
    List<Var> unknowns = new ArrayList<>(facts.goal.head().witnesses());
    List<Atom> needs = new ArrayList<>(facts.goal.head().atoms());
    if (rule != null) {
      unknowns.addAll(rule.unknowns.values());
      needs.addAll(rule.premises);
    }
    return new Reduction(facts, rule, new ConstraintUnifier(facts, unknowns), needs);
  }

  Reduction copy() {
    Reduction copy = new Reduction(facts, rule, unifier.copy(), needs);
    copy.met.putAll(met);
    copy.concluded.putAll(concluded);
    return copy;
  }

  /** The number of the need that is the rule's first premise. */
  int firstPremise() {
    return facts.goal.head().atoms().size();
  }

  /** The atom with what is known of its arguments put in. */
  Atom need(int index) {
    return needs.get(index).map(term -> facts.opened(unifier.resolve(term)));
  }

  /** In the order of the new head, where the premises stand in place of the atom that they give. */
  List<Integer> open() {
    List<Integer> order = new ArrayList<>(IntStream.range(0, firstPremise()).boxed().toList());
    order.addAll(
        concluded.keySet().stream().findFirst().orElse(0),
        IntStream.range(firstPremise(), needs.size()).boxed().toList());
    order.removeIf(index -> met.containsKey(index) || concluded.containsKey(index));
    return order;
  }

  /** Empty if the two cannot be made equal. */
  Optional<Reduction> meeting(int index, Premise atom) {
    Reduction next = copy();
    next.met.put(index, atom.name());
    return next.unifier.unify(need(index), atom.atom()) ? Optional.of(next) : Optional.empty();
  }

  /** Empty if the two cannot be made equal. */
  Optional<Reduction> concluding(int index, int conclusion) {
    Reduction next = copy();
    next.concluded.put(index, conclusion);
    return next.unifier.unify(Objects.requireNonNull(rule).conclusions.get(conclusion), need(index))
        ? Optional.of(next)
        : Optional.empty();
  }

  /**
   * The conditions that ask more of the goal's own values than φ tells: those with no unknown, and
   * those that ask for a constructor.
   */
  List<Term> demands() {
    return unifier.conditions().stream()
        .filter(
            condition ->
                unifier.isFixed(condition) ? !facts.implies(condition) : asksForShape(condition))
        .toList();
  }

  private boolean asksForShape(Term condition) {
    List<Term> sides = Terms.arguments(condition);
    return Terms.is(condition, Op.EQ)
        && sides.stream()
            .anyMatch(side -> Terms.constructor(side) != null && !unifier.isFixed(side))
        && sides.stream().anyMatch(unifier::isFixed);
  }

  boolean demandsNoMoreThan(Reduction earlier) {
    return earlier.demands().containsAll(demands());
  }

  /** Whether the new head is {@code true}. */
  boolean leavesNothing() {
    return open().isEmpty() && unifier.conditions().isEmpty();
  }
}
