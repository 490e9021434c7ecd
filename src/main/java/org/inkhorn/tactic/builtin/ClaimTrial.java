package org.inkhorn.tactic.builtin;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Refutation;
import org.inkhorn.logic.Claim;
import org.inkhorn.search.QuickRefutation;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Task;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.tactic.Provers;

/** Runs a claim's predicates for a moment. */
public final class ClaimTrial {
  private ClaimTrial() {}

  /** Values that break the claim, with derivations that the kernel has checked. */
  public static Optional<Refutation> counterexample(Claim claim, Duration time, Provers provers) {
    if (!claim.head().isBottom()) {
      return Optional.empty();
    }
    Finding finding =
        QuickRefutation.refute(
            new Task(
                claim.name(),
                Judgment.of(claim),
                List.of(),
                claim,
                Set.of(),
                Task.Strategy.TEST,
                time),
            provers::isStopped);
    provers.checkpoint();
    return Optional.ofNullable(
        new Findings(ProofAttempt.of(List.of(claim)), Map.of(), Set.of(), provers.solver())
            .check(finding, false)
            .attempt()
            .refutation());
  }
}
