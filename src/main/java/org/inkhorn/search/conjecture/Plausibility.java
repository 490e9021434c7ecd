package org.inkhorn.search.conjecture;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.testing.ConjectureTester;
import org.inkhorn.search.testing.TestVerdict;

/** Says which candidates the tests let through, and tests each only once. */
final class Plausibility {
  private static final int USUAL_EFFORT = 1;
  private static final int CAREFUL_EFFORT = 3;

  /** After so many tests, more would cost as much as the try that they might save. */
  private static final int CONVINCING = 25;

  private record Trial(Candidate key, int effort) {}

  private final ConjectureTester tester;
  private final Map<Trial, TestVerdict> verdicts = new HashMap<>();
  private final Set<Candidate> rejected = new HashSet<>();

  Plausibility(Job job) {
    tester = new ConjectureTester(job);
  }

  /** After a few tests, for the many steps of a generalisation. */
  boolean seemsTrue(Candidate candidate) {
    return passes(candidate);
  }

  /** After enough tests that a proof is worth trying. */
  boolean isPlausible(Candidate candidate) {
    return seemsTrue(candidate) && !verdict(candidate.key(), effortFor(candidate)).isFalsified();
  }

  private int effortFor(Candidate candidate) {
    TestVerdict first = verdict(candidate.key(), USUAL_EFFORT);
    return first.instances() >= CONVINCING && first.undecided() == 0
        ? USUAL_EFFORT
        : CAREFUL_EFFORT;
  }

  boolean isFalsified(Candidate candidate) {
    return verdict(candidate.key(), USUAL_EFFORT).isFalsified();
  }

  /** Whether no test met its premises, so that they may well be contradictory. */
  boolean isNeverMet(Candidate candidate) {
    TestVerdict verdict = verdict(candidate.key(), USUAL_EFFORT);
    return !verdict.isFalsified() && verdict.instances() + verdict.undecided() == 0;
  }

  /** For a candidate that was found false in another way. */
  void reject(Candidate candidate) {
    rejected.add(candidate.key());
  }

  /** How many tests met its premises, or 0 if they were too few to count. */
  int tests(Candidate candidate) {
    TestVerdict verdict = verdict(candidate.key(), effortFor(candidate));
    return verdict.isPassed() ? verdict.instances() : 0;
  }

  /**
   * A relation with a rule such as transitivity never fails finitely, so a false conclusion shows
   * only as many tests that stay undecided.
   */
  private boolean passes(Candidate candidate) {
    Candidate key = candidate.key();
    if (rejected.contains(key)) {
      return false;
    }
    TestVerdict verdict = verdict(key, USUAL_EFFORT);
    return !verdict.isFalsified()
        && (candidate.head().isBottom()
            || (verdict.instances() > 0 && 2 * verdict.undecided() <= verdict.instances()));
  }

  private TestVerdict verdict(Candidate key, int effort) {
    return verdicts.computeIfAbsent(
        new Trial(key, effort), unused -> tester.test(key.claim(), effort));
  }
}
