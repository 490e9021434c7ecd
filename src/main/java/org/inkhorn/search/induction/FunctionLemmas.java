package org.inkhorn.search.induction;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.Branch;
import org.inkhorn.search.branch.BranchAtom;
import org.inkhorn.search.branch.NormalForm;
import org.inkhorn.search.plan.Budget;
import org.inkhorn.search.plan.FunctionShapes;
import org.inkhorn.search.plan.Library;
import org.inkhorn.search.plan.Parameters;
import org.inkhorn.search.plan.Plan;
import org.inkhorn.search.termination.TotalityProver;
import org.inkhorn.search.testing.Mode;
import org.jspecify.annotations.Nullable;

/**
 * Proves, when first needed, that a predicate which tests suggest is a function really is one. A
 * uniqueness lemma says that equal inputs give equal results, and lets two calls be merged. A
 * totality lemma says that a result exists, and lets a call be created. Where the task has such a
 * lemma already, that one is used.
 */
final class FunctionLemmas {
  private static final int MOST_STEPS = 6000;

  private final ProverContext context;
  private final Map<Predicate, Optional<String>> unique = new HashMap<>();
  private final Map<Predicate, Optional<Claim>> total = new HashMap<>();

  /** The lemmas of totality that were given, each perhaps under a condition. */
  private final Map<Predicate, List<Claim>> stated = new HashMap<>();

  FunctionLemmas(ProverContext context) {
    this.context = context;
  }

  /** Takes a lemma that states the totality or determinacy of a function. False for any other. */
  boolean adopt(Claim lemma) {
    if (!FunctionShapes.isFunctionFact(lemma)) {
      return false;
    }
    Predicate function = lemma.predicates().iterator().next();
    Mode mode = context.runner.mode(function);
    List<Integer> results =
        mode == null
            ? List.of()
            : IntStream.range(mode.firstOutput(), mode.endOfOutputs()).boxed().toList();
    if (mode != null && FunctionShapes.determined(lemma).equals(results)) {
      unique.putIfAbsent(function, Optional.of(lemma.name()));
      return true;
    }
    if (mode != null && FunctionShapes.existing(lemma).equals(results)) {
      stated.computeIfAbsent(function, unused -> new ArrayList<>()).add(lemma);
      return true;
    }
    return false;
  }

  /** Whether it is worth asking for a call: tests or a lemma say that there are results. */
  boolean isCallable(Predicate function) {
    Mode mode = context.runner.mode(function);
    return mode != null && (mode.isCallable() || stated.containsKey(function));
  }

