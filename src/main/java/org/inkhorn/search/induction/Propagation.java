package org.inkhorn.search.induction;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.search.branch.Branch;
import org.inkhorn.search.branch.BranchAtom;
import org.inkhorn.search.branch.ClauseFit;
import org.inkhorn.search.branch.Oracle;

/**
 * Draws the conclusions that need no choice, until there are none left. It merges calls with equal
 * arguments, as congruence closure does, unfolds atoms that only one clause fits, and applies the
 * hypotheses and lemmas that simplify. No step splits the goal, so none has to be taken back.
 */
final class Propagation {
  static final int MOST_ATOMS = 90;

  private static final int FARTHEST_UNFOLDING = 5;

  private final ProverContext context;
  private final Branch branch;

  private Propagation(ProverContext context, Branch branch) {
    this.context = context;
    this.branch = branch;
  }

  /** Returns whether the branch is closed. */
  static boolean run(ProverContext context, Branch branch) {
    Propagation propagation = new Propagation(context, branch);
    boolean changed = true;
    while (changed && !branch.isClosed()) {
      changed =
          propagation.mergeCalls()
              || propagation.reasonAboutProducts()
              || propagation.evaluate()
              || propagation.openRecord()
              || propagation.askSolver()
              || Rewriter.round(branch, context, Rewriter.Reach.SAFE, MOST_ATOMS);
    }
    return branch.isClosed();
  }

  /** The same, with no atom unfolded. */
  static boolean withoutUnfolding(ProverContext context, Branch branch) {
    Propagation propagation = new Propagation(context, branch);
    boolean changed = true;
    while (changed && !branch.isClosed()) {
      changed =
          propagation.askSolver()
              || Rewriter.round(branch, context, Rewriter.Reach.SAFE, MOST_ATOMS)
              || propagation.mergeCalls();
    }
    return branch.isClosed();
  }

  /**
   * Each unfolding may raise the degree of a product, soon beyond what the solver is asked. So here
   * hypotheses and the solver come before evaluation.
   */
  private boolean reasonAboutProducts() {
    return Oracle.hasProducts(branch.knowledge().conditions())
        && (Rewriter.round(branch, context, Rewriter.Reach.SAFE, MOST_ATOMS) || askSolver());
  }

  private boolean askSolver() {
    if (context.oracle.excludes(branch, Terms.TRUE)) {
      branch.close();
    }
    return branch.isClosed();
  }

  /** Two calls with the same arguments have the same result, and one of them is enough. */
  private boolean mergeCalls() {
    Map<List<Object>, BranchAtom> calls = new HashMap<>();
    for (BranchAtom node : List.copyOf(branch.nodes())) {
      BranchAtom twin =
          calls.putIfAbsent(List.of(node.predicate(), context.inputs(node.atom())), node);
      if (twin == null) {
        continue;
      }
      if (twin.atom().equals(node.atom())) {
        if (twin.premise().meets(node.premise())) {
          keepOnly(twin, node);
          return true;
        }
        if (node.premise().meets(twin.premise())) {
          keepOnly(node, twin);
          return true;
        }
      } else if (branch.firstTry(List.of(twin.name(), node.name()))) {
        Optional<String> lemma = context.functions.uniqueness(node.predicate());
        if (lemma.isPresent()) {
          context.fuel.tick();
          branch.take(new Step.Apply(lemma.get(), List.of(twin.name(), node.name()), Map.of()), 0);
          return true;
        }
      }
    }
    return false;
  }

  private void keepOnly(BranchAtom kept, BranchAtom dropped) {
    branch.forget(dropped);
    // Unfolding the atom with more marks again gives children with more marks.
    if (dropped.premise().meets(kept.premise())) {
      branch.mark(kept.name(), dropped.status());
    }
  }

  /**
   * Unfolds an atom for which only one clause is left, unless that would take an argument apart.
   */
  private boolean evaluate() {
    for (BranchAtom node : branch.nodes()) {
      if (!node.isLive() || node.predicate().clauses().isEmpty()) {
        continue;
      }
      List<ClauseFit> fits = context.feasible(branch, node);
      boolean affordable =
          node.distance() < FARTHEST_UNFOLDING && branch.nodes().size() < 2 * MOST_ATOMS;
      if (fits.isEmpty()
          || (fits.size() == 1
              && affordable
              && (!context.job.isRecursive(node.predicate())
                  || SplitChoices.blockers(context, node, fits).isEmpty()))) {
        context.fuel.tick();
        branch.unfoldOnly(node, fits.isEmpty() ? 0 : fits.get(0).clause());
        if (fits.isEmpty()) {
          branch.close();
        }
        return true;
      }
    }
    return false;
  }

  /** Names the fields of a record, so that selectors disappear. */
  private boolean openRecord() {
    Term record = SplitChoices.inspected(branch, true);
    if (record == null || !branch.firstTry(record)) {
      return false;
    }
    branch.unfoldOnly(branch.add(new Step.AddDomain(record)), 0);
    return true;
  }
}
