package org.inkhorn.search.relational;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.inkhorn.kernel.Step;
import org.inkhorn.search.branch.Branch;
import org.inkhorn.search.plan.Plan;
import org.jspecify.annotations.Nullable;

/** A branching step and its cases, each of which is worked on only when it is first asked for. */
final class CaseSplit {

  /** Beyond this, it is not worth knowing how many cases are open. */
  private static final int MANY = 3;

  private final ChainingContext context;
  private final Effort effort;
  private final List<Supplier<Branch>> branches;
  private final Function<List<Plan>, Plan> assemble;
  private final Map<Integer, ProofCase> cases = new HashMap<>();

  /** How many lemmas there were when each case was begun. */
  private final int[] lemmas;

  private CaseSplit(
      ChainingContext context,
      Effort effort,
      List<Supplier<Branch>> branches,
      Function<List<Plan>, Plan> assemble) {
    this.context = context;
    this.effort = effort;
    this.branches = branches;
    this.assemble = assemble;
    lemmas = new int[branches.size()];
  }

  /** {@code choose} may take steps on a copy of the branch before it gives the one that splits. */
  static CaseSplit of(
      ChainingContext context, Effort effort, Branch branch, Function<Branch, Step> choose) {
    Branch copy = branch.copy();
    Step step = choose.apply(copy);
    return new CaseSplit(
        context, effort, copy.split(step), plans -> copy.then(new Plan(step, plans)));
  }

  /** The branch as its own only case. */
  static CaseSplit none(ChainingContext context, Effort effort, Branch branch) {
    return new CaseSplit(context, effort, List.of(branch::copy), plans -> plans.get(0));
  }

  int size() {
    return branches.size();
  }

  /** An open case is begun again if lemmas have been learnt since. */
  ProofCase get(int index) {
    ProofCase known = cases.get(index);
    if (known == null || (known.isOpen() && lemmas[index] != context.rules().lemmaCount())) {
      known = new ProofCase(context, effort, branches.get(index).get());
      cases.put(index, known);
      lemmas[index] = context.rules().lemmaCount();
    }
    return known;
  }

  int openCases() {
    int open = 0;
    for (int i = 0; i < size() && open < MANY; i++) {
      open += get(i).isOpen() ? 1 : 0;
    }
    return open;
  }

  /** Null as soon as one case has no proof. */
  @Nullable Plan prove(Function<ProofCase, @Nullable Plan> prove) {
    return proveByIndex(index -> prove.apply(get(index)));
  }

  @Nullable Plan proveByIndex(Function<Integer, @Nullable Plan> prove) {
    List<Plan> plans = new ArrayList<>();
    for (int i = 0; i < size(); i++) {
      Plan plan = prove.apply(i);
      if (plan == null) {
        return null;
      }
      plans.add(plan);
    }
    return assemble.apply(plans);
  }
}
