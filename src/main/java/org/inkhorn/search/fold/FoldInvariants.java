package org.inkhorn.search.fold;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Plan;
import org.inkhorn.smt.Solver;

/**
 * Finds the strongest inductive invariants that {@link FoldTemplate} can state, from the callees
 * up. As in Houdini, each model of a clause that breaks the invariant of its head weakens that.
 */
final class FoldInvariants {
  private static final int MOST_ROUNDS = 400;

  /** A case of a clause: what holds in it for good, and the variables that give its point. */
  record Obligation(FoldCase body, FoldCase.Sighting head, List<Term> fixed, List<Var> point) {}

  private final FoldedProgram program;
  private final Solver solver;
  private final Map<Predicate, List<Term>> invariants = new HashMap<>();
  private final Map<Predicate, List<Obligation>> obligations = new HashMap<>();

  FoldInvariants(FoldedProgram program) {
    this.program = program;
    solver = program.job.budget().solver(Job.PATIENT);
    program.groups().forEach(this::infer);
  }

  Map<Predicate, List<Term>> all() {
    return invariants;
  }

  List<Obligation> obligations(Predicate predicate) {
    return obligations.getOrDefault(predicate, List.of());
  }

  private void infer(List<Predicate> group) {
    Map<Predicate, FoldTemplate> templates = new LinkedHashMap<>();
    for (Predicate predicate : group) {
      FoldTemplate template = new FoldTemplate(program.view(predicate), program.abstraction);
      templates.put(predicate, template);
      invariants.put(predicate, template.invariant());
      obligations.put(predicate, obligations(predicate, template, group));
    }
    boolean changed = true;
    while (changed) {
      changed = false;
      for (Map.Entry<Predicate, FoldTemplate> entry : templates.entrySet()) {
        for (Obligation each : obligations(entry.getKey())) {
          changed |= weaken(entry.getKey(), entry.getValue(), each, group);
        }
      }
    }
  }

  private List<Obligation> obligations(
      Predicate predicate, FoldTemplate template, List<Predicate> group) {
    FoldView view = program.view(predicate);
    List<Obligation> found = new ArrayList<>();
    program.byClauses(
        Judgment.of(view.claim("cases", view.measures.keySet(), Terms.FALSE)),
        (goal, body) -> {
          FoldCase.Sighting head = body.see(goal.atom("a1"), view, view.threshold);
          List<Term> fixed = new ArrayList<>(body.laws().keySet());
          fixed.addAll(body.formula());
          fixed.addAll(assumed(body, callee -> !group.contains(callee)));
          List<Var> point = new ArrayList<>();
          for (Term coordinate : template.coordinates()) {
            Var variable = new Var("point#" + point.size(), coordinate.sort());
            point.add(variable);
            fixed.add(Terms.eq(variable, head.of(coordinate)));
          }
          found.add(new Obligation(body, head, List.of(Terms.and(fixed)), point));
          return Plan.VALID;
        });
    return found;
  }

  /** What the invariants so far say of those premises whose predicates are chosen. */
  List<Term> assumed(FoldCase body, java.util.function.Predicate<Predicate> chosen) {
    Set<Term> facts = new LinkedHashSet<>();
    for (FoldCase.Sighting premise : body.premises()) {
      Predicate predicate = premise.atom().atom().predicate();
      if (chosen.test(predicate)) {
        invariants.getOrDefault(predicate, List.of()).forEach(part -> facts.add(premise.of(part)));
      }
    }
    return List.copyOf(facts);
  }

  /** Until the case keeps the invariant. If the solver cannot tell, the invariant becomes true. */
  private boolean weaken(
      Predicate predicate, FoldTemplate template, Obligation each, List<Predicate> group) {
    for (int round = 0; ; round++) {
      program.job.budget().check();
      List<Term> invariant = invariants.getOrDefault(predicate, List.of());
      if (invariant.isEmpty()) {
        return round > 0;
      }
      List<Term> query = new ArrayList<>(each.fixed());
      query.add(
          Terms.and(
              Terms.and(assumed(each.body(), group::contains)),
              Terms.not(each.head().of(Terms.and(invariant)))));
      Solver.Answer answer = solver.check(query);
      if (answer == Solver.Answer.UNSAT) {
        return round > 0;
      }
      List<Term> point =
          answer == Solver.Answer.SAT && round < MOST_ROUNDS
              ? Evaluator.evaluate(List.<Term>copyOf(each.point()), solver.values(each.point()))
              : null;
      invariants.put(
          predicate, point != null && template.add(point) ? template.invariant() : List.of());
    }
  }
}
