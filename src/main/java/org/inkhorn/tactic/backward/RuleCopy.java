package org.inkhorn.tactic.backward;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/** A rule with its variables renamed apart from those of a goal and of the goal's head. */
final class RuleCopy {
  final BackwardRule rule;

  /** From the rule's free variables to the unknowns that stand for them. */
  final Map<Var, Var> unknowns = new LinkedHashMap<>();

  /**
   * What the rule's own {@code exists} gives. Nothing can choose these, nor speak of them before.
   */
  final Set<Var> results = new HashSet<>();

  final List<Atom> premises;
  final Term condition;
  final List<Atom> conclusions;
  final Term concludedFormula;

  RuleCopy(BackwardRule rule, Judgment goal) {
    this.rule = rule;
    Hypothesis statement = rule.statement();
    BranchNames names = new BranchNames(goal, goal.head().witnesses());
    statement.claim().variables().forEach(variable -> unknowns.put(variable, names.next(variable)));
    Map<Var, Var> renaming = new HashMap<>(unknowns);
    for (Var witness : statement.head().witnesses()) {
      Var result = names.next(witness);
      renaming.put(witness, result);
      results.add(result);
    }
    premises = statement.atoms().stream().map(atom -> atom.substitute(renaming)).toList();
    condition = Terms.substitute(statement.constraint(), renaming);
    conclusions = statement.head().atoms().stream().map(atom -> atom.substitute(renaming)).toList();
    concludedFormula = Terms.substitute(statement.head().constraint(), renaming);
  }

  boolean mentionsResult(List<Term> terms) {
    return !Collections.disjoint(Terms.variables(terms), results);
  }
}
