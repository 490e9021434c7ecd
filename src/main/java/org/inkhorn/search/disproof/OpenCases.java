package org.inkhorn.search.disproof;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.search.bounded.BoundedModelChecker;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Plan;
import org.inkhorn.smt.Solver;
import org.jspecify.annotations.Nullable;

/**
 * Derivations of a claim's premises that between them cover every choice of the open values. Mostly
 * one is enough. Otherwise each next one is sought among the choices that are not covered yet, and
 * the proof takes them in turn, by Cases.
 */
record OpenCases(List<OpenDerivation> cases) {
  private static final int MOST_CASES = 6;

  /** Null if some choice seems to have no counterexample. The claim concludes ⊥. */
  static @Nullable OpenCases covering(Job job, Claim claim, Finding.Refuted first, int deepest) {
    List<OpenDerivation> cases = new ArrayList<>();
    List<Term> uncovered = new ArrayList<>();
    Finding.Refuted model = first;
    while (model != null && cases.size() < MOST_CASES) {
      OpenDerivation derivation = new OpenDerivation(claim, model);
      cases.add(derivation);
      uncovered.add(Terms.not(derivation.condition()));
      if (job.budget().solver(Job.QUICK).check(uncovered) == Solver.Answer.UNSAT) {
        return new OpenCases(cases);
      }
      Term narrowed = Terms.and(claim.constraint(), Terms.and(uncovered));
      model =
          BoundedModelChecker.choosingOpenValues(
              job, new Claim(claim.name(), claim.atoms(), narrowed, Head.BOTTOM), deepest);
    }
    return null;
  }

  /** The term for each variable of the claim, which may be another in each case. */
  Map<String, Term> terms() {
    Map<String, Term> terms = new LinkedHashMap<>(cases.get(cases.size() - 1).terms());
    for (int i = cases.size() - 2; i >= 0; i--) {
      Term condition = cases.get(i).condition();
      cases
          .get(i)
          .terms()
          .forEach(
              (name, term) ->
                  terms.merge(
                      name,
                      term,
                      (otherwise, then) ->
                          then.equals(otherwise)
                              ? then
                              : Terms.app(Op.ITE, condition, then, otherwise)));
    }
    return terms;
  }

  /** Proves that the premises hold at those terms. */
  Plan plan() {
    Plan plan = cases.get(cases.size() - 1).plan();
    for (int i = cases.size() - 2; i >= 0; i--) {
      plan = new Plan(new Step.Cases(cases.get(i).condition()), List.of(cases.get(i).plan(), plan));
    }
    return plan;
  }
}
