package org.inkhorn.tactic;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Refutation;
import org.inkhorn.logic.Claim;
import org.inkhorn.search.Finding;
import org.inkhorn.search.Glance;
import org.inkhorn.search.Task;

/** Runs a claim's predicates for a moment. */
public final class Trial {
  private Trial() {}

  /** Values that break the claim, with derivations that the kernel has checked. */
  public static Optional<Refutation> counterexample(Claim claim, Duration time, Tools tools) {
    if (!claim.head().isBottom()) {
      return Optional.empty();
    }
    Finding finding =
        Glance.refute(
            new Task(
                claim.name(),
                Judgment.of(claim),
                List.of(),
                claim,
                Set.of(),
                Task.Strategy.TEST,
                time),
            tools::isStopped);
    tools.checkpoint();
    return Optional.ofNullable(
        new Findings(ProofAttempt.of(List.of(claim)), Map.of(), Set.of(), tools.solver())
            .check(finding, false)
            .attempt()
            .refutation());
  }
}
