package org.inkhorn.tactic.equational;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.tactic.FunctionFacts;

/**
 * Weakens a goal to what still matters: spent calls go, and so do total calls whose result nothing
 * uses. An atom stays if a hypothesis needs its marks. φ keeps the equations for the variables that
 * are still mentioned, then its conditions, and last the negated conclusion.
 */
final class Tidying {
  private final Deduction deduction;
  private final Judgment goal;
  private final SolvedEquations solved;
  private final List<Term> conditions;
  private final List<Premise> kept;

  Tidying(Deduction deduction) {
    this.deduction = deduction;
    goal = deduction.goal();
    solved = deduction.solved();
    conditions = new ArrayList<>(solved.conditions());
    Term denial = deduction.denial();
    if (denial != null) {
      conditions.add(solved.normal(denial));
    }
    Set<String> circular = deduction.spentInVain();
    kept = new ArrayList<>(goal.atoms());
    kept.removeIf(
        atom ->
            deduction.isSpent(atom.name()) && !circular.contains(atom.name()) && !isNeeded(atom));
    boolean dropped = true;
    while (dropped) {
      dropped = kept.removeAll(kept.stream().filter(this::isIdle).toList());
    }
  }

  /** The tidy goal; or the earlier proof, if its first goal is the same. */
  Proof proofSince(Proof earlier) {
    Judgment before = earlier.open().get(0).judgment();
    List<Term> formula = Terms.conjuncts(formula());
    boolean sameAtoms = kept.equals(before.atoms()) && goal.path().equals(before.path());
    if (sameAtoms
        && (goal.formula().equals(before.formula())
            || Set.copyOf(formula).equals(Set.copyOf(before.formula())))) {
      return earlier;
    }
    List<String> drop =
        goal.atoms().stream().filter(atom -> !kept.contains(atom)).map(Premise::name).toList();
    return deduction.after(new Step.Weaken(drop, List.of(), Terms.and(formula)));
  }

  private boolean isNeeded(Premise atom) {
    return atom.subscript() != Premise.NONE
        || goal.hypotheses().stream()
            .flatMap(hypothesis -> hypothesis.premises().stream())
            .anyMatch(
                wanted ->
                    Law.isAnnotated(wanted)
                        && wanted.atom().predicate().equals(atom.atom().predicate())
                        && atom.meets(wanted));
  }

  private boolean isIdle(Premise atom) {
    Predicate function = atom.atom().predicate();
    if (isNeeded(atom)
        || !deduction.functions().isFunction(function)
        || deduction.functions().total(function).isEmpty()) {
      return false;
    }
    Term result = solved.normal(FunctionFacts.result(atom.atom()));
    List<Term> uses = new ArrayList<>(conditions);
    uses.addAll(goal.head().variables());
    kept.forEach(
        other ->
            uses.addAll(
                other.equals(atom) ? FunctionFacts.inputs(atom.atom()) : other.atom().arguments()));
    return solved.isResult(result)
        && uses.stream().noneMatch(use -> Terms.variables(solved.normal(use)).contains(result));
  }

  private Term formula() {
    Set<Var> mentioned =
        Terms.variables(Atom.argumentsOf(kept.stream().map(Premise::atom).toList()));
    mentioned.addAll(goal.head().variables());
    List<Term> parts = new ArrayList<>();
    for (Var variable : mentioned) {
      if (solved.values().containsKey(variable)) {
        parts.add(Simplifier.equation(variable, solved.normal(variable)));
      }
    }
    parts.addAll(conditions);
    return Terms.and(parts);
  }
}
