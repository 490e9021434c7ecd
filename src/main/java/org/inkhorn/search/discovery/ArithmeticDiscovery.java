package org.inkhorn.search.discovery;

import java.util.List;
import java.util.function.Supplier;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Terms;
import org.inkhorn.search.induction.Conjecture;
import org.inkhorn.search.induction.InductionProver;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Plan;
import org.inkhorn.search.plan.Task;
import org.inkhorn.search.schedule.TimeShare;
import org.inkhorn.search.testing.ClauseRunner;
import org.inkhorn.search.testing.Mode;
import org.inkhorn.search.testing.Sampler;
import org.jspecify.annotations.Nullable;

/**
 * Lemma discovery for goals about recursive functions on integers, such as powers, factorials and
 * loops with accumulators. Their lemmas are inequalities and polynomial identities, which no
 * enumeration of small terms reaches. So it tries a few families of laws, each fitted to tests, and
 * turns to the goal after each.
 */
public final class ArithmeticDiscovery {
  private static final String TECHNIQUE = "arithmetic laws";
  private static final int MOST_PREDICATES = 16;
  private static final int WIDEST_FUNCTION = 7;

  private final Job job;
  private final InductionProver prover;

  private ArithmeticDiscovery(Job job) {
    this.job = job;
    prover = new InductionProver(job);
  }

  /** Whether the task is small, and may speak of such a function. No test is run. */
  public static boolean suits(Task task) {
    List<Predicate> predicates = task.predicateGroups().stream().flatMap(List::stream).toList();
    return predicates.size() <= MOST_PREDICATES
        && predicates.stream().anyMatch(ArithmeticDiscovery::recursOnIntegers);
  }

  private static boolean recursOnIntegers(Predicate predicate) {
    return predicate.arity() > 1
        && predicate.arity() <= WIDEST_FUNCTION
        && predicate.sorts().stream().allMatch(Sort.INT::equals)
        && predicate.callees().contains(predicate);
  }

  public static @Nullable Finding run(Job job) {
    return new ArithmeticDiscovery(job).prove();
  }

  private @Nullable Finding prove() {
    ClauseRunner runner = prover.runner();
    List<Predicate> functions =
        job.predicates().stream()
            .filter(predicate -> recursOnIntegers(predicate) && hasLastAsResult(predicate))
            .toList();
    if (functions.isEmpty()) {
      return null;
    }
    Sampler sampler = new Sampler(runner, job.predicates());
    job.budget().share(TimeShare.MEANINGS, () -> ClosedForms.prove(job, prover, sampler));
    CallLaws laws = new CallLaws(job, functions);
    boolean equation = job.task().goal().formula().stream().anyMatch(f -> Terms.is(f, Op.NOT));
    List<Supplier<List<List<Conjecture>>>> later;
    if (equation) {
      learn(AccumulatorLaws.conjectures(job, runner, functions));
      learn(LoopInvariants.conjectures(job, runner, functions));
      later = List.of(laws::congruences, laws::homomorphisms, laws::orders);
    } else {
      learn(laws.orders());
      later = List.of(laws::congruences);
    }
    Plan plan = attempt();
    for (int i = 0; plan == null && i < later.size(); i++) {
      plan = learn(later.get(i).get()) ? attempt() : null;
    }
    plan = plan == null ? prover.proveGoal(1) : plan;
    return plan == null ? null : job.provedAfterTrimming(plan, TECHNIQUE);
  }

  private boolean hasLastAsResult(Predicate predicate) {
    Mode mode = prover.runner().mode(predicate);
    return mode != null && mode.firstOutput() == predicate.arity() - 1;
  }

  private @Nullable Plan attempt() {
    return job.budget().share(TimeShare.GOAL_WITH_ARITHMETIC_LAWS, () -> prover.proveGoal(0));
  }

  /** Each law comes in several forms, the boldest first. Returns whether any was proved. */
  private boolean learn(List<List<Conjecture>> laws) {
    int before = prover.lemmaCount();
    for (List<Conjecture> forms : laws) {
      job.budget()
          .share(
              TimeShare.ONE_ARITHMETIC_LAW,
              () -> forms.stream().anyMatch(form -> prover.prove(form, 0, false)));
    }
    return prover.lemmaCount() > before;
  }
}
