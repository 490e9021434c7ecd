package org.inkhorn.search.induction;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.Branch;
import org.inkhorn.search.branch.BranchAtom;
import org.inkhorn.search.plan.Plan;
import org.jspecify.annotations.Nullable;

/** Reduces a goal whose head is made of function calls to one that needs only a contradiction. */
final class HeadReduction {
  private HeadReduction() {}

  /**
   * Makes the head's calls, and leaves to {@code refute} the case in which their results do not do.
   */
  static @Nullable Plan reduce(
      ProverContext context, Branch start, Function<Branch, @Nullable Plan> refute) {
    Head head = start.goal().head();
    if (head.isBottom() || start.isClosed()) {
      return refute.apply(start);
    }
    Branch branch = start.copy();
    Map<Var, Term> sigma = new HashMap<>();
    head.variables().forEach(variable -> sigma.put(variable, branch.knowledge().normal(variable)));
    List<String> to = new ArrayList<>();
    List<Term> targets = new ArrayList<>();
    for (Atom atom : head.atoms()) {

      BranchAtom node =
          Terms.isBound(context.inputs(atom), sigma)
              ? context.functions.call(branch, atom.predicate(), context.inputs(atom, sigma), 0)
              : null;
      if (node == null) {
        return refute.apply(start);
      }
      sigma.putAll(new Matcher(sigma).match(atom.arguments(), node.atom().arguments()).bindings());
      to.add(node.name());
      targets.addAll(node.atom().arguments());
    }
    sigma.putAll(new Matcher(sigma).guess(head.constraint(), List.of()).bindings());
    if (!sigma.keySet().containsAll(head.witnesses())) {
      return refute.apply(start);
    }
    Term met =
        Simplifier.simplify(
            Terms.and(
                Terms.allEqual(Terms.substitute(Atom.argumentsOf(head.atoms()), sigma), targets),
                Terms.substitute(head.constraint(), sigma)));
    Step step = new Step.Cases(met);
    Plan otherwise = refute.apply(branch.split(step).get(1).get());
    Map<String, Term> with =
        ExplicitBindings.of(new LinkedHashSet<>(head.witnesses()), Set.of(), sigma);
    Plan valid = new Plan(new Step.Valid(to, with), List.of());
    return otherwise == null ? null : branch.then(new Plan(step, List.of(valid, otherwise)));
  }
}
