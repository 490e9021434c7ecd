package org.inkhorn.search.testing;

import java.util.Map;
import org.inkhorn.logic.Claim;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Job;
import org.jspecify.annotations.Nullable;

/**
 * Random testing of claims, in the manner of QuickCheck (Claessen and Hughes). A claim is run as a
 * clause whose body says that it fails, on random values of growing size. A run that succeeds has
 * derived every atom that it used, so it is a whole counterexample. Passing the tests proves
 * nothing.
 */
public final class ClaimTester {
  private final ClauseRunner runner;

  public ClaimTester(ClauseRunner runner) {
    this.runner = runner;
  }

  /** Whether a short series of small tests finds nothing against the claim. */
  public boolean passes(Claim claim, int tests) {
    CompiledClause routine = runner.compile(claim.asQuery(), false);
    long end = runner.spent() + 60L * tests;
    for (int test = 0; test < tests && (runner.spent() < end || test < tests / 4); test++) {
      int size = 1 + (test % 5) + (test % 16 == 15 ? 3 : 0);
      if (runner.attempt(routine, new ClauseRunner.Limits(size, 2, 600), Map.of()) != null) {
        return false;
      }
    }
    return true;
  }

  /**
   * Tests ever larger values, backwards from the claim and forwards from the facts, until the time
   * is up.
   */
  public static @Nullable Finding refute(Job job) {
    Claim claim = job.task().query();
    if (claim == null) {
      return null;
    }
    ClauseRunner runner = new ClauseRunner(job);
    CompiledClause backward = runner.compile(claim.asQuery(), false);
    CompiledClause forward = runner.compile(claim.asQuery(), true);
    Sampler sampler = new Sampler(runner, job.predicates());
    long forwardWork = 0;
    for (long test = 0; ; test++) {
      int largest = 2 + (int) Math.min(test / 40, 12 + test / 4000);
      int size = 1 + runner.generator().below(Math.min(largest, test % 4 == 0 ? 40 : 9));
      int fuel = test % 256 == 1 ? 60_000 : 2000;
      Fact found =
          runner.attempt(
              backward, new ClauseRunner.Limits(size, 1 + (int) (test % 3), fuel), Map.of());
      while (found == null && sampler.hasRelations() && forwardWork * 3 < runner.spent()) {
        long before = runner.spent();
        sampler.round(size);
        found = runner.attempt(forward, new ClauseRunner.Limits(size, 2, 2000), sampler.facts());
        forwardWork += runner.spent() - before + 1;
      }
      if (found != null) {
        return found.asRefutation("testing");
      }
    }
  }
}
