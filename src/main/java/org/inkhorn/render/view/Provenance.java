package org.inkhorn.render.view;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Claim;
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

  /** The conjuncts of the claim. */
  final Set<Term> stated = new HashSet<>();

  /** The conjuncts that are instances of members of Γ. */
  final Set<Term> instances = new HashSet<>();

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
    stated.addAll(root.judgment().formula());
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

  Snapshot now() {
    return new Snapshot(denial, Set.copyOf(spent.keySet()));
  }

  /** The hypotheses of a simultaneous induction are copies of the claims themselves. */
  Snapshot of(Hypothesis hypothesis) {
    return hypotheses.getOrDefault(
        hypothesis.name(), new Snapshot(denial(hypothesis.claim()), Set.of()));
  }

  private void follow(Judgment before, Step step, Judgment after, CallTerms calls) {
    if (step instanceof Step.Weaken) {
      weaken(before, after);
      return;
    }
    List<Term> learnt = after.formula().subList(before.formula().size(), after.formula().size());
    List<String> added = AtomNames.added(before, after);
    if (step instanceof Step.Unfold unfold) {
      spent.put(unfold.atom(), new Support(added, learnt));
    } else if (step instanceof Step.Fold fold && calls.isCall(after.atom(added.get(0)).atom())) {
      spent.put(added.get(0), new Support(fold.to(), before.formula()));
    } else if (step instanceof Step.Apply) {
      instances.addAll(learnt);
    } else if (step instanceof Step.AddDomain) {
      domains.addAll(added);
    } else if (step instanceof Step.Induct) {
      hypotheses.put(after.hypotheses().get(before.hypotheses().size()).name(), now());
    }
  }

  private void weaken(Judgment before, Judgment after) {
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
      Set<Term> known = new HashSet<>(before.formula());
      denial =
          after.formula().stream()
              .filter(conjunct -> !known.contains(conjunct) && restates(conjunct, old))
              .reduce((earlier, later) -> later)
              .orElse(null);
    }
  }

  /** Whether a conjunct that {@code weaken} wrote has the form of the old one, and a variable. */
  private static boolean restates(Term conjunct, Term old) {
    return conjunct instanceof App app
        && Terms.is(old, app.symbol())
        && !Collections.disjoint(Terms.variables(conjunct), Terms.variables(old));
  }
}