  /** The lemma that two atoms with the same arguments have the same results. */
  Optional<String> uniqueness(Predicate function) {
    if (!unique.containsKey(function)) {
      List<Predicate> group = context.job.group(function);
      group.forEach(member -> unique.putIfAbsent(member, Optional.empty()));
      try {
        if (context.runner.mode(function) != null) {
          context.elementary(MOST_STEPS, () -> proveUnique(group));
        }
      } catch (Budget.Spent unfinished) {
        group.forEach(member -> unique.remove(member, Optional.empty()));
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
    Claim lemma = known == null ? totalityAt(branch, function, inputs) : null;
    if (lemma == null) {
      return known;
    }
    context.fuel.tick();
    Map<String, Term> with =
        ExplicitBindings.inputs(context.inputs(lemma.head().atoms().get(0)), inputs);
    branch.take(new Step.Apply(lemma.name(), List.of(), with), distance);
    // What a stated lemma says of the result may close the branch, which then gets no atom.
    return branch.isClosed() ? null : branch.newest();
  }

  private @Nullable Claim totalityAt(Branch branch, Predicate function, List<Term> inputs) {
    for (Claim lemma : stated.getOrDefault(function, List.of())) {
      List<Term> parameters = context.inputs(lemma.head().atoms().get(0));
      Term needed = NormalForm.of(lemma.constraint(), Matcher.forced(parameters, inputs));
      if (needed.equals(Terms.TRUE) || context.oracle.implies(branch, needed)) {
        return lemma;
      }
    }
    return meetsPrecondition(branch, function, inputs) ? totality(function).orElse(null) : null;
  }

  boolean meetsPrecondition(Branch branch, Predicate function, List<Term> inputs) {
    Mode mode = context.runner.mode(function);
    Term needed = mode == null ? Terms.TRUE : NormalForm.of(mode.precondition(inputs));
    return needed.equals(Terms.TRUE) || context.oracle.implies(branch, needed);
  }

  private Optional<Claim> totality(Predicate function) {
    if (!total.containsKey(function)) {
      total.put(function, Optional.empty());
      Mode mode = context.runner.mode(function);
      if (mode != null && mode.isCallable()) {
        Atom general = Parameters.generalAtom(function);
        List<Var> results = mode.outputs(general).stream().map(Var.class::cast).toList();
        Head head = new Head(results, List.of(general), Terms.TRUE);
        String name = context.job.library().name(List.of(function), "total");
        Claim claim = new Claim(name, List.of(), mode.precondition(mode.inputs(general)), head);
        Plan plan;
        try {
          plan = StructuralTotality.prove(context, claim);
          plan = plan == null ? byMeasure(function, mode, claim) : plan;
        } catch (Budget.Spent unfinished) {
          total.remove(function);
          throw unfinished;
        }
        if (plan != null) {
          context.job.library().add(claim, plan);
          total.put(function, Optional.of(claim));
        }
      }
    }
    return total.getOrDefault(function, Optional.empty());
  }

  /** For a function on integers that halves its argument, or counts up to a bound. */
  private @Nullable Plan byMeasure(Predicate function, Mode mode, Claim claim) {
    if (mode.endOfOutputs() != mode.arity()
        || !function.sorts().stream().allMatch(Sort.INT::equals)) {
      return null;
    }
    Judgment goal = Judgment.of(claim);
    return TotalityProver.forSearch(context.job, goal, context.runner).plan(goal);
  }

  private boolean proveUnique(List<Predicate> group) {
    List<Claim> claims = group.stream().map(this::uniquenessClaim).toList();
    Step opening = context.job.inductionOn(group);
    List<Plan> plans = new ArrayList<>();
    for (Judgment goal : Library.goals(claims, opening)) {
      Plan plan =
          context.cases.each(context.start(goal), new Step.Unfold("a1"), this::againstSecondCall);
      if (plan == null) {

        return false;
      }
      plans.add(plan);
    }
    if (group.size() == 1) {
      context
          .job
          .library()
          .add(claims.get(0), Plan.chain(Stream.ofNullable(opening).toList(), plans.get(0)));
    } else {
      context.job.library().add(claims, opening, plans);
    }
    for (int i = 0; i < group.size(); i++) {
      unique.put(group.get(i), Optional.of(claims.get(i).name()));
    }
    return true;
  }

  /** In one case of the first call, unfolds the second and compares their results. */
  private @Nullable Plan againstSecondCall(Branch first) {
    return first.isClosed()
        ? Plan.VALID
        : context.cases.each(first, new Step.Unfold("a2"), this::sameResults);
  }

  private @Nullable Plan sameResults(Branch both) {
    return Propagation.withoutUnfolding(context, both)
        ? both.then(Plan.VALID)
        : context.cases.close(both, 2, 0);
  }

  private Claim uniquenessClaim(Predicate function) {
    Mode mode = Objects.requireNonNull(context.runner.mode(function));
    Atom first = Parameters.generalAtom(function);
    Atom second = mode.withOtherResults(first);
    return Claim.implying(
        context.job.library().name(List.of(function), "unique"),
        List.of(first, second),
        Terms.TRUE,
        Terms.allEqual(mode.outputs(first), mode.outputs(second)));
  }
}
