package org.inkhorn.search.relational;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.Branch;
import org.inkhorn.search.branch.BranchAtom;

/**
 * Why an atom holds on a branch: a tree that was found from its root, and is taken from its leaves.
 */
sealed interface Derivation {

  /** The branch has the atom. */
  record Present(String atom) implements Derivation {}

  /** The atom is at that position in the head of the rule, used at these values. */
  record ByRule(HornRule rule, Map<Var, Term> values, List<Derivation> premises, int position)
      implements Derivation {

    /** Takes the steps for the premises, and gives the names of their atoms. */
    List<String> establishPremises(Branch branch, int distance) {
      return establishPremises(branch, distance, new IdentityHashMap<>());
    }

    private List<String> establishPremises(
        Branch branch, int distance, IdentityHashMap<Derivation, String> done) {
      List<String> names = new ArrayList<>();
      for (Derivation premise : premises) {
        if (!done.containsKey(premise)) {
          done.put(
              premise,
              premise instanceof ByRule use
                  ? use.establish(branch, distance, done)
                  : ((Present) premise).atom());
        }
        names.add(done.get(premise));
      }
      return names;
    }

    private String establish(
        Branch branch, int distance, IdentityHashMap<Derivation, String> done) {
      List<String> to = establishPremises(branch, distance, done);
      int first = branch.goal().atoms().size();
      branch.take(rule.step(branch.goal(), to, values), distance);
      String name = branch.goal().atoms().get(first + position).name();
      if (rule.clause != null) {
        branch.mark(name, BranchAtom.Status.SPENT);
      }
      return name;
    }
  }
}
