package org.inkhorn.render.view;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.tactic.AtomNames;
import org.jspecify.annotations.Nullable;

/**
 * Where the parts of a goal come from, found by following its branch from the root. The judgment
 * alone does not say which conjunct is the negated conclusion, nor which atoms are spent.
 */
final class Provenance {
  /** The atoms and conjuncts that imply a spent atom by one of its clauses. */
  private record Support(List<String> atoms, List<Term> facts) {}

  /** How the goal stood when a hypothesis was copied from it. */
  record Snapshot(@Nullable Term denial, Set<String> spent) {}

  /** Every atom that the branch has had, in order of arrival. */
  final List<Premise> atoms = new ArrayList<>();

  private final Map<Term, Nesting.Origin> origins = new HashMap<>();

  /** The atoms that {@code domain} added. */
  final Set<String> domains = new HashSet<>();

  private final Map<String, Support> spent = new HashMap<>();
  private final Map<String, Snapshot> hypotheses = new HashMap<>();
  private @Nullable Term denial;

  Provenance(Proof proof, Proof.Goal goal, CallTerms calls) {
    Map<Proof.Goal, Proof.Inference> makers = new HashMap<>();
    proof.inferences().forEach(made -> made.subgoals().forEach(each -> makers.put(each, made)));
    Deque<Proof.Goal> branch = new ArrayDeque<>();
    Proof.Goal root = goal;
    for (Proof.Inference made; (made = makers.get(root)) != null; root = made.goal()) {
      branch.push(root);
    }
    atoms.addAll(root.judgment().atoms());
    learn(root.judgment().formula(), Nesting.Origin.CLAIM);
    denial = denial(proof.claims().get(proof.roots().indexOf(root)));
    for (Proof.Goal next : branch) {
      Proof.Inference made = Objects.requireNonNull(makers.get(next));
      follow(made.goal().judgment(), made.step(), next.judgment(), calls);
    }
  }

  /** The conjunct that is the claim's conclusion, negated; null if it concludes no formula. */
  static @Nullable Term denial(Claim claim) {
    List<Term> conjuncts = Terms.conjuncts(claim.constraint());
    return claim.head().isBottom() && !conjuncts.isEmpty()
        ? conjuncts.get(conjuncts.size() - 1)
        : null;
  }

  Nesting.Origin of(Term conjunct) {
    return origins.getOrDefault(conjunct, Nesting.Origin.STEP);
  }

  private void learn(List<Term> conjuncts, Nesting.Origin origin) {
    conjuncts.forEach(conjunct -> origins.putIfAbsent(conjunct, origin));
  }

  Snapshot now() {
    return new Snapshot(denial, Set.copyOf(spent.keySet()));
  }

  /** The hypotheses of a simultaneous induction are copies of the claims themselves. */
  Snapshot of(Hypothesis hypothesis) {
    return hypotheses.getOrDefault(
        hypothesis.name(), new Snapshot(denial(hypothesis.claim()), Set.of()));
  }

  private void follow(Judgment before, Step step, Judgment after, CallTerms calls) {
    List<String> added = AtomNames.added(before, after);
    added.forEach(name -> atoms.add(after.atom(name)));
    Nesting.Origin origin =
        step.accept(
            new Step.Visitor<>(
                (Step.Induct s) -> {
                  hypotheses.put(after.hypotheses().get(before.hypotheses().size()).name(), now());
                  return Nesting.Origin.STEP;
                },
                (Step.InductTogether s) -> Nesting.Origin.STEP,
                (Step.Unfold s) -> {
                  spent.put(s.atom(), new Support(added, learnt(before, after)));
                  return Nesting.Origin.STEP;
                },
                (Step.Apply s) -> Nesting.Origin.INSTANCE,
                (Step.Fold s) -> {
                  if (calls.isCall(after.atom(added.get(0)).atom())) {
                    spent.put(added.get(0), new Support(s.to(), before.formula()));
                  }
                  return Nesting.Origin.STEP;
                },
                (Step.Valid s) -> Nesting.Origin.STEP,
                (Step.Weaken s) -> {
                  weaken(before, after, calls);
                  learn(after.formula(), Nesting.Origin.WRITTEN);
                  return Nesting.Origin.WRITTEN;
                },
                (Step.Cases s) -> Nesting.Origin.STEP,
                (Step.AddDomain s) -> {
                  domains.addAll(added);
                  return Nesting.Origin.STEP;
                },
                (Step.Cut s) -> Nesting.Origin.WRITTEN,
                (Step.Sorry s) -> Nesting.Origin.STEP));
    learn(learnt(before, after), origin);
  }

  /** Every step but Weaken only adds to the end of φ. */
  private static List<Term> learnt(Judgment before, Judgment after) {
    int size = after.formula().size();
    return after.formula().subList(Math.min(before.formula().size(), size), size);
  }

  private void weaken(Judgment before, Judgment after, CallTerms calls) {
    Set<Term> kept = new HashSet<>(after.formula());
    boolean changed = true;
    while (changed) {
      Set<String> implied = Set.copyOf(spent.keySet());
      changed =
          spent
              .values()
              .removeIf(
                  support ->
                      !kept.containsAll(support.facts())
                          || !support.atoms().stream()
                              .allMatch(atom -> after.has(atom) || implied.contains(atom)));
    }
    Term old = denial;
    if (old != null && !kept.contains(old)) {
      denial = TermGoal.suits(before) ? restatement(old, before, after, calls) : null;
    }
  }

  /**
   * The conjunct that {@code weaken} wrote for the old denial: one that says the same once the
   * equations are solved, or else the last that is no guard and shares a variable with it.
   */
  private static @Nullable Term restatement(
      Term old, Judgment before, Judgment after, CallTerms calls) {
    List<Term> others = before.formula().stream().filter(each -> !each.equals(old)).toList();
    Nesting equations = new Nesting(calls, variable -> true);
    others.forEach(conjunct -> equations.add(conjunct, Nesting.Origin.STEP));
    equations.solve(Head.BOTTOM, old);
    UnaryOperator<Term> normal = term -> Simplifier.simplify(equations.expand(term));
    Set<Term> guards = new HashSet<>();
    others.forEach(conjunct -> guards.addAll(Terms.conjuncts(normal.apply(conjunct))));
    Term meant = normal.apply(old);
    Term found = null;
    for (Term conjunct : after.formula()) {
      Term said = normal.apply(conjunct);
      if (said.equals(meant) && !others.contains(conjunct)) {
        return conjunct;
      }
      if (!guards.containsAll(Terms.conjuncts(said))
          && !Collections.disjoint(Terms.variables(said), Terms.variables(meant))) {
        found = conjunct;
      }
    }
    return found;
  }
}
