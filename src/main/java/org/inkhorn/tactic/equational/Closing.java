package org.inkhorn.tactic.equational;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;

/**
 * Tries to close a goal by means that would clutter one that stays open: it adds every instance of
 * the laws that the goal's atoms suggest, for a few rounds, derives the head, and splits on guards.
 * The work is kept only if the goal is closed.
 */
final class Closing {
  private static final int ROUNDS = 4;
  private static final int MOST_INSTANCES_A_ROUND = 24;
  private static final int MOST_EVALUATIONS = 120;
  private static final int MOST_COMPARISONS = 30;

  private final List<Law> laws;
  private final CallEvaluation evaluation = new CallEvaluation(MOST_EVALUATIONS);
  private final Set<String> used = new LinkedHashSet<>();

  Closing(List<Law> laws) {
    this.laws = laws;
  }

  /** The names of the laws that it applied. */
  Set<String> used() {
    return used;
  }

  /** The proof with the goal closed, after at most this many splits on each branch. */
  Optional<Proof> close(Deduction start, int splits) {
    Deduction deduction = start.copy();
    deduction.assumeDenial();
    return close(deduction, new HashSet<>(), splits);
  }

  private Optional<Proof> close(Deduction deduction, Set<Step> taken, int splits) {
    Optional<Proof> closed = deduction.closed();
    List<CallEvaluation.Guard> guards = List.of();
    boolean changed = true;
    for (int round = 0; closed.isEmpty() && changed && round <= ROUNDS; round++) {
      Proof before = deduction.proof();
      if (round > 0) {
        laws.forEach(law -> instantiate(law, deduction, taken));
        mergeEqualCalls(deduction);
      }
      evaluation.run(deduction);
      Optional<Step.Valid> named = new HeadDerivation(deduction, laws).run();
      guards = evaluation.run(deduction);
      boolean stepped = !deduction.proof().equals(before);
      closed = stepped ? deduction.closed() : closed;
      closed = closed.or(() -> named.flatMap(deduction::closedBy));
      changed = stepped || round == 0;
    }
    if (closed.isPresent() || splits == 0 || guards.isEmpty()) {
      return closed;
    }
    Term guard =
        guards.stream()
            .filter(CallEvaluation.Guard::finite)
            .findFirst()
            .orElse(guards.get(0))
            .formula();
    return close(
            deduction.copyAt(deduction.after(new Step.Cases(guard))),
            new HashSet<>(taken),
            splits - 1)
        .flatMap(half -> close(deduction.copyAt(half), new HashSet<>(taken), splits - 1));
  }

  private void instantiate(Law law, Deduction deduction, Set<Step> taken) {
    int count = 0;
    for (Instance found : instances(law, deduction)) {
      Deduction trial = deduction.copy();
      Instance instance = LawMatcher.tryWithCalls(law, found, trial).orElse(null);
      if (instance == null || isKnown(law, instance, trial)) {
        continue;
      }
      Step step = law.step(instance);
      if (!taken.contains(step) && trial.tryStep(step)) {
        taken.add(step);
        used.add(law.name());
        deduction.become(trial);
        if (++count == MOST_INSTANCES_A_ROUND) {
          return;
        }
      }
    }
  }

  /** A lemma's equation is prompted by its left side alone, and any other law by any outer call. */
  private static List<Instance> instances(Law law, Deduction deduction) {
    LawMatcher matcher = new LawMatcher(law, deduction, deduction.calls());
    List<NamedCall> triggers =
        law.root()
            .filter(root -> !law.isInductionHypothesis())
            .map(List::of)
            .orElse(law.outermostCalls());
    List<Instance> found = new ArrayList<>();
    triggers.forEach(trigger -> found.addAll(matcher.triggeredBy(trigger, Instance.EMPTY)));
    if (law.isInductionHypothesis() || (!law.anchors().isEmpty() && law.root().isEmpty())) {
      found.addAll(matcher.unprompted(Instance.EMPTY));
    }
    return found;
  }

  private static boolean isKnown(Law law, Instance instance, Deduction deduction) {
    Law.Equation equation = law.equation().orElse(null);
    if (equation != null) {
      return !instance.binds(List.of(equation.left(), equation.right()))
          || Rewriting.isKnown(equation, instance, deduction);
    }
    Head head = law.source().head();
    List<Atom> had =
        deduction.goal().atoms().stream()
            .map(each -> deduction.solved().normal(each.atom()))
            .toList();
    return head.constraint().equals(Terms.TRUE)
        && head.witnesses().isEmpty()
        && law.concluded().stream()
            .allMatch(
                atom ->
                    instance.binds(atom.arguments())
                        && had.contains(deduction.solved().normal(atom.map(instance::of))));
  }

  /** Merges the calls whose arguments are equal for a reason that only Z3 sees. */
  private static void mergeEqualCalls(Deduction deduction) {
    List<NamedCall> calls = deduction.liveCalls();
    int comparisons = deduction.solved().conditions().isEmpty() ? 0 : MOST_COMPARISONS;
    for (int later = 1; later < calls.size(); later++) {
      for (NamedCall first : calls.subList(0, later)) {
        NamedCall second = calls.get(later);
        if (first.function().equals(second.function())
            && !deduction.isSpent(first.name())
            && !deduction.isSpent(second.name())
            && comparisons-- > 0
            && deduction.implies(Terms.allEqual(first.inputs(), second.inputs()))) {
          deduction.merge(first, second);
        }
      }
    }
  }
}
