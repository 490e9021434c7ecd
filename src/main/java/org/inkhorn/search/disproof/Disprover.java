package org.inkhorn.search.disproof;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.inkhorn.kernel.Disproof;
import org.inkhorn.kernel.Refusal;
import org.inkhorn.kernel.Refutation;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Values;
import org.inkhorn.logic.Var;
import org.inkhorn.search.bounded.BoundedModelChecker;
import org.inkhorn.search.bounded.ConclusionBound;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.schedule.TimeShare;
import org.inkhorn.search.testing.ConjectureTester;
import org.inkhorn.search.testing.TestVerdict;
import org.inkhorn.search.testing.resolution.Decision;
import org.jspecify.annotations.Nullable;

/**
 * Refutes a claim that derivations alone cannot: one that concludes atoms, or whose counterexample
 * passes through an open value. It finds terms at which the premises hold and the conclusion seems
 * to fail, and then proves what the kernel's {@link Disproof} asks for.
 *
 * <p>The terms come from three sources: tests on which the conclusion fails; the smallest instances
 * of the premises on which the tests cannot decide it; and bounded unfolding, which finds
 * particular numbers and goes through open values.
 */
public final class Disprover {
  /** How hard to look: the tests' effort, the depth of unfolding, and how many instances. */
  private record Thoroughness(int testing, int depth, int instances) {}

  private static final Thoroughness BRIEF = new Thoroughness(10, 8, 16);
  private static final Thoroughness LONG = new Thoroughness(300, Integer.MAX_VALUE, 60);
  private static final int CONCLUSION_DEPTH = 4;

  private final Job job;
  private final Claim claim;
  private final Thoroughness thoroughness;
  private final ConclusionDenial denial;

  private Disprover(Job job, Claim claim, Thoroughness thoroughness, boolean inWorker) {
    this.job = job;
    this.claim = claim;
    this.thoroughness = thoroughness;
    denial = new ConclusionDenial(job, inWorker);
  }

  /** A brief look that never asks Spacer, and so may run in the user's process. */
  public static @Nullable Finding inProcess(Job job) {
    return run(job, BRIEF, /* inWorker= */ false);
  }

  /** Looks among small values only, and soon ends if the claim holds of those. */
  public static @Nullable Finding briefly(Job job) {
    return run(job, BRIEF, /* inWorker= */ true);
  }

  public static @Nullable Finding atLength(Job job) {
    return run(job, LONG, /* inWorker= */ true);
  }

  private static @Nullable Finding run(Job outer, Thoroughness thoroughness, boolean inWorker) {
    Claim claim = outer.task().refutable();
    return claim == null ? null : new Disprover(outer, claim, thoroughness, inWorker).search();
  }

  private @Nullable Finding search() {
    if (claim.head().isBottom()) {
      return byUnfolding();
    }
    ConjectureTester tester = new ConjectureTester(ConclusionDenial.job(job, claim, Set.of()));
    TestVerdict first = tester.test(claim);
    Finding found = first.isFalsified() ? byTesting(tester) : null;
    if (found == null && first.undecided() > 0) {
      found = job.budget().share(TimeShare.UNDECIDED_INSTANCES, () -> amongUndecided(tester));
    }
    if (found == null) {
      found = job.budget().share(TimeShare.UNFOLDING_A_CONCLUSION, this::byUnfolding);
    }
    return found != null || first.isFalsified() ? found : byTesting(tester);
  }

  /** With more effort than the first tests had, which also shrinks a failure further. */
  private @Nullable Finding byTesting(ConjectureTester tester) {
    if (tester.test(claim, thoroughness.testing()) instanceof TestVerdict.Falsified falsified
        && !falsified.interpreted()) {
      // The claim is false, so no other technique has a use for the time.
      return job.finishing(() -> at(instance(falsified)));
    }
    return null;
  }

