package org.inkhorn.search.induction;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.Branch;
import org.inkhorn.search.branch.BranchAtom;
import org.inkhorn.search.branch.NormalForm;
import org.inkhorn.search.invariant.Parameters;
import org.inkhorn.search.plan.Budget;
import org.inkhorn.search.plan.Plan;
import org.inkhorn.search.run.Mode;
import org.jspecify.annotations.Nullable;

/** Proves, when first needed, that a predicate is deterministic or total. */
final class Functions {
  private static final int MOST_STEPS = 6000;

  private final ProverContext context;
  private final Map<Predicate, Optional<String>> unique = new HashMap<>();
  private final Map<Predicate, Optional<Claim>> total = new HashMap<>();

  Functions(ProverContext context) {
    this.context = context;
  }

  /** The lemma that two atoms with the same arguments have the same results. */
  Optional<String> uniqueness(Predicate function) {
    if (!unique.containsKey(function)) {
      List<Predicate> group = context.job().group(function);
      group.forEach(member -> unique.put(member, Optional.empty()));
      try {
        if (context.machine().mode(function) != null) {
          context.elementary(MOST_STEPS, () -> proveUnique(group));
        }
      } catch (Budget.Spent unfinished) {
        group.forEach(unique::remove);
        throw unfinished;
      }
    }
    return unique.getOrDefault(function, Optional.empty());
  }

  /**
   * The atom for a call, created if it is not there. Null if the function is not known to be total.
   */
  @Nullable BranchAtom call(Branch branch, Predicate function, List<Term> inputs, int distance) {
    BranchAtom known = context.lookUp(branch.nodes(), function, inputs);
    Claim lemma =
        known == null && meetsPrecondition(branch, function, inputs)
            ? totality(function).orElse(null)
            : null;
    if (lemma == null) {
      return known;
    }
    context.fuel().tick();
    branch.take(
        new Step.Apply(
            lemma.name(),
            List.of(),
            ExplicitBindings.inputs(context.inputs(lemma.head().atoms().get(0)), inputs)),
        distance);
    return branch.newest();
  }

  boolean meetsPrecondition(Branch branch, Predicate function, List<Term> inputs) {
    Mode mode = context.machine().mode(function);
    Term needed = mode == null ? Terms.TRUE : NormalForm.of(mode.precondition(inputs));
    return needed.equals(Terms.TRUE) || context.oracle().excludes(branch, NormalForm.not(needed));
  }

  private Optional<Claim> totality(Predicate function) {
    if (!total.containsKey(function)) {
      total.put(function, Optional.empty());
      Mode mode = context.machine().mode(function);
      if (mode != null && mode.isCallable()) {
        Atom general = Parameters.generalAtom(function);
        Head head =
            new Head(
                mode.outputs(general).stream().map(Var.class::cast).toList(),
                List.of(general),
                Terms.TRUE);
        Claim claim =
            new Claim(
                context.job().library().name(List.of(function), "total"),
                List.of(),
                mode.precondition(mode.inputs(general)),
                head);
        Plan plan;
        try {
          plan = Totality.prove(context, claim);
        } catch (Budget.Spent unfinished) {
          total.remove(function);
          throw unfinished;
        }
        if (plan != null) {
          context.job().library().add(claim, plan);
          total.put(function, Optional.of(claim));
        }
      }
    }
    return total.getOrDefault(function, Optional.empty());
  }

  private boolean proveUnique(List<Predicate> group) {
    List<Claim> claims = group.stream().map(this::uniquenessClaim).toList();
    Proof proof = Proof.of(claims);
    Step opening = context.job().inductionOn(group);
    if (opening != null) {
      proof = proof.step(opening, Map.of(), Plan.ON_TRUST);
    }
    List<Plan> plans = new ArrayList<>();
    CaseAnalysis cases = new CaseAnalysis(context);
    for (Proof.Goal goal : proof.open()) {
      Plan plan =
          cases.each(
              context.start(goal.judgment()),
              new Step.Unfold("a1"),
              first ->
                  first.isClosed()
                      ? Plan.VALID
                      : cases.each(
                          first,
                          new Step.Unfold("a2"),
                          second ->
                              Propagation.withoutUnfolding(context, second)
                                  ? second.then(Plan.VALID)
                                  : cases.close(second, 2, 0)));
      if (plan == null) {

        return false;
      }
      plans.add(plan);
    }
    if (group.size() == 1) {
      context
          .job()
          .library()
          .add(claims.get(0), Plan.chain(Stream.ofNullable(opening).toList(), plans.get(0)));
    } else {
      context.job().library().add(claims, opening, plans);
    }
    for (int i = 0; i < group.size(); i++) {
      unique.put(group.get(i), Optional.of(claims.get(i).name()));
    }
    return true;
  }

  private Claim uniquenessClaim(Predicate function) {
    Mode mode = Objects.requireNonNull(context.machine().mode(function));
    Atom first = Parameters.generalAtom(function);
    Set<String> taken =
        Terms.variables(first.arguments()).stream().map(Var::name).collect(Collectors.toSet());
    List<Term> others = new ArrayList<>();
    for (Term output : mode.outputs(first)) {
      Var other = ((Var) output).fresh(taken);
      taken.add(other.name());
      others.add(other);
    }
    Atom second = new Atom(function, mode.arguments(mode.inputs(first), others));
    return Claim.implying(
        context.job().library().name(List.of(function), "unique"),
        List.of(first, second),
        Terms.TRUE,
        Terms.allEqual(mode.outputs(first), others));
  }
}
