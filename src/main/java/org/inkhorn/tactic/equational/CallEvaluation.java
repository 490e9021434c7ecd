package org.inkhorn.tactic.equational;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Refusal;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.collections.Graphs;

/**
 * Evaluates the calls of a goal by their equations, as far as their arguments allow.
 *
 * <p>To evaluate a call is to make the calls of the equation that fits, fold it, and equate the two
 * results by uniqueness. That opens no case. Only where a call cannot be made is the atom unfolded.
 */
final class CallEvaluation {
  /**
   * A guard that φ does not decide. Splitting on one that is {@code finite} cannot go on for ever.
   */
  record Guard(Term formula, boolean finite) {}

  /** Each unfolding lengthens the name of the case, so few are allowed. */
  private static final int COST_OF_UNFOLDING = 15;

  private final Map<Predicate, List<Law>> equations = new HashMap<>();
  private final List<Guard> guards = new ArrayList<>();
  private final Set<String> evaluated = new LinkedHashSet<>();
  private int fuel;

  /** It takes at most this many turns, over all the goals that it is given. */
  CallEvaluation(int fuel) {
    this.fuel = fuel;
  }

  boolean isExhausted() {
    return fuel <= 0;
  }

  /** The names of the functions that it has evaluated. */
  Set<String> evaluated() {
    return evaluated;
  }

  /** Evaluates and merges calls until nothing changes. Gives the guards that are in the way. */
  List<Guard> run(Deduction deduction) {
    boolean changed = true;
    while (changed) {
      guards.clear();
      changed = deduction.mergeTwins() > 0;
      for (NamedCall call : deduction.liveCalls()) {
        if (isExhausted() || deduction.solved().isContradictory()) {
          return List.of();
        }
        if (advance(deduction.call(call.name()), deduction)) {
          fuel--;
          changed = true;
        }
      }
    }
    return List.copyOf(guards);
  }

  private boolean advance(NamedCall call, Deduction deduction) {
    List<EquationFit> fits = new ArrayList<>();
    for (Law equation : equationsOf(call.function(), deduction)) {
      EquationFit fit = new EquationFit(equation, call, deduction);
      if (fit.verdict() == EquationFit.Verdict.PREPARED) {
        return true;
      }
      if (fit.verdict() == EquationFit.Verdict.APPLIES
          && deduction.tryStep(equation.step(fit.instance()))) {
        deduction.merge(call, deduction.call(deduction.newestAtom()));
        return spend(call, fit.instance(), deduction);
      }
      fits.add(fit);
    }
    List<EquationFit> possible =
        fits.stream().filter(fit -> fit.verdict() != EquationFit.Verdict.EXCLUDED).toList();
    boolean blocked =
        possible.stream().anyMatch(fit -> fit.verdict() == EquationFit.Verdict.BLOCKED);
    Optional<EquationFit> guarded =
        possible.stream().filter(fit -> fit.verdict() == EquationFit.Verdict.GUARDED).findFirst();
    if (guarded.isPresent()) {
      boolean smaller = fits.stream().anyMatch(EquationFit::metConstructor);
      guards.add(
          new Guard(guarded.get().guard(), !blocked && (smaller || !isRecursive(call.function()))));
      return false;
    }
    return !blocked
        && possible.size() <= 1
        && unfold(call, possible.isEmpty() ? 0 : fits.indexOf(possible.get(0)), deduction);
  }

  /** Unfolds the call, if every case but this one can be closed. */
  private boolean unfold(NamedCall call, int kept, Deduction deduction) {
    int cases = call.function().clauses().size();
    if (cases == 0) {
      return false;
    }
    Proof proof = deduction.after(new Step.Unfold(call.name())).focus(kept);
    try {
      for (int i = 1; i < cases; i++) {
        proof = deduction.after(proof.focus(1), Step.Valid.PLAIN);
      }
    } catch (Refusal possibleAfterAll) {
      return false;
    }
    deduction.become(deduction.copyAt(proof));
    fuel -= COST_OF_UNFOLDING;
    return spend(call, Instance.EMPTY, deduction);
  }

  private boolean spend(NamedCall call, Instance replacement, Deduction deduction) {
    deduction.spend(call.name(), replacement);
    evaluated.add(call.function().name());
    return true;
  }

  private List<Law> equationsOf(Predicate function, Deduction deduction) {
    return equations.computeIfAbsent(
        function,
        unused ->
            function.clauses().stream().map(each -> Law.of(each, deduction.functions())).toList());
  }

  private static boolean isRecursive(Predicate function) {
    return function.callees().contains(function)
        || Graphs.components(List.of(function), Predicate::callees).stream()
            .anyMatch(group -> group.size() > 1 && group.contains(function));
  }
}
