package org.inkhorn.search.relational;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.logic.Claim;
import org.inkhorn.search.branch.Branch;
import org.inkhorn.search.induction.EquationalReasoner;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Plan;
import org.inkhorn.search.testing.ClauseRunner;
import org.jspecify.annotations.Nullable;

/**
 * Proves a goal about relations as a Rocq user does with {@code induction; inversion; eauto; lia}.
 * It tries the inductions that {@link InductionRanking} offers side by side, allowing each more
 * case splits in every round, and closes each {@link ProofCase} by chaining forwards from the
 * premises and backwards from the head.
 *
 * <p>It finds no lemma by itself, but those that say that a function is one. Where it is stuck it
 * gives the stuck cases back.
 */
public final class RuleInduction {

  /** What the verdict calls this technique. */
  public static final String NAME = "rule induction";

  private static final int MOST_INVERSIONS = 2;
  private static final int MOST_STUCK_GOALS = 24;

  /** What splits may cost without an induction, when there is an induction to try. */
  private static final int ALLOWANCE_WITHOUT_INDUCTION = 2;

  /** A plan, or else the cases that stayed open. */
  public static final class Outcome {
    private final @Nullable Plan plan;
    private final Supplier<List<StuckGoal>> collect;
    private @Nullable List<StuckGoal> stuck;

    private Outcome(@Nullable Plan plan, Supplier<List<StuckGoal>> collect) {
      this.plan = plan;
      this.collect = collect;
    }

    public @Nullable Plan plan() {
      return plan;
    }

    /**
     * The open cases of each induction, the most promising induction first. Each case is followed
     * by those that its obvious inversions leave. The first call works them out, within the job's
     * budget.
     */
    public List<StuckGoal> stuck() {
      if (stuck == null) {
        stuck = plan == null ? collect.get() : List.of();
      }
      return stuck;
    }
  }

  private final ChainingContext context;

  /** It starts with the lemmas of the job's task. */
  public RuleInduction(Job job) {
    context = new ChainingContext(job, new EquationalReasoner(job), new RuleIndex());
    job.task().lemmas().forEach(context.rules()::add);
  }

  public ClauseRunner runner() {
    return context.runner();
  }

  /** Adds a proved lemma to the job's library, and uses it from now on. */
  public void learn(Claim lemma, Plan plan) {
    context.job().library().add(lemma, plan);
    learn(lemma);
  }

  /** Uses from now on a lemma that the job's library has. */
  public void learn(Claim lemma) {
    context.rules().add(lemma);
    context.equations().learn(lemma);
  }

  public Outcome prove(Judgment goal, Effort effort) {
    List<CaseSplit> attempts = attempts(goal, effort);
    Plan plan = deepen(attempts, effort);
    return new Outcome(plan, () -> stuck(attempts, effort));
  }

  /** How the claim would follow, with no induction, if that lemma were true; null if not seen. */
  public @Nullable Plan planWith(Claim lemma, Claim claim) {
    Judgment plain = Judgment.of(claim);
    Judgment goal =
        new Judgment(
            List.of(Hypothesis.of(lemma)),
            plain.atoms(),
            plain.formula(),
            plain.head(),
            plain.atomsNamed(),
            plain.variables(),
            plain.path());
    CaseSplit direct = CaseSplit.none(context, Effort.QUICK, context.equations().start(goal));
    return eachCase(direct, Effort.QUICK, ALLOWANCE_WITHOUT_INDUCTION);
  }

  /** The inductions in order, and last the goal as it stands. */
  private List<CaseSplit> attempts(Judgment goal, Effort effort) {
    Branch start = context.equations().start(goal);
    List<CaseSplit> attempts = new ArrayList<>();
    if (!start.isClosed()) {
      InductionRanking.of(context, start).stream()
          .limit(effort.inductions)
          .forEach(opening -> attempts.add(CaseSplit.of(context, effort, start, opening)));
    }
    attempts.add(CaseSplit.none(context, effort, start));
    return attempts;
  }

  private @Nullable Plan deepen(List<CaseSplit> attempts, Effort effort) {
    CaseSplit direct = attempts.get(attempts.size() - 1);
    List<CaseSplit> inductions = attempts.subList(0, attempts.size() - 1);
    for (int allowance : effort.allowances()) {
      Plan plan =
          inductions.isEmpty() || allowance <= ALLOWANCE_WITHOUT_INDUCTION
              ? eachCase(direct, effort, allowance)
              : null;
      for (int i = 0; plan == null && i < inductions.size(); i++) {
        plan = eachCase(inductions.get(i), effort, allowance);
      }
      if (plan != null) {
        return plan;
      }
    }
    return null;
  }

  /** Each case has its own fuel, so a relation with many clauses is not at a disadvantage. */
  private @Nullable Plan eachCase(CaseSplit cases, Effort effort, int allowance) {
    return cases.proveByIndex(index -> limited(effort, () -> cases.get(index).prove(allowance)));
  }

  private <T> @Nullable T limited(Effort effort, Supplier<@Nullable T> work) {
    return context.equations().fuel().limited(effort.steps, work);
  }

  private List<StuckGoal> stuck(List<CaseSplit> attempts, Effort effort) {
    List<StuckGoal> stuck = new ArrayList<>();
    for (int rank = 0; rank < attempts.size(); rank++) {
      collectStuck(attempts.get(rank), effort, rank, 0, stuck);
    }
    return stuck;
  }

  private void collectStuck(
      CaseSplit cases, Effort effort, int rank, int inversions, List<StuckGoal> stuck) {
    for (int i = 0; i < cases.size() && stuck.size() < MOST_STUCK_GOALS; i++) {
      int index = i;
      ProofCase open = limited(effort, () -> cases.get(index));
      // Cases after the first that failed have not been searched yet.
      if (open != null && limited(effort, () -> open.prove(ALLOWANCE_WITHOUT_INDUCTION)) == null) {
        stuck.add(open.stuck(rank, inversions));
        CaseSplit inversion = inversions < MOST_INVERSIONS ? open.inversion() : null;
        if (inversion != null) {
          collectStuck(inversion, effort, rank, inversions + 1, stuck);
        }
      }
    }
  }
}
