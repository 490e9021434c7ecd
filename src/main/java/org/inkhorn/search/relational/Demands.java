package org.inkhorn.search.relational;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.Branch;
import org.inkhorn.search.branch.BranchAtom;
import org.inkhorn.search.testing.ClauseRunner;

/**
 * Takes the forward steps that a backward search asked for. It cannot take them itself, since they
 * bring in new variables: the result of a call, or the witness of a rule.
 */
final class Demands {

  private static final int MOST_OF_A_KIND = 4;

  private Demands() {}

  /** Meets the likeliest, and forgets all. Returns whether the branch changed. */
  static boolean meet(ChainingContext context, Branch branch, Obstacles wanted) {
    int uses = 0;
    ForwardChainer forwards = new ForwardChainer(context, branch, new Obstacles());
    for (Obstacles.WantedUse use : wanted.uses) {
      uses += uses < MOST_OF_A_KIND && forwards.apply(use) ? 1 : 0;
    }
    Map<Atom, Integer> doubts = new LinkedHashMap<>();
    wanted.calls.forEach(call -> doubts.put(call, doubt(context.runner(), branch, call)));
    List<Atom> calls = new ArrayList<>(wanted.calls);
    calls.sort(Comparator.comparing(doubts::get));
    int before = branch.goal().atomsNamed();
    for (Atom call : calls) {
      if (branch.goal().atomsNamed() < before + MOST_OF_A_KIND && !branch.isClosed()) {
        List<Term> inputs =
            context.runner().inputs(call).stream().map(branch.knowledge()::normal).toList();
        context.equations().call(branch, call.predicate(), inputs, 1);
      }
    }
    wanted.uses.clear();
    wanted.calls.clear();
    return uses > 0 || branch.goal().atomsNamed() > before;
  }

  /** A call seldom has the result that is wanted of it if the two come from different variables. */
  private static int doubt(ClauseRunner runner, Branch branch, Atom call) {
    if (Unknowns.isOpen(runner.outputs(call))) {
      return 1;
    }
    Set<Var> given = sources(runner, branch, runner.inputs(call));
    return given.equals(sources(runner, branch, runner.outputs(call))) ? 0 : 2;
  }

  /** The variables from which the terms are computed, through the calls of the branch. */
  private static Set<Var> sources(ClauseRunner runner, Branch branch, List<Term> terms) {
    Set<Var> sources = Terms.variables(terms);
    List<BranchAtom> newestFirst = new ArrayList<>(branch.nodes());
    Collections.reverse(newestFirst);
    for (BranchAtom node : newestFirst) {
      if (node.isLive() && sources.removeIf(runner.outputs(node.atom())::contains)) {
        sources.addAll(Terms.variables(runner.inputs(node.atom())));
      }
    }
    return sources;
  }
}
