package org.inkhorn.search.induction;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.Oracle;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.testing.ClauseRunner;
import org.inkhorn.smt.Solver;

/** States a conjecture for the user, who has no use for much that the prover noted in it. */
final class LeadClaims {
  private LeadClaims() {}

  /**
   * Without the conditions that follow from the others and from the proved bounds of results, such
   * as {@code n > 0} beside {@code n > 1}, or that a length is not negative.
   */
  static Conjecture withoutEvidentConditions(Conjecture conjecture, ProverContext context) {
    List<Term> bounds =
        conjecture.atoms().stream().flatMap(atom -> bound(atom, context).stream()).toList();
    List<Term> kept = new ArrayList<>(conjecture.conditions());
    for (int i = kept.size() - 1; i >= 0 && kept.size() > 1; i--) {
      context.job.budget().check();
      List<Term> query = new ArrayList<>(kept);
      query.set(i, Terms.not(kept.get(i)));
      query.addAll(bounds);
      if (query.stream().allMatch(Oracle::isLinear)
          && context.job.budget().solver(Job.QUICK).check(query) == Solver.Answer.UNSAT) {
        kept.remove(i);
      }
    }
    return new Conjecture(conjecture.atoms(), kept);
  }

  private static Optional<Term> bound(Atom call, ProverContext context) {
    return Optional.ofNullable(context.boundOf(call.predicate()))
        .flatMap(context.job.library()::lemma)
        .map(
            lemma ->
                Terms.not(
                    Terms.substitute(
                        lemma.constraint(),
                        Matcher.forced(lemma.atoms().get(0).arguments(), call.arguments()))));
  }

  /** The last condition is read, negated, as the conclusion. That should speak of some result. */
  static Claim claim(Conjecture conjecture, ClauseRunner runner) {
    Claim claim = conjecture.claim("lead", runner);
    Set<Var> results = new HashSet<>();
    claim.atoms().forEach(atom -> results.addAll(Terms.variables(runner.outputs(atom))));
    Stream<Term> ordered =
        Terms.conjuncts(claim.constraint()).stream()
            .sorted(
                Comparator.comparing(
                    condition ->
                        !Terms.is(condition, Op.EQ)
                            && !Collections.disjoint(Terms.variables(condition), results)));
    return new Claim(claim.name(), claim.atoms(), Terms.and(ordered.toList()), claim.head());
  }
}
