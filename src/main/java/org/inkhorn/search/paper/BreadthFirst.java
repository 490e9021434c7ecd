package org.inkhorn.search.paper;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Refusal;
import org.inkhorn.kernel.Rules;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Plan;
import org.inkhorn.smt.Solver;
import org.inkhorn.smt.Z3Solver;
import org.jspecify.annotations.Nullable;

/**
 * The proof search of Unno and Torii; see "Automating Induction for Solving Horn Clauses" by Unno,
 * Torii and Sakamoto (CAV 2017). It saturates the goal with Apply and Fold, and tries Valid after
 * each change. If that does not close the goal, it opens an induction on the oldest atom that is
 * not yet unfolded, unfolds it, and goes on in each case.
 *
 * <p>Taking the oldest atom makes the search fair: no atom of the goal, or of an unfolding, waits
 * for ever.
 *
 * <p>Induct copies every atom into the premises of its hypothesis. An atom that Apply or Fold gave
 * would then have to be derived again for the smaller case, where nothing asks for it. So a
 * saturation that gave atoms and did not close the goal is taken back, and done anew in each case.
 */
public final class BreadthFirst {
  /**
   * A lemma such as {@code P(x) ==> P(x - 1)} never stops giving atoms, so saturation stops after
   * some rounds. A few more follow, of the Folds that lead to the head.
   */
  private static final int ROUNDS = 3;

  private final Job job;
  private final Solver solver;
  private final Rules rules;

  private BreadthFirst(Job job) {
    this.job = job;
    solver = job.budget().solver(new Z3Solver.Effort(1_000_000, 2_000_000, Duration.ofSeconds(2)));
    rules = new Rules(solver);
  }

  public static @Nullable Finding run(Job job) {
    Plan plan = new BreadthFirst(job).prove(job.task().goal(), Set.of(), Set.of());
    return plan == null ? null : job.provedAfterTrimming(plan, "breadth-first induction");
  }

  private @Nullable Plan prove(Judgment start, Set<String> unfolded, Set<Step> triedBefore) {
    Set<Step> tried = new HashSet<>(triedBefore);
    List<Step> steps = new ArrayList<>();
    Judgment goal = start;
    if (take(goal, Step.Valid.PLAIN) != null) {
      return Plan.VALID;
    }
    for (int round = 0; round < ROUNDS + DirectedFolds.DEEPEST; round++) {
      int atomsBefore = goal.atoms().size();
      PremiseMatcher matcher = matcher(goal);
      for (Step step : candidates(goal, matcher, round < ROUNDS)) {
        List<Judgment> left = tried.contains(step) ? null : take(goal, step);
        if (left == null) {
          continue;
        }
        tried.add(step);
        if (!isNews(goal, left.get(0), matcher)) {
          continue;
        }
        goal = left.get(0);
        steps.add(step);
        if (take(goal, Step.Valid.PLAIN) != null) {
          return Plan.chain(steps, Plan.VALID);
        }
      }
      if (goal.atoms().size() == atomsBefore) {
        break;
      }
    }
    return goal.atoms().size() == start.atoms().size()
        ? induct(goal, steps, unfolded, tried)
        : induct(start, List.of(), unfolded, triedBefore);
  }

  /** The steps {@code before} led to the saturated goal. */
  private @Nullable Plan induct(
      Judgment saturated, List<Step> before, Set<String> unfoldedBefore, Set<Step> tried) {
    Judgment goal = saturated;
    List<Step> steps = new ArrayList<>(before);
    Set<String> unfolded = new HashSet<>(unfoldedBefore);
    Premise next =
        goal.atoms().stream()
            .filter(atom -> !unfolded.contains(atom.name()))
            .findFirst()
            .orElse(null);
    if (next == null) {
      return null;
    }
    unfolded.add(next.name());
    if (next.subscript() == Premise.NONE) {
      steps.add(new Step.Induct(next.name()));
      goal = job.library().rehearse(goal, new Step.Induct(next.name())).get(0);
    }
    Step unfold = new Step.Unfold(next.name());
    List<Plan> cases = new ArrayList<>();
    for (Judgment each : job.library().rehearse(goal, unfold)) {
      Plan plan = prove(each, unfolded, tried);
      if (plan == null) {
        return null;
      }
      cases.add(plan);
    }
    return Plan.chain(steps, new Plan(unfold, cases));
  }

  private PremiseMatcher matcher(Judgment goal) {
    boolean satisfiable = solver.check(goal.formula()) == Solver.Answer.SAT;
    return new PremiseMatcher(
        goal,
        solver,
        job.budget(),
        satisfiable ? solver.values(goal.variables().values()) : Map.of());
  }

  /** Unless {@code forwards}, only the Folds that lead to the head. */
  private Set<Step> candidates(Judgment goal, PremiseMatcher matcher, boolean forwards) {
    Set<Step> steps = new LinkedHashSet<>();
    List<DirectedFolds.Instance> folds = new ArrayList<>(DirectedFolds.of(goal, matcher));
    if (forwards) {
      List<Hypothesis> usable = new ArrayList<>(goal.hypotheses());
      job.task().lemmas().forEach(lemma -> usable.add(Hypothesis.of(lemma)));
      for (Hypothesis hypothesis : usable) {
        matcher
            .matches(hypothesis, Map.of())
            .forEach(atoms -> steps.add(new Step.Apply(hypothesis.name(), names(atoms), Map.of())));
      }
      goal.head().atoms().stream()
          .flatMap(wanted -> wanted.predicate().clauses().stream())
          .forEach(clause -> folds.add(new DirectedFolds.Instance(clause, Map.of())));
    }
    for (DirectedFolds.Instance fold : folds) {
      Clause clause = fold.clause();
      Map<String, Term> with = new LinkedHashMap<>();
      fold.given().forEach((variable, value) -> with.put(variable.name(), value));
      for (List<Premise> atoms : matcher.matches(Hypothesis.of(clause), fold.given())) {
        steps.add(new Step.Fold(clause.head().predicate(), clause.label(), names(atoms), with));
      }
    }
    return steps;
  }

  private static List<String> names(List<Premise> atoms) {
    return atoms.stream().map(Premise::name).toList();
  }

  private static boolean isNews(Judgment before, Judgment after, PremiseMatcher matcher) {
    Set<Atom> old = before.atoms().stream().map(Premise::atom).collect(Collectors.toSet());
    return after.atoms().stream().anyMatch(atom -> !old.contains(atom.atom()))
        || !matcher.implies(
            Terms.and(after.formula().subList(before.formula().size(), after.formula().size())));
  }

  private @Nullable List<Judgment> take(Judgment goal, Step step) {
    job.budget().check();
    try {
      return rules.apply(goal, step, job.library()::lemma);
    } catch (Refusal refused) {
      return null;
    }
  }
}
