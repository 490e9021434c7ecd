package org.inkhorn.tactic.language;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Step;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.smt.Solver;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.tactic.TacticContext;
import org.inkhorn.tactic.builtin.InstanceFinder;

/**
 * How far a tactic of several parts has come: the attempt, with the lemmas that searches found and
 * the techniques that they used.
 */
record PartialRun(ProofAttempt attempt, List<Theorem> lemmas, List<String> techniques) {
  List<Proof.Goal> open() {
    return attempt.proof().open();
  }

  PartialRun at(Proof.Goal goal) {
    return new PartialRun(
        attempt.with(attempt.proof().focus(open().indexOf(goal))), lemmas, techniques);
  }

  boolean isRefuted() {
    return attempt.refutation() != null;
  }

  /** What has come of the first goal of the earlier work. */
  List<Proof.Goal> subgoalsSince(PartialRun earlier) {
    Set<Proof.Goal> others = new HashSet<>(earlier.open().subList(1, earlier.open().size()));
    return open().stream().filter(goal -> !others.contains(goal)).toList();
  }

  PartialRun after(Outcome outcome) {
    return new PartialRun(
        outcome.attempt(),
        Stream.concat(lemmas.stream(), outcome.lemmas().stream()).toList(),
        Stream.concat(techniques.stream(), outcome.techniques().stream()).distinct().toList());
  }

  /** Acts on each subgoal since the start, and leaves what comes of them in front, in order. */
  PartialRun onSubgoalsSince(PartialRun start, UnaryOperator<PartialRun> action) {
    PartialRun work = this;
    Deque<Proof.Goal> left = new ArrayDeque<>();
    for (Proof.Goal goal : subgoalsSince(start)) {
      if (work.isRefuted()) {
        return work;
      }
      PartialRun before = work.at(goal);
      work = action.apply(before);
      work.subgoalsSince(before).forEach(left::push);
    }
    while (!left.isEmpty() && !work.isRefuted()) {
      work = work.at(left.pop());
    }
    return work;
  }

  /** False if at most an Apply or a Fold was taken, which added what the goal had. */
  boolean tellsMoreThan(PartialRun before, Solver solver) {
    List<Proof.Goal> left = subgoalsSince(before);
    if (isRefuted() || left.size() != 1) {
      return true;
    }
    List<Proof.Inference> steps = attempt.proof().inferences();
    return steps.stream()
            .skip(before.attempt().proof().inferences().size())
            .map(Proof.Inference::step)
            .anyMatch(step -> !(step instanceof Step.Apply || step instanceof Step.Fold))
        || !InstanceFinder.isKnown(before.attempt().goal(), left.get(0).judgment(), solver);
  }

  /** The context, with the lemmas found so far. */
  TacticContext within(TacticContext context) {
    if (lemmas.isEmpty()) {
      return context;
    }
    Map<String, Theorem> all = new LinkedHashMap<>(context.lemmas());
    lemmas.forEach(lemma -> all.put(lemma.claim().name(), lemma));
    Set<String> taken = new HashSet<>(context.takenNames().get());
    taken.addAll(all.keySet());
    return new TacticContext(
        context.scope(),
        all,
        context.generated(),
        context.disprovable(),
        () -> taken,
        context.provers(),
        context.makesCalls());
  }
}
