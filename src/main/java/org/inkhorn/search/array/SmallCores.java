package org.inkhorn.search.array;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.inkhorn.logic.Term;
import org.inkhorn.search.plan.Job;
import org.inkhorn.smt.Z3Cores;

/** Unsatisfiable cores, from which each member has been left out in turn, the last first. */
final class SmallCores {
  private static final int LARGEST_SHRUNK = 16;

  private final Job job;
  private final Z3Cores cores = new Z3Cores();

  SmallCores(Job job) {
    this.job = job;
    job.budget().own(cores::interrupt, cores::close);
  }

  /** Few of the optional formulas that contradict the fixed ones; all, if they do not. */
  List<Term> of(List<Term> fixed, List<Term> optional) {
    return optional.isEmpty() ? optional : find(fixed, optional).orElse(optional);
  }

  Optional<List<Term>> find(List<Term> fixed, List<Term> optional) {
    job.budget().check();
    return cores.core(fixed, optional).map(core -> shrunk(fixed, core));
  }

  private List<Term> shrunk(List<Term> fixed, List<Term> core) {
    List<Term> smallest = core;
    for (int i = core.size() - 1; i >= 0 && core.size() <= LARGEST_SHRUNK; i--) {
      job.budget().check();
      List<Term> without = new ArrayList<>(smallest);
      if (without.remove(core.get(i))) {
        smallest = cores.core(fixed, without).orElse(smallest);
      }
    }
    return smallest;
  }
}
