package org.inkhorn.kernel;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.inkhorn.kernel.Refusal.Reason;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.collections.Chunked;
import org.inkhorn.smt.Solver;
import org.jspecify.annotations.Nullable;

/** A proof in progress, of one claim or of a group. It never changes: each step gives a new one. */
public final class Proof {
  /** A judgment at its place in the proof tree; equal only to itself. */
  public static final class Goal {
    private final Judgment judgment;

    private Goal(Judgment judgment) {
      this.judgment = judgment;
    }

    public Judgment judgment() {
      return judgment;
    }
  }

  /** A checked step, with the lemma that it used, if any. */
  public record Inference(Goal goal, Step step, List<Goal> subgoals, @Nullable Theorem lemma) {}

  private record History(Inference latest, @Nullable History earlier) {}

  private final List<Claim> claims;
  private final List<Goal> roots;

  /** The open goals, with the first at the end, where a list is cheap to change. */
  private final List<Goal> stack;

  private final @Nullable History history;

  private Proof(List<Claim> claims, List<Goal> roots, List<Goal> stack, @Nullable History history) {
    this.claims = claims;
    this.roots = roots;
    this.stack = Chunked.copyOf(stack);
    this.history = history;
  }

  /** One goal for each claim. In a group, each is a case named after its claim. */
  public static Proof of(List<Claim> claims) {
    List<Goal> roots =
        claims.stream()
            .map(
                c -> new Goal(claims.size() > 1 ? Judgment.of(c).inCase(c.name()) : Judgment.of(c)))
            .toList();
    return new Proof(List.copyOf(claims), roots, reversed(roots), null);
  }

  public List<Claim> claims() {
    return claims;
  }

  public List<Goal> roots() {
    return roots;
  }

  public List<Goal> open() {
    return reversed(stack);
  }

  /** The steps so far, oldest first. */
  public List<Inference> inferences() {
    List<Inference> all = new ArrayList<>();
    for (History h = history; h != null; h = h.earlier()) {
      all.add(h.latest());
    }
    Collections.reverse(all);
    return all;
  }

  /** Moves an open goal to the front. */
  public Proof focus(int index) {
    List<Goal> reordered = new ArrayList<>(open());
    reordered.add(0, reordered.remove(index));
    return new Proof(claims, roots, reversed(reordered), history);
  }

  /** Takes a step on the first open goal. */
  public Proof step(Step step, Map<String, Theorem> lemmas, Solver solver) {
    if (stack.isEmpty()) {
      throw new Refusal(Reason.NO_GOAL);
    }
    if (step instanceof Step.InductTogether together) {
      return inductTogether(together);
    }
    Goal goal = open().get(0);
    Theorem lemma =
        step instanceof Step.Apply s && goal.judgment.hypothesis(s.hypothesis()).isEmpty()
            ? lemmas.get(s.hypothesis())
            : null;
    List<Judgment> above =
        step instanceof Step.Sorry
            ? List.of()
            : new Rules(solver)
                .apply(goal.judgment, step, name -> Optional.ofNullable(lemma).map(Theorem::claim));
    List<Goal> subgoals = above.stream().map(Goal::new).toList();
    return new Proof(
        claims,
        roots,
        Chunked.splice(stack, stack.size() - 1, reversed(subgoals)),
        new History(new Inference(goal, step, subgoals, lemma), history));
  }

  /** The atoms are given in the order of the claims, wherever the focus is. */
  private Proof inductTogether(Step.InductTogether step) {
    if (history != null || step.atoms().size() != roots.size()) {
      throw new Refusal(Reason.NOT_AT_START, roots.size());
    }
    List<Goal> goals =
        Rules.induct(roots.stream().map(Goal::judgment).toList(), step.atoms()).stream()
            .map(Goal::new)
            .toList();
    History steps = null;
    for (int i = 0; i < goals.size(); i++) {
      steps = new History(new Inference(roots.get(i), step, List.of(goals.get(i)), null), steps);
    }
    return new Proof(claims, roots, reversed(goals), steps);
  }

  /** A theorem for each claim. The claims of a group share all that any of them rests on. */
  public List<Theorem> qed() {
    if (!stack.isEmpty()) {
      throw new Refusal(
          Reason.OPEN_GOALS, stack.size() + (stack.size() == 1 ? " goal is" : " goals are"));
    }
    Set<Theorem> sorries = new LinkedHashSet<>();
    Set<Theorem> assumptions = new LinkedHashSet<>();
    List<Theorem> theorems =
        claims.stream().map(claim -> new Theorem(claim, this, sorries, assumptions)).toList();
    for (Inference inference : inferences()) {
      if (inference.step() instanceof Step.Sorry) {
        sorries.addAll(theorems);
      }
      Theorem lemma = inference.lemma();
      if (lemma != null) {
        sorries.addAll(lemma.sorries());
        assumptions.addAll(lemma.assumptions());
      }
    }
    return theorems;
  }

  private static List<Goal> reversed(List<Goal> goals) {
    return new AbstractList<>() {
      @Override
      public Goal get(int index) {
        return goals.get(goals.size() - 1 - index);
      }

      @Override
      public int size() {
        return goals.size();
      }
    };
  }
}
