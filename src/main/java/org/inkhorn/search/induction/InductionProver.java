package org.inkhorn.search.induction;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.Branch;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Lead;
import org.inkhorn.search.plan.Library;
import org.inkhorn.search.plan.Plan;
import org.inkhorn.search.testing.ClauseRunner;
import org.jspecify.annotations.Nullable;

/**
 * Proves conjectures by induction, in the tradition of Boyer and Moore. It chooses an induction,
 * simplifies each case with {@link CaseAnalysis}, and where a case is stuck has the {@link
 * Generaliser} propose a lemma, which it proves in the same way.
 *
 * <p>A lemma is used only after its own proof is complete, and a conjecture that is under proof is
 * not started again, so no proof is circular. Each try is limited by {@link Fuel}. A conjecture
 * that failed is tried again only with more depth, more lemmas or more effort.
 */
public final class InductionProver {
  private static final int STEPS_A_TRY = 1200;
  private static final int MOST_ATOMS = 14;

  /** How far a conjecture was tried, and with how many lemmas at hand. */
  private record Failure(int depth, int lemmas) {}

  private final ProverContext context;
  private final Fuel fuel;
  private final CaseAnalysis cases;
  private final Generaliser generaliser;
  private final Set<Conjecture> proved = new HashSet<>();
  private final Deque<Conjecture> active = new ArrayDeque<>();
  private final Map<Conjecture, Failure> failures = new HashMap<>();
  private final StuckCases stuckCases;
  private final List<String> lemmaNames = new ArrayList<>();
  private final Set<Predicate> defined = new HashSet<>();

  /** Whether the work is for the task's goal, so that what gets stuck is worth reporting. */
  private boolean onGoal;

