package org.inkhorn.tactic.backward;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Disjunction;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.syntax.print.Printer;

/** Finds the one clause that fits an atom of the head. */
final class ClauseChoice {
  private record Fit(Clause clause, Reduction reduction) {}

  private final GoalFacts facts;
  private final Printer printer;

  ClauseChoice(GoalFacts facts, Printer printer) {
    this.facts = facts;
    this.printer = printer;
  }

  /** The clause, and the place in the head of the atom that it gives. */
  record Chosen(Clause clause, int target) {}

  /** For the first atom of the head that just one clause fits. */
  Chosen choose() {
    List<Atom> atoms = facts.goal.head().atoms();
    if (atoms.isEmpty()) {
      throw new IllFormed("the head has no atom, so no clause can give it; try `valid`");
    }
    List<List<Fit>> tried = new ArrayList<>();
    for (int target = 0; target < atoms.size(); target++) {
      List<Fit> fits = fits(target);
      if (fits.size() == 1) {
        return new Chosen(fits.get(0).clause(), target);
      }
      tried.add(fits);
    }
    Atom first = atoms.get(0).map(facts::opened);
    if (tried.get(0).isEmpty()) {
      throw new IllFormed("no clause fits " + printer.atom(first));
    }
    if (Disjunction.is(first.predicate())) {
      throw new IllFormed("both sides may hold; choose with `left` or `right`");
    }
    throw new IllFormed(
        "several clauses fit "
            + printer.atom(first)
            + "; choose with "
            + tried.get(0).stream()
                .map(
                    fit ->
                        "`refine "
                            + printer.clauseName(first.predicate(), fit.clause().label())
                            + "`")
                .collect(Collectors.joining(" or ")));
  }

  /**
   * Of the clauses that can give the atom: the first that leaves nothing to prove; else those whose
   * premises some clause can give; and of those, the ones that demand nothing of the goal's values.
   */
  private List<Fit> fits(int target) {
    List<Fit> fits = new ArrayList<>();
    for (Clause clause : facts.goal.head().atoms().get(target).predicate().clauses()) {
      new RuleFit(facts, BackwardRule.of(clause), printer)
          .best(List.of(target), Map.of())
          .ifPresent(reduction -> fits.add(new Fit(clause, reduction)));
    }
    Optional<Fit> closing =
        fits.stream().filter(fit -> fit.reduction().leavesNothing()).findFirst();
    if (closing.isPresent()) {
      return List.of(closing.get());
    }
    return narrowed(narrowed(fits, this::hasPossiblePremises), reduction -> !asksMore(reduction));
  }

  /** Whether the clause adds a demand to those that the head made already. */
  private boolean asksMore(Reduction reduction) {
    return !Terms.conjuncts(facts.goal.head().constraint()).stream()
        .map(reduction.unifier::resolve)
        .toList()
        .containsAll(reduction.demands());
  }

  private static List<Fit> narrowed(List<Fit> fits, java.util.function.Predicate<Reduction> test) {
    List<Fit> passing = fits.stream().filter(fit -> test.test(fit.reduction())).toList();
    return passing.isEmpty() ? fits : passing;
  }

  private boolean hasPossiblePremises(Reduction reduction) {
    return reduction.open().stream()
        .filter(need -> need >= reduction.firstPremise())
        .map(reduction::need)
        .allMatch(atom -> atom.predicate().clauses().stream().anyMatch(c -> mayGive(c, atom)));
  }

  /** Goes by the constructors alone, so the names of the variables do not matter. */
  private static boolean mayGive(Clause clause, Atom atom) {
    return mayAgree(clause.head().arguments(), atom.arguments());
  }

  private static boolean mayAgree(List<Term> patterns, List<Term> terms) {
    for (int i = 0; i < patterns.size(); i++) {
      Symbol.Constructor built = Terms.constructor(patterns.get(i));
      if (built != null
          && Terms.constructor(terms.get(i)) != null
          && !(Terms.is(terms.get(i), built)
              && mayAgree(Terms.arguments(patterns.get(i)), Terms.arguments(terms.get(i))))) {
        return false;
      }
    }
    return true;
  }
}
