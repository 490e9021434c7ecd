package org.inkhorn.search.run;

import java.util.Map;
import org.inkhorn.logic.Claim;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Job;
import org.jspecify.annotations.Nullable;

/** Looks for counterexamples by running claims on random values. */
public final class ClaimTester {
  private final Machine machine;

  public ClaimTester(Machine machine) {
    this.machine = machine;
  }

  /** Whether a short series of small tests finds nothing against the claim. */
  public boolean passes(Claim claim, int tests) {
    CompiledClause routine = machine.compile(claim.asQuery(), false);
    long end = machine.spent() + 60L * tests;
    for (int test = 0; test < tests && (machine.spent() < end || test < tests / 4); test++) {
      int size = 1 + (test % 5) + (test % 16 == 15 ? 3 : 0);
if (machine.attempt(routine, new Machine.Limits(size, 2, 600), Map.of()) != null) {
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
    Claim claim = job.task().refutable();
    if (claim == null) {
      return null;
    }
    Machine machine = new Machine(job);
    CompiledClause backward = machine.compile(claim.asQuery(), false);
    CompiledClause forward = machine.compile(claim.asQuery(), true);
    Sampler sampler = new Sampler(machine, job.predicates());
    long forwardWork = 0;
    for (long test = 0; ; test++) {
      int largest = 2 + (int) Math.min(test / 40, 12 + test / 4000);
      int size = 1 + machine.generator().below(Math.min(largest, test % 4 == 0 ? 40 : 9));
      int fuel = test % 256 == 1 ? 60_000 : 2000;
Fact found = machine.attempt(backward, new Machine.Limits(size, 1 + (int) (test % 3), fuel), Map.of());
      while (found == null && sampler.hasRelations() && forwardWork * 3 < machine.spent()) {
        long before = machine.spent();
        sampler.round(size);
        found = machine.attempt(forward, new Machine.Limits(size, 2, 2000), sampler.facts());
        forwardWork += machine.spent() - before + 1;
      }
      if (found != null) {
        return found.asRefutation("testing");
      }
    }
  }
}
