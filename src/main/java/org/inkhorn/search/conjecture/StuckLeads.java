package org.inkhorn.search.conjecture;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Lead;
import org.inkhorn.search.relational.RuleInduction;
import org.inkhorn.search.relational.StuckGoal;

/** Chooses the stuck goals to show to the user, and for each a lemma that is seen to close it. */
final class StuckLeads {
  private final Job job;
  private final RuleInduction prover;
  private final Plausibility tests;

  StuckLeads(Job job, RuleInduction prover, Plausibility tests) {
    this.job = job;
    this.prover = prover;
    this.tests = tests;
  }

  /** The smallest cases of the best induction. Their candidates must have been tested already. */
  List<Lead> of(List<StuckGoal> stuck, Function<StuckGoal, List<Candidate>> candidates) {
    return stuck.stream()
        .filter(goal -> goal.induction() == stuck.get(0).induction() && goal.splits() == 0)
        .sorted(Comparator.comparing(goal -> Candidate.of(goal.claim()).size()))
        .limit(Lead.MOST)
        .map(goal -> lead(goal, candidates.apply(goal)))
        .toList();
  }

  /** A candidate may give only one of several atoms that the goal lacks, so each is tried on it. */
  private Lead lead(StuckGoal goal, List<Candidate> candidates) {
    for (Candidate lemma : candidates) {
      if (job.forReport(() -> prover.planWith(lemma.claim(), goal.claim())) != null) {
        return new Lead(goal.claim(), lemma.claim(), tests.tests(lemma));
      }
    }
    return new Lead(goal.claim());
  }
}
