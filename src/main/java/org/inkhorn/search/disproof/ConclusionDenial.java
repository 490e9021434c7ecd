package org.inkhorn.search.disproof;

import java.util.ArrayList;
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

  private static final List<Function<Job, @Nullable Finding>> EVALUATING =
      List.of(FiniteFailure::prove, ConclusionDenial::byTabling);

  private final Job outer;

  /** The provers for what evaluation cannot decide, as when a count has no end. */
  private final List<Function<Job, @Nullable Finding>> inductive;

  /** Outside a worker, Spacer is not asked. */
  ConclusionDenial(Job outer, boolean inWorker) {
    this.outer = outer;
    inductive =
        inWorker
            ? List.of(
                InvariantSearch::plain,
                SpacerSearch::usual,
                LemmaDiscovery::generalising,
                InvariantSearch::run)
            : List.of(InvariantSearch::plain, LemmaDiscovery::direct);
  }

  /** The provers whose proofs read best come first. */
  Finding.@Nullable Proved prove(Claim obligation) {
    List<Function<Job, @Nullable Finding>> forAtoms = new ArrayList<>(EVALUATING);
    forAtoms.addAll(inductive);
    List<Function<Job, @Nullable Finding>> provers = new ArrayList<>(forAtoms);
    if (!isOneRecursiveAtom(obligation)) {
      provers.add(
          EVALUATING.size(),
          job -> FiniteFailure.prove(job, (lemma, taken) -> first(forAtoms, lemma, taken)));
    }
    return first(provers, obligation, Set.of());
  }

  /** A job for another claim, on the same clock, whose lemmas also avoid these names. */
  static Job job(Job outer, Claim claim, Set<String> names) {
    Set<String> taken = new HashSet<>(outer.task().takenNames());
    taken.add(outer.task().name());
    taken.addAll(names);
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

  /** Tries the provers in turn, each for a share of the time left. */
  private Finding.@Nullable Proved first(
      List<Function<Job, @Nullable Finding>> provers, Claim claim, Set<String> taken) {
    for (Function<Job, @Nullable Finding> prover : provers) {
      Finding found =
          outer.budget().share(TimeShare.ONE_DENIAL, () -> prover.apply(job(outer, claim, taken)));
      if (found instanceof Finding.Proved proved) {
        return proved;
      }
    }
    return null;
  }

  /** A lemma that denies such an atom would only restate the obligation. */
  private boolean isOneRecursiveAtom(Claim obligation) {
    return obligation.atoms().size() == 1
        && obligation.variables().isEmpty()
        && job(outer, obligation, Set.of()).isRecursive(obligation.atoms().get(0).predicate());
  }

  private static @Nullable Finding byTabling(Job job) {
    Claim goal = job.goalAsClaim();
    Tabling tabling = new Tabling(TABLING_FUEL, job.budget()::check);
    return tabling.fails(goal.atoms(), goal.constraint())
        ? InvariantProof.conclude(job, tabling.invariants(job), "tabling")
        : null;
  }
}