  /** A case has a counterexample, so the conjecture under proof is false. */
  private static final class Disproved extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Disproved() {
      super(null, null, false, false);
    }
  }

  public InductionProver(Job job) {
    context = new ProverContext(job);
    fuel = context.fuel;
    cases = context.cases;
    stuckCases = new StuckCases(context);
    generaliser = new Generaliser(context.runner);
  }

  public ClauseRunner runner() {
    return context.runner;
  }

  /** Whether a lemma gives a closed form for the predicate, so that it need not be unfolded. */
  public boolean isDefined(Predicate predicate) {
    return defined.contains(predicate);
  }

  /** The conjectures that it has proved, in order. The job's library has them. */
  public List<Claim> proved() {
    return lemmaNames.stream().flatMap(name -> context.job.library().lemma(name).stream()).toList();
  }

  public int lemmaCount() {
    return context.lemmaCount();
  }

  /** Allows each later try more steps, and forgets what failed with fewer. */
  public void tryHarder() {
    context.raiseEffort();
    failures.clear();
  }

  /**
   * Tries the task's goal, with lemmas nested at most {@code depth} deep beneath its own induction.
   */
  public @Nullable Plan proveGoal(int depth) {
    Branch root = context.start(context.job.task().goal());
    onGoal = true;
    try {
      return fuel.limited(
          20 * steps(),
          () ->
              HeadReduction.reduce(
                  context,
                  root,
                  branch ->
                      cases.settle(branch, stuck -> closeWithLemmas(stuck, depth + 1, 1, true))));
    } catch (Disproved falseGoal) {
      return null;
    } finally {
      onGoal = false;
    }
  }

  /** Whether the conjecture follows from the lemmas so far, without induction. */
  public boolean isEvident(Conjecture conjecture) {
    Claim claim = conjecture.claim("conjecture", runner());
    return fuel.limited(STEPS_A_TRY / 4, () -> cases.close(context.start(Judgment.of(claim)), 0, 2))
        != null;
  }

  /**
   * Proves the conjecture and learns it as a lemma. A {@code defining} one says all that its atom
   * means.
   */
  public boolean prove(Conjecture conjecture, int depth, boolean defining) {
    Conjecture key = conjecture.key();
    if (proved.contains(key) || active.contains(key) || !generaliser.isPlausible(conjecture)) {
      return proved.contains(key);
    }
    Claim claim = conjecture.claim("conjecture", runner());
    if (context.recall(claim, defining)) {
      if (defining) {
        defined.addAll(claim.predicates());
      }
      proved.add(key);
      return true;
    }
    active.push(key);
    try {
      // Without lemmas first: that is cheap, and finds the right induction if any is enough.
      for (int level : depth == 0 ? List.of(0) : List.of(0, depth)) {
        Failure failure = failures.get(key);
        if (failure != null && failure.depth() >= level && failure.lemmas() == lemmaCount()) {
          continue;
        }
        Plan plan = induct(claim, level);
        if (plan != null) {
          learn(claim, plan, defining);
          proved.add(key);
          return true;
        }
        failures.put(key, new Failure(level, lemmaCount()));
      }
    } catch (Disproved wrong) {
      generaliser.reject(conjecture);
    } finally {
      active.pop();
    }
    return false;
  }

  private void learn(Claim unnamed, Plan plan, boolean defining) {
    List<Predicate> outermostFirst = new ArrayList<>(unnamed.predicates());
    Collections.reverse(outermostFirst);
    Library library = context.job.library();
    String suffix = defining ? "meaning" : outermostFirst.size() == 1 ? "law" : "";
    Claim lemma = unnamed.named(library.name(outermostFirst, suffix));
    library.add(lemma, plan);
    context.learn(lemma, defining);
    if (defining) {
      defined.addAll(lemma.predicates());
    }
    lemmaNames.add(lemma.name());
    int count = lemmaNames.size();
    context.job.report("induction, " + count + (count == 1 ? " lemma" : " lemmas") + " proved");
  }

  private @Nullable Plan induct(Claim claim, int depth) {
    Branch start = context.start(Judgment.of(claim));
    List<InductionChoices.Choice> choices =
        start.isClosed() ? List.of() : InductionChoices.of(context, start);
    if (choices.isEmpty()) {
      return fuel.limited(steps(), () -> cases.close(start, 3, 1));
    }
    for (InductionChoices.Choice choice : choices) {
      Branch branch = start.copy();
      Var variable = choice.variable();
      if (variable != null) {
        branch.take(new Step.AddDomain(variable), 0);
      }
      String atom = Objects.requireNonNullElse(choice.atom(), branch.newest().name());
      branch.take(new Step.Induct(atom), 0);
      MeasuredCase measuring = MeasuredCase.of(context, branch, atom);
      Plan plan =
          fuel.limited(
              steps() * (1 + depth),
              () ->
                  cases.each(
                      branch, new Step.Unfold(atom), each -> closeCase(each, measuring, depth)));
      if (plan != null) {
        return branch.then(plan);
      }
    }
    return null;
  }

  private @Nullable Plan closeCase(Branch branch, @Nullable MeasuredCase measuring, int depth) {
    Plan plan = measuring == null ? null : fuel.limited(steps() / 3, () -> measuring.close(branch));
    return plan != null
        ? plan
        : cases.settle(branch, stuck -> closeWithLemmas(stuck, depth, 1, false));
  }

  /** {@code top} says that this is the task's goal itself, which is tried however large it is. */
  private @Nullable Plan closeWithLemmas(Branch stuck, int depth, int splits, boolean top) {
    Plan plan = fuel.limited(steps() / 3, () -> cases.closeStuck(stuck, 2, 2));
    if (plan == null && onGoal && active.size() <= 1) {
      plan = fuel.limited(steps() / 3, () -> LemmaSaturation.close(context, stuck));
    }
    if (plan != null) {
      return plan;
    }
    Conjecture whole = Conjecture.of(stuck);
    if (!generaliser.passesQuickTests(whole)) {
      throw new Disproved();
    }
    // The parts of a case that was split say the same at greater length.
    if (onGoal && active.size() == 1 && splits > 0) {
      stuckCases.add(whole);
    }
    plan = depth == 0 ? null : byLemmas(whole, stuck, depth, splits, top);
    if (plan != null) {
      stuckCases.closed(whole);
    }
    return plan;
  }

  /** {@code whole} is what the stuck branch says. */
  private @Nullable Plan byLemmas(
      Conjecture whole, Branch stuck, int depth, int splits, boolean top) {
    Plan plan =
        cases.afterSpeculating(
            stuck, Rewriter.Reach.MEASURING, measured -> byLemma(whole, measured, depth, false, 1));
    plan = plan != null ? plan : byLemma(whole, stuck, depth, top, Integer.MAX_VALUE);
    if (plan == null && splits > 0) {
      plan =
          cases.afterSplitting(stuck, 1, child -> closeWithLemmas(child, depth, splits - 1, false));
    }
    return plan != null
        ? plan
        : cases.afterSpeculating(
            stuck, Rewriter.Reach.ALL, rewritten -> byLemma(whole, rewritten, depth, false, 2));
  }

  private @Nullable Plan byLemma(
      Conjecture origin, Branch stuck, int depth, boolean top, int tries) {
    int lemmasBefore = lemmaCount();
    Set<Conjecture> tried = new HashSet<>();
    for (Supplier<Conjecture> candidate :
        generaliser.candidates(stuck).stream().limit(tries).toList()) {
      Conjecture conjecture = candidate.get();
      if ((top || conjecture.atoms().size() <= MOST_ATOMS) && tried.add(conjecture.key())) {
        if (onGoal && active.size() == 1) {
          stuckCases.propose(origin, Conjecture.of(stuck), conjecture);
        }
        prove(conjecture, depth - 1, false);
      }
      // Even a failed try may have proved something useful on the way.
      Plan plan =
          lemmaCount() > lemmasBefore
              ? fuel.limited(steps() / 3, () -> cases.close(stuck.copy(), 1, 1))
              : null;
      if (plan != null) {
        return plan;
      }
      lemmasBefore = lemmaCount();
    }
    return null;
  }

  /** What to tell the user after a failure: the lemmas proved, and where the goal was stuck. */
  public Finding.Unknown report() {
    Library library = context.job.library();
    return new Finding.Unknown(
        "induction is stuck", library.neededBy(lemmaNames, (claim, plan) -> plan), leads());
  }

  /** The lemmas are tested when they first come up here, and the verdicts are remembered. */
  public List<Lead> leads() {
    return stuckCases.leads(
        lemma -> !proved.contains(lemma.key()) && !generaliser.hasFailed(lemma));
  }

  private long steps() {
    return (long) context.effort() * STEPS_A_TRY;
  }
}
