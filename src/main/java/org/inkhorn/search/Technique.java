package org.inkhorn.search;

import java.util.Objects;
import java.util.function.Function;
import org.inkhorn.kernel.Refusal;
import org.inkhorn.kernel.Refutation;
import org.inkhorn.search.bounded.BoundedSearch;
import org.inkhorn.search.discovery.Discovery;
import org.inkhorn.search.invariant.InvariantSearch;
import org.inkhorn.search.invariant.SpacerSearch;
import org.inkhorn.search.paper.BreadthFirst;
import org.inkhorn.search.plan.Budget;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.run.ClaimTester;
import org.jspecify.annotations.Nullable;

/** The ways to attempt a task. To add one, list it here and give it a turn in {@link Portfolio}. */
public enum Technique {
  PAPER("breadth-first induction", BreadthFirst::run),
  DIRECT("induction", Discovery::direct),
  GENERALISING("induction", Discovery::generalising),
  EXPLORING("exploring the theory", Discovery::exploring),
  TESTING("testing", ClaimTester::refute),
  BOUNDED("bounded unfolding", BoundedSearch::refute),
  INVARIANTS("invariants", InvariantSearch::run),
  SPACER("Spacer", SpacerSearch::usual),
  GUIDED_SPACER("Spacer", SpacerSearch::guided);

  private final String description;

  @SuppressWarnings("ImmutableEnumChecker") // A reference to a static method.
  private final Function<Job, @Nullable Finding> method;

  Technique(String description, Function<Job, @Nullable Finding> method) {
    this.description = description;
    this.method = method;
  }

  public String description() {
    return description;
  }

  /** Runs in the calling process. A counterexample that the kernel would refuse is no answer. */
  public Finding attempt(Job job) {
    Finding none = Finding.Unknown.because(description + " found nothing");
    try {
      Finding finding = method.apply(job);
      return finding == null
              || (finding instanceof Finding.Refuted refuted && !isAccepted(refuted, job.task()))
          ? none
          : finding;
    } catch (Budget.Spent | StackOverflowError stopped) {
      return none;
    }
  }

  private static boolean isAccepted(Finding.Refuted refuted, Task task) {
    try {
      Refutation.Builder builder = new Refutation.Builder();
      refuted.uses().forEach(use -> builder.derive(use.predicate(), use.label(), use.values()));
      builder.refute(Objects.requireNonNull(task.refutable()), refuted.values());
      return true;
    } catch (Refusal refused) {
      return false;
    }
  }
}
