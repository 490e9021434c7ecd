package org.inkhorn.search.conjecture;

import java.util.List;
import java.util.function.Consumer;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Predicate;
import org.inkhorn.search.discovery.LemmaDiscovery;
import org.inkhorn.search.induction.Conjecture;
import org.inkhorn.search.induction.InductionProver;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.schedule.TimeShare;
import org.inkhorn.search.testing.ClauseRunner;
import org.inkhorn.search.testing.Mode;
import org.jspecify.annotations.Nullable;

/** Has the equational search prove lemmas about the functions beneath a goal. */
final class EquationalLemmas {
  /** The size of the terms that are explored in the first round. Each later one adds to it. */
  private static final int SMALL_TERM = 4;

  private final Job job;
  private final ClauseRunner runner;
  private @Nullable InductionProver prover;
  private int given;
  private int explored;

  EquationalLemmas(Job job, ClauseRunner runner) {
    this.job = job;
    this.runner = runner;
  }

  /** Whether the candidate concludes a formula, and all its atoms are calls. */
  boolean suits(Candidate candidate) {
    return candidate.head().isBottom() && candidate.predicates().stream().allMatch(this::isTotal);
  }

  boolean isCall(Atom atom) {
    return isTotal(atom.predicate());
  }

  /** The new lemmas: the candidate if it is proved, and those proved on the way. */
  List<Claim> prove(Candidate candidate, int depth) {
    Conjecture conjecture = new Conjecture(candidate.atoms(), candidate.conditions());
    return learning(equational -> equational.prove(conjecture, depth, false));
  }

  /** The new lemmas from theory exploration, which runs once in each round. */
  List<Claim> explore(int round) {
    if (round <= explored || job.predicates().stream().noneMatch(this::isTotal)) {
      return List.of();
    }
    explored = round;
    return learning(
        equational -> LemmaDiscovery.learnEquations(job, equational, SMALL_TERM + round - 1));
  }

  private boolean isTotal(Predicate predicate) {
    Mode mode = runner.mode(predicate);
    return mode != null && mode.total();
  }

  private List<Claim> learning(Consumer<InductionProver> work) {
    InductionProver equational = prover == null ? new InductionProver(job) : prover;
    prover = equational;
    job.budget()
        .share(
            TimeShare.EQUATIONS_FOR_RELATIONS,
            () -> {
              work.accept(equational);
              return true;
            });
    List<Claim> all = equational.proved();
    List<Claim> fresh = all.subList(given, all.size());
    given = all.size();
    return fresh;
  }
}
