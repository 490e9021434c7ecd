package org.inkhorn.search.paper;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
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
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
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
 * for ever. Steps only add to what is known, so none is taken back.
 */
public final class BreadthFirst {
  /**
   * A lemma such as {@code P(x) ==> P(x - 1)} never stops giving atoms, so saturation stops after
   * some rounds.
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
    Set<String> derived = new HashSet<>(unfolded);
    for (int round = 0; round < ROUNDS; round++) {
      int atomsBefore = goal.atoms().size();
      PremiseMatcher matcher = matcher(goal);
      for (Step step : candidates(goal, matcher)) {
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
    // Atoms that Apply or Fold gave are consequences: unfolding them tells nothing new.
    goal.atoms().stream().skip(start.atoms().size()).forEach(atom -> derived.add(atom.name()));
    Premise next =
        goal.atoms().stream()
            .filter(atom -> !derived.contains(atom.name()))
            .findFirst()
            .orElse(null);
    if (next == null) {
      return null;
    }
    derived.add(next.name());
    if (next.subscript() == Premise.NONE) {
      steps.add(new Step.Induct(next.name()));
      goal = job.library().rehearse(goal, new Step.Induct(next.name())).get(0);
    }
    Step unfold = new Step.Unfold(next.name());
    List<Plan> cases = new ArrayList<>();
    for (Judgment each : job.library().rehearse(goal, unfold)) {
      Plan plan = prove(each, derived, tried);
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

  private List<Step> candidates(Judgment goal, PremiseMatcher matcher) {
    List<Step> steps = new ArrayList<>();
    List<Hypothesis> usable = new ArrayList<>(goal.hypotheses());
    job.task().lemmas().forEach(lemma -> usable.add(Hypothesis.of(lemma)));
    for (Hypothesis hypothesis : usable) {
      matcher
          .matches(hypothesis, Map.of())
          .forEach(atoms -> steps.add(new Step.Apply(hypothesis.name(), names(atoms), Map.of())));
    }
    for (Atom wanted : goal.head().atoms()) {
      for (Clause clause : wanted.predicate().clauses()) {
        for (Map<Var, Term> given : List.of(towards(clause, wanted, goal), Map.<Var, Term>of())) {
          Map<String, Term> with = new LinkedHashMap<>();
          given.forEach((variable, value) -> with.put(variable.name(), value));
          matcher
              .matches(Hypothesis.of(clause), given)
              .forEach(
                  atoms ->
                      steps.add(
                          new Step.Fold(wanted.predicate(), clause.label(), names(atoms), with)));
        }
      }
    }
    return steps;
  }

  /** The values that make the clause conclude the wanted atom, as far as that has no witnesses. */
  private static Map<Var, Term> towards(Clause clause, Atom wanted, Judgment goal) {
    Map<Var, Term> given =
        new LinkedHashMap<>(
            new Matcher(Map.of())
                .match(clause.head().arguments(), wanted.arguments())
                .guess(Terms.TRUE, goal.formula())
                .bindings());
    given
        .values()
        .removeIf(value -> !Collections.disjoint(Terms.variables(value), goal.head().witnesses()));
    return given;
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
