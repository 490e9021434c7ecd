package org.inkhorn.tactic.backward;

import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.logic.Var;
import org.inkhorn.logic.collections.NameMap;

/** Gives out variables that are new to a branch, by the kernel's rule for names. */
final class BranchNames {
  private final NameMap<Var> known;
  private final Set<String> taken = new HashSet<>();

  BranchNames(Judgment goal, Collection<Var> alsoTaken) {
    known = NameMap.copyOf(goal.variables());
    alsoTaken.forEach(variable -> taken.add(variable.name()));
  }

  Var next(Var wanted) {
    Var fresh = wanted.fresh(known, taken);
    taken.add(fresh.name());
    return fresh;
  }
}
