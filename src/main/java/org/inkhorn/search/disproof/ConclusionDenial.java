package org.inkhorn.search.disproof;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.logic.Claim;
import org.inkhorn.search.certificate.InvariantProof;
import org.inkhorn.search.discovery.LemmaDiscovery;
import org.inkhorn.search.failure.FiniteFailure;
import org.inkhorn.search.failure.Tabling;
import org.inkhorn.search.invariant.InvariantSearch;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Task;
import org.inkhorn.search.schedule.TimeShare;
import org.inkhorn.search.spacer.SpacerSearch;
import org.jspecify.annotations.Nullable;

/**
 * Proves the obligation {@code conclusion} of a disproof: that the head fails at the chosen terms.
 * The user's lemmas are left out, since some may rest on {@code sorry} or on an assumption.
 */
final class ConclusionDenial {
  private static final int TABLING_FUEL = 30_000;

  /** Those whose proofs read best come first. */
  private static final List<Function<Job, @Nullable Finding>> IN_PROCESS =
      List.of(FiniteFailure::prove, ConclusionDenial::byTabling, InvariantSearch::plain, LemmaDiscovery::direct);

  private static final List<Function<Job, @Nullable Finding>> IN_WORKER =
      List.of(FiniteFailure::prove, ConclusionDenial::byTabling, InvariantSearch::plain, SpacerSearch::usual, LemmaDiscovery::generalising, InvariantSearch::run);

  private ConclusionDenial() {}

  /** Tries the provers in turn, each for a share of the time left. */
  static Finding.@Nullable Proved prove(Job outer, Claim obligation, boolean inWorker) {
    for (Function<Job, @Nullable Finding> prover : inWorker ? IN_WORKER : IN_PROCESS) {
      Finding found =
          outer.budget().share(TimeShare.ONE_DENIAL, () -> prover.apply(job(outer, obligation)));
      if (found instanceof Finding.Proved proved) {
        return proved;
      }
    }
    return null;
  }

  /** A job for another claim, on the same clock. */
  static Job job(Job outer, Claim claim) {
    Set<String> taken = new HashSet<>(outer.task().takenNames());
    taken.add(outer.task().name());
    Task task =
        new Task(
            claim.name(),
            Judgment.of(claim),
            List.of(),
            null,
            taken,
            Task.Strategy.FULL,
            outer.budget().left());
    return new Job(task, outer.budget(), line -> {}, () -> {});
  }

  private static @Nullable Finding byTabling(Job job) {
    Claim goal = job.goalAsClaim();
    Tabling tabling = new Tabling(TABLING_FUEL, job.budget()::check);
    return tabling.fails(goal.atoms(), goal.constraint())
        ? InvariantProof.conclude(job, tabling.invariants(job), "tabling")
        : null;
  }
}
