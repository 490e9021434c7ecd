package org.inkhorn.tactic.backward;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.collections.Chunked;
import org.inkhorn.search.branch.SolvedFormula;
import org.inkhorn.smt.Solver;
import org.inkhorn.tactic.FunctionFacts;
import org.inkhorn.tactic.TacticContext;

/** What a goal knows: its atoms, and its formula φ with the equations solved. */
final class GoalFacts {
  final Judgment goal;
  final FunctionFacts functions;
  private final Solver solver;
  private final SolvedFormula solved = new SolvedFormula();
  private final Map<Term, Boolean> refuted = new HashMap<>();

  GoalFacts(Judgment goal, TacticContext context) {
    this.goal = goal;
    this.functions = new FunctionFacts(context.lemmas());
    this.solver = context.provers().solver();
    goal.atoms().forEach(atom -> solved.meet(Terms.variables(atom.atom().arguments())));
    solved.meet(Terms.variables(goal.formula()));
    goal.formula().forEach(solved::assume);
  }

  /** The constructor and fields that φ gives the term; otherwise the term itself. */
  Term opened(Term term) {
    if (Terms.constructor(term) != null) {
      return ((App) term).map(this::opened);
    }
    Term normal = solved.normal(term);
    return Terms.constructor(normal) == null ? term : normal;
  }

  boolean implies(Term formula) {
    return excludes(Terms.not(formula));
  }

  /** Whether φ contradicts the formula, whatever values its other variables have. */
  boolean excludes(Term formula) {
    return solved.reduce(solved.normal(formula)).equals(Terms.FALSE)
        || refuted.computeIfAbsent(
            formula,
            asked ->
                solver.check(Chunked.concat(goal.formula(), List.of(asked)))
                    == Solver.Answer.UNSAT);
  }

  boolean isContradictory() {
    return excludes(Terms.TRUE);
  }

  boolean isSameCall(Atom one, Atom other) {
    return implies(Terms.allEqual(FunctionFacts.inputs(one), FunctionFacts.inputs(other)));
  }

  /** The goal's atoms of this predicate, newest first. */
  List<Premise> about(Predicate predicate) {
    List<Premise> atoms = new ArrayList<>(goal.atoms());
    atoms.removeIf(atom -> !atom.atom().predicate().equals(predicate));
    Collections.reverse(atoms);
    return atoms;
  }
}
