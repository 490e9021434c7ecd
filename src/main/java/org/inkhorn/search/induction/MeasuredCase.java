package org.inkhorn.search.induction;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.Branch;
import org.inkhorn.search.branch.BranchAtom;
import org.inkhorn.search.plan.Plan;
import org.jspecify.annotations.Nullable;

/**
 * Closes a case of a function that recurs on computed values, as quicksort does. Evaluating its
 * calls would lose the atoms that the hypothesis applies to. Instead, a measure in the claim, such
 * as a length, is taken of every value in the case, and the hypothesis and the lemmas relate the
 * results.
 */
final class MeasuredCase {
  private static final int MOST_VALUES = 24;

  /** A call of the claim, and which of its inputs the function under induction takes or gives. */
  private record Measure(BranchAtom call, int position) {}

  private final ProverContext context;
  private final List<Measure> measures = new ArrayList<>();

  private MeasuredCase(ProverContext context) {
    this.context = context;
  }

  /**
   * Null unless the atom recurs on computed values, and the claim measures one of its arguments.
   */
  static @Nullable MeasuredCase of(ProverContext context, Branch claim, String atom) {
    BranchAtom inducted = Objects.requireNonNull(claim.node(atom));
    List<Predicate> group = context.job.group(inducted.predicate());
    if (!recursOnResults(context, group)) {
      return null;
    }
    MeasuredCase measuring = new MeasuredCase(context);
    for (BranchAtom node : claim.nodes()) {
      List<Term> inputs = context.inputs(node.atom());
      for (int i = 0; i < inputs.size(); i++) {
        if (!group.contains(node.predicate())
            && context.outputs(node.atom()).stream().anyMatch(result -> result.sort().isNumeric())
            && inputs.get(i).sort() instanceof Sort.Data
            && inducted.atom().arguments().contains(inputs.get(i))) {
          measuring.measures.add(new Measure(node, i));
        }
      }
    }
    return measuring.measures.isEmpty() ? null : measuring;
  }

  private static boolean recursOnResults(ProverContext context, List<Predicate> group) {
    for (Predicate predicate : group) {
      for (Clause clause : predicate.clauses()) {
        Set<Var> results = new HashSet<>();
        clause.body().forEach(atom -> results.addAll(Terms.variables(context.outputs(atom))));
        results.removeIf(result -> !(result.sort() instanceof Sort.Data));
        if (clause.body().stream()
            .anyMatch(
                atom ->
                    group.contains(atom.predicate())
                        && !Collections.disjoint(Terms.variables(context.inputs(atom)), results))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Leaves the branch as it is. */
  @Nullable Plan close(Branch start) {
    if (start.isClosed()) {
      return Plan.VALID;
    }
    for (BranchAtom node : start.nodes()) {
      boolean wrapper =
          !context.job.isRecursive(node.predicate()) && node.predicate().clauses().size() == 1;
      if (node.isLive() && (wrapper || SplitChoices.leadsBack(context, node))) {
        return context.cases.each(start, new Step.Unfold(node.name()), this::close);
      }
    }
    Branch branch = start.copy();
    Set<Term> values = new LinkedHashSet<>(branch.liveArguments());
    for (Measure measure : measures) {
      List<Term> inputs =
          context.inputs(measure.call().atom()).stream().map(branch.knowledge()::normal).toList();
      Sort sort = inputs.get(measure.position()).sort();
      for (Term value :
          values.stream().filter(each -> each.sort().equals(sort)).limit(MOST_VALUES).toList()) {
        List<Term> changed = new ArrayList<>(inputs);
        changed.set(measure.position(), value);
        context.functions.call(branch, measure.call().predicate(), changed, 0);
      }
    }
    return Propagation.withoutUnfolding(context, branch) ? branch.then(Plan.VALID) : null;
  }
}
