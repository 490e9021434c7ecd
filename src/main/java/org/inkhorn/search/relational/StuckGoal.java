package org.inkhorn.search.relational;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.Branch;
import org.inkhorn.search.branch.BranchAtom;
import org.inkhorn.search.testing.ClauseRunner;
import org.inkhorn.search.testing.Mode;

/**
 * A case that {@link RuleInduction} could not close.
 *
 * @param claim the case with its equations solved and its hypotheses applied; proving it is enough
 * @param spent the atoms that also hold there, but say no more than those of the claim
 * @param missing atoms to which the clauses reduce the head, and for which no proof was found
 * @param induction the rank of the induction that it is a case of, from 0 for the most promising
 * @param splits how many inversions lie between that case and this one
 */
public record StuckGoal(
    Claim claim, List<Atom> spent, List<Atom> missing, int induction, int splits) {

  static StuckGoal of(
      Branch branch, List<Atom> missing, int induction, int splits, ClauseRunner runner) {
    Set<Atom> live = new LinkedHashSet<>();
    Set<Atom> spent = new LinkedHashSet<>();
    for (BranchAtom node : branch.nodes()) {
      if (!Domain.is(node.predicate())) {
        (node.isLive() ? live : spent).add(node.atom());
      }
    }
    live.removeAll(spent);
    Head head = normalHead(branch);
    Term condition = Terms.and(branch.knowledge().conditions());
    List<Atom> atoms = new ArrayList<>(live);
    for (int i = atoms.size() - 1; i >= 0; i--) {
      Atom atom = atoms.remove(i);
      if (!isIdleCall(atom, new Claim("stuck", atoms, condition, head), runner)) {
        atoms.add(i, atom);
      }
    }
    return new StuckGoal(
        new Claim("stuck", atoms, condition, head), List.copyOf(spent), missing, induction, splits);
  }

  private static Head normalHead(Branch branch) {
    Head head = branch.goal().head();
    return new Head(
        head.witnesses(),
        head.atoms().stream().map(atom -> atom.map(branch.knowledge()::normal)).toList(),
        branch.knowledge().normal(head.constraint()));
  }

  /** A total call says nothing if the rest of the claim ignores its result. */
  private static boolean isIdleCall(Atom atom, Claim rest, ClauseRunner runner) {
    Mode mode = runner.mode(atom.predicate());
    if (mode == null || !mode.total()) {
      return false;
    }
    Set<Var> used = rest.variables();
    used.addAll(Terms.variables(mode.inputs(atom)));
    return mode.outputs(atom).stream()
        .allMatch(output -> output instanceof Var result && used.add(result));
  }
}
