package org.inkhorn.workspace.state;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.smt.Solver;
import org.inkhorn.tactic.Provers;

/**
 * Asks Z3 whether a claim holds after one unfolding, or by one rule induction. It needs no search
 * and no clock, and makes no theorem.
 */
final class OneInduction {
  private final Solver solver;
  private final Provers provers;

  OneInduction(Solver solver, Provers provers) {
    this.solver = solver;
    this.provers = provers;
  }

  boolean proves(Claim claim) {
    if (isValid(Approximation.symbolic(1).sufficient(claim))) {
      return true;
    }
    for (int i = 0; i < claim.atoms().size(); i++) {
      if (!Domain.is(claim.atoms().get(i).predicate()) && isInductive(claim, i)) {
        return true;
      }
    }
    return false;
  }

  /** Rule induction on one premise. Other predicates of its recursive group get no hypothesis. */
  private boolean isInductive(Claim claim, int index) {
    Approximation once = Approximation.symbolic(1);
    Approximation plain = once.unfoldingNothing();
    Atom premise = claim.atoms().get(index);
    for (Clause clause : premise.predicate().clauses()) {
      List<Term> given = new ArrayList<>(List.of(clause.constraint(), once.above(clause.body())));
      clause.body().stream()
          .filter(atom -> atom.predicate().equals(premise.predicate()))
          .forEach(atom -> given.add(at(claim, index, atom, plain)));
      if (!isValid(Terms.or(Terms.not(Terms.and(given)), at(claim, index, clause.head(), once)))) {
        return false;
      }
    }
    return true;
  }

  /**
   * A formula that states the claim for the case that its premise at this index is the given atom.
   */
  private static Term at(Claim claim, int index, Atom atom, Approximation bounds) {
    Map<Var, Var> renaming = bounds.renaming(claim.variables());
    Term same =
        Terms.allEqual(claim.atoms().get(index).substitute(renaming).arguments(), atom.arguments());
    Term body = bounds.sufficientAtItsVariables(claim);
    return Terms.forall(
        renaming.values(), Terms.or(Terms.not(same), Terms.substitute(body, renaming)));
  }

  private boolean isValid(Term formula) {
    provers.checkpoint();
    return solver.check(List.of(Terms.not(formula))) == Solver.Answer.UNSAT;
  }
}
