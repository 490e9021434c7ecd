package org.inkhorn.search.induction;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.search.branch.Branch;
import org.inkhorn.search.branch.BranchAtom;
import org.inkhorn.search.induction.CallBuilder.Level;
import org.inkhorn.search.plan.Plan;
import org.jspecify.annotations.Nullable;

/**
 * Proves that a function has a result, by structural induction on its arguments in some
 * lexicographic order.
 *
 * <p>{@link org.inkhorn.search.termination.TotalityProver} proves more, with ranking functions.
 * This prover goes first, since it is quicker, also takes a result in the first argument, and works
 * within the induction prover's fuel and lemmas.
 */
final class StructuralTotality {
  private static final int MOST_STEPS = 2500;
  private static final int DEEPEST = 14;

  private final ProverContext context;
  private final Predicate function;
  private final List<Term> parameters;

  private StructuralTotality(ProverContext context, Atom general) {
    this.context = context;
    function = general.predicate();
    parameters = context.inputs(general);
  }

  static @Nullable Plan prove(ProverContext context, Claim claim) {
    StructuralTotality prover = new StructuralTotality(context, claim.head().atoms().get(0));
    for (List<Integer> order : prover.orders()) {
      Plan plan =
          context.elementary(
              MOST_STEPS, () -> prover.induct(context.start(Judgment.of(claim)), order, List.of()));
      if (plan != null) {
        return plan;
      }
    }
    return null;
  }

  private List<List<Integer>> orders() {
    if (!context.job.isRecursive(function)) {
      return List.of(List.of());
    }
    List<Integer> positions =
        IntStream.range(0, parameters.size())
            .filter(i -> Domain.exists(parameters.get(i).sort()))
            .boxed()
            .sorted(Comparator.comparing(i -> parameters.get(i).sort().equals(Sort.INT)))
            .toList();
    List<List<Integer>> orders = new ArrayList<>(positions.stream().map(List::of).toList());
    positions.forEach(
        i -> positions.stream().filter(j -> !j.equals(i)).forEach(j -> orders.add(List.of(i, j))));
    if (positions.size() == 3) {
      orders.add(positions);
    }
    return orders;
  }

  private @Nullable Plan induct(Branch branch, List<Integer> order, List<Level> levels) {
    if (order.isEmpty() || branch.isClosed()) {
      return establish(branch, levels, 0);
    }
    Term parameter = parameters.get(order.get(0));
    List<Integer> rest = order.subList(1, order.size());
    Term natural =
        parameter.sort().equals(Sort.INT)
            ? Terms.app(Op.GE, parameter, Terms.integer(0))
            : Terms.TRUE;
    if (!context.oracle.implies(branch, branch.knowledge().normal(natural))) {
      return context.cases.each(
          branch,
          new Step.Cases(natural),
          side -> induct(side, side.goal().formula().contains(natural) ? order : rest, levels));
    }
    List<String> fixed = branch.goal().atoms().stream().map(Premise::name).toList();
    Branch inducted = branch.copy();
    String domain = inducted.add(new Step.AddDomain(parameter)).name();
    List<Level> more = new ArrayList<>(levels);
    more.add(new Level(order.get(0), inducted.induct(domain), fixed));
    Plan plan =
        context.cases.each(inducted, new Step.Unfold(domain), each -> induct(each, rest, more));
    return plan == null ? null : inducted.then(plan);
  }

  /** Builds the call, and splits the case wherever an obstacle is in the way. */
  private @Nullable Plan establish(Branch start, List<Level> levels, int depth) {
    if (start.isClosed()) {
      return Plan.VALID;
    }
    Branch branch = start.copy();
    CallBuilder builder = new CallBuilder(context, branch, function, parameters, levels);
    BranchAtom result = builder.build();
    Term needed = builder.obstacle();
    if (result != null) {
      return branch.then(new Plan(new Step.Valid(List.of(result.name()), Map.of()), List.of()));
    }
    if (needed == null || depth > DEEPEST) {
      return context.oracle.excludes(branch, Terms.TRUE) ? branch.then(Plan.VALID) : null;
    }
    Step step =
        needed.sort().equals(Sort.BOOL)
            ? new Step.Cases(needed)
            : CaseAnalysis.takeApart(branch, needed);
    Plan plan = context.cases.each(branch, step, each -> establish(each, levels, depth + 1));
    return plan == null ? null : branch.then(plan);
  }
}
