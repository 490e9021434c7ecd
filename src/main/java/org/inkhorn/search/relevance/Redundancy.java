package org.inkhorn.search.relevance;

import java.util.List;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.kernel.Premise;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.ClauseFit;
import org.inkhorn.search.branch.NormalForm;
import org.inkhorn.search.branch.SolvedFormula;
import org.inkhorn.search.plan.LemmaFacts;

/** Signs, found without the solver, that a lemma tells the search nothing new. */
final class Redundancy {
  private Redundancy() {}

  /** Whether it holds whatever its predicates mean. */
  static boolean isTautology(Claim lemma) {
    return lemma.head().isBottom()
        ? !lemma.atoms().isEmpty() && contradicts(lemma, List.of())
        : lemma.head().constraint().equals(Terms.TRUE)
            && lemma.atoms().containsAll(lemma.head().atoms());
  }

  /** Whether it is a special case of the others. */
  static boolean follows(Claim lemma, List<Claim> others) {
    List<Premise> atoms = lemma.atoms().stream().map(atom -> Premise.plain("", atom)).toList();
    return contradicts(
        lemma,
        LemmaFacts.consequences(others.stream().map(Hypothesis::of).toList(), atoms, List.of()));
  }

  /** How many premises fit only one clause of several. The search would unfold those at once. */
  static long evaluablePremises(Claim lemma) {
    return lemma.atoms().stream()
        .filter(atom -> !atom.arguments().stream().allMatch(Var.class::isInstance))
        .filter(atom -> atom.predicate().clauses().size() > 1)
        .filter(atom -> ClauseFit.all(atom.map(NormalForm::of)).size() <= 1)
        .count();
  }

  private static boolean contradicts(Claim lemma, List<LemmaFacts.Consequence> facts) {
    SolvedFormula formula = new SolvedFormula();
    formula.meet(lemma.variables());
    formula.assume(lemma.constraint());
    facts.forEach(fact -> formula.assume(fact.formula()));
    return formula.isContradictory();
  }
}
