package org.inkhorn.tactic.builtin;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Refutation;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.QuickRefutation;
import org.inkhorn.search.bounded.OpenValues;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Task;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.tactic.Provers;
import org.inkhorn.tactic.TacticContext;

/** Runs a claim's predicates for a moment. */
public final class ClaimTrial {
  /** Once a test has failed, the proof of that may take this many times as long as the search. */
  private static final int TIMES_TO_PROVE = 3;

  private ClaimTrial() {}

  /** Values that break the claim, with derivations that the kernel has checked. */
  public static Optional<Refutation> counterexample(Claim claim, Duration time, Provers provers) {
    return counterexample(claim, claim, time, provers);
  }

  /** The same, or else a refutation by theorems, which takes as long again. */
  public static Optional<Refutation> refutation(Claim claim, Duration time, TacticContext context) {
    Provers provers = context.provers();
    Optional<Refutation> ground = counterexample(claim, time, provers);
    if (ground.isPresent()
        || !context.disprovable().test(claim)
        || (claim.head().isBottom() && !OpenValues.occurIn(claim))) {
      return ground;
    }
    Finding finding =
        QuickRefutation.disprove(
            task(Findings.refutable(claim), time.multipliedBy(TIMES_TO_PROVE)),
            time,
            provers::isStopped);
    return checked(finding, claim, provers);
  }

  /** A counterexample in which these variables have these values. */
  static Optional<Refutation> counterexampleAt(
      Claim claim, Map<String, Term> values, Duration time, Provers provers) {
    List<Term> conditions = new ArrayList<>();
    for (Var variable : claim.variables()) {
      Term value = values.get(variable.name());
      if (value != null) {
        conditions.add(Terms.eq(variable, value));
      }
    }
    conditions.add(claim.constraint());
    Claim narrowed = new Claim(claim.name(), claim.atoms(), Terms.and(conditions), claim.head());
    return counterexample(claim, narrowed, time, provers);
  }

  /** The search sees the narrowed claim, and the kernel checks what it finds against the whole. */
  private static Optional<Refutation> counterexample(
      Claim claim, Claim narrowed, Duration time, Provers provers) {
    if (!claim.head().isBottom()) {
      return Optional.empty();
    }
    return checked(
        QuickRefutation.refute(task(narrowed, time), provers::isStopped), claim, provers);
  }

  private static Task task(Claim claim, Duration time) {
    return new Task(
        claim.name(), Judgment.of(claim), List.of(), claim, Set.of(), Task.Strategy.TEST, time);
  }

  private static Optional<Refutation> checked(Finding finding, Claim claim, Provers provers) {
    provers.checkpoint();
    return Optional.ofNullable(
        new Findings(ProofAttempt.of(List.of(claim)), Map.of(), Set.of(), provers.solver())
            .check(finding, false)
            .attempt()
            .refutation());
  }
}