  private @Nullable Finding byUnfolding() {
    Claim query = claim.head().isBottom() ? claim : ConclusionBound.query(claim, CONCLUSION_DEPTH);
    Finding.Refuted model =
        BoundedModelChecker.choosingOpenValues(job, query, thoroughness.depth());
    if (model == null) {
      return null;
    }
    model = new Finding.Refuted(model.uses(), forEveryVariable(model.values()), model.technique());
    if (isGround(model)) {
      Finding found = claim.head().isBottom() ? model : at(model);
      if (found != null) {
        return found;
      }
    }
    OpenCases cases = OpenCases.covering(job, query, model, thoroughness.depth());
    return cases == null
        ? null
        : disproof(
            new Finding.Refuted(List.of(), forEveryVariable(cases.terms()), model.technique()),
            cases.plan().steps());
  }

  /** Takes instances of the premises in turn, each the smallest that differs from those before. */
  private @Nullable Finding amongUndecided(ConjectureTester tester) {
    List<Term> conditions = new ArrayList<>(List.of(claim.constraint()));
    List<Var> variables = List.copyOf(claim.variables());
    Finding found = null;
    while (found == null && conditions.size() <= thoroughness.instances()) {
      Claim another = new Claim(claim.name(), claim.atoms(), Terms.and(conditions), Head.BOTTOM);
      if (!(tester.test(another) instanceof TestVerdict.Falsified met) || met.interpreted()) {
        return null;
      }
      Finding.Refuted instance = instance(met);
      List<Term> values =
          variables.stream()
              .map(v -> Objects.requireNonNull(instance.values().get(v.name())))
              .toList();
      conditions.add(Terms.not(Terms.allEqual(variables, values)));
      if (tester.decide(claim.head(), Matcher.forced(variables, values)) != Decision.HOLDS) {
        found = job.budget().share(TimeShare.ONE_INSTANCE, () -> at(instance));
      }
    }
    return found;
  }

  private Finding.Refuted instance(TestVerdict.Falsified falsified) {
    return new Finding.Refuted(falsified.uses(), forEveryVariable(falsified.values()), "testing");
  }

  /** A variable of the conclusion alone may have been of no account. */
  private Map<String, Term> forEveryVariable(Map<String, Term> values) {
    Map<String, Term> all = new LinkedHashMap<>();
    claim
        .variables()
        .forEach(v -> all.put(v.name(), values.getOrDefault(v.name(), Values.any(v.sort()))));
    return all;
  }

  /** The disproof at values for which the uses derive the premises. */
  private @Nullable Finding at(Finding.Refuted instance) {
    return isGround(instance) ? disproof(instance, List.of()) : null;
  }

  /** {@code premises} proves the obligation of that name, if there is one. */
  private @Nullable Finding disproof(Finding.Refuted instance, List<Step> premises) {
    List<Finding.Lemma> lemmas = List.of();
    List<Step> steps = new ArrayList<>();
    for (Claim obligation : obligations(instance)) {
      if (!obligation.head().isBottom()) {
        steps.addAll(premises);
        continue;
      }
      Finding.Proved proved = denial.prove(obligation);
      if (proved == null) {
        return null;
      }
      lemmas = proved.lemmas();
      steps.addAll(proved.steps());
    }
    return steps.isEmpty()
        ? null
        : new Finding.Disproved(
            instance.uses(), instance.values(), lemmas, steps, instance.technique());
  }

  /** Whether evaluation alone shows that the premises hold. */
  private boolean isGround(Finding.Refuted instance) {
    try {
      return obligations(instance).stream()
          .noneMatch(obligation -> obligation.name().equals("premises"));
    } catch (Refusal open) {
      return false;
    }
  }

  private List<Claim> obligations(Finding.Refuted instance) {
    Refutation.Builder builder = new Refutation.Builder();
    instance.uses().forEach(use -> builder.derive(use.predicate(), use.label(), use.values()));
    return new Disproof(claim, instance.values(), builder).obligations();
  }
}
