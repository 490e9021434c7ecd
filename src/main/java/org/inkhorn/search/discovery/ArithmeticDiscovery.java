package org.inkhorn.search.discovery;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.NormalForm;
import org.inkhorn.search.induction.Conjecture;
import org.inkhorn.search.induction.InductionProver;
import org.inkhorn.search.plan.Budget;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Plan;
import org.inkhorn.search.plan.Task;
import org.inkhorn.search.schedule.TimeShare;
import org.inkhorn.search.testing.ClauseRunner;
import org.inkhorn.search.testing.Records;
import org.inkhorn.search.testing.Sampler;
import org.jspecify.annotations.Nullable;

/**
 * Lemma discovery for goals about recursive functions on integers, such as powers, factorials and
 * loops with accumulators. Their lemmas are inequalities and polynomial identities, which no
 * enumeration of small terms reaches. So it tries a few families of laws, each fitted to tests, and
 * turns to the goal after each.
 */
public final class ArithmeticDiscovery {
  private static final String TECHNIQUE = "arithmetic laws";
  private static final int MOST_PREDICATES = 16;
  private static final int WIDEST_FUNCTION = 7;

  private final Job job;
  private final InductionProver prover;

  private ArithmeticDiscovery(Job job) {
    this.job = job;
    prover = new InductionProver(job);
  }

  /** Whether the task is small, and may speak of such a function. No test is run. */
  public static boolean suits(Task task) {
    List<Predicate> predicates = task.predicateGroups().stream().flatMap(List::stream).toList();
    return predicates.size() <= MOST_PREDICATES
        && predicates.stream().anyMatch(ArithmeticDiscovery::isNumerical);
  }

  /** Its arguments are integers or tuples of them. Beside several, one may be anything else. */
  private static boolean isNumerical(Predicate predicate) {
    List<Sort> leaves =
        predicate.sorts().stream()
            .flatMap(sort -> Records.leaves(new Var("x", sort)).stream())
            .map(Term::sort)
            .toList();
    int integers = Collections.frequency(leaves, Sort.INT);
    return predicate.arity() > 1
        && leaves.size() <= WIDEST_FUNCTION
        && leaves.size() - integers <= (integers > 2 ? 1 : 0)
        && leaves.get(leaves.size() - 1).equals(Sort.INT)
        && predicate.callees().contains(predicate);
  }

  public static @Nullable Finding run(Job job) {
    ArithmeticDiscovery discovery = new ArithmeticDiscovery(job);
    try {
      return discovery.prove();
    } catch (Budget.Spent outOfTime) {
      return discovery.prover.report();
    }
  }

  private @Nullable Finding prove() {
    // Tests see no function where the values are open, so these laws come before any test of that.
    Plan level = learn(RecurrenceLaws.plateaus(job.predicates())) ? attempt() : null;
    if (level != null) {
      return job.provedAfterTrimming(level, TECHNIQUE);
    }
    ClauseRunner runner = prover.runner();
    List<Predicate> functions =
        job.predicates().stream()
            .filter(each -> isNumerical(each) && CallLaws.hasLastAsResult(runner, each))
            .toList();
    if (functions.isEmpty()) {
      return null;
    }
    ClosedForms.prove(job, prover, new Sampler(runner, job.predicates()));
    Plan plan = withLaws(functions);
    // A law may need a later one, or may have run out of its time. What is settled is not redone.
    plan = plan == null ? withLaws(functions) : plan;
    plan = plan == null ? prover.proveGoal(1) : plan;
    return plan == null ? prover.report() : job.provedAfterTrimming(plan, TECHNIQUE);
  }

  private @Nullable Plan withLaws(List<Predicate> functions) {
    ClauseRunner runner = prover.runner();
    List<Predicate> onIntegers =
        functions.stream().filter(f -> f.sorts().stream().allMatch(Sort.INT::equals)).toList();
    CallLaws laws = new CallLaws(job, onIntegers);
    learn(laws.domains(runner));
    boolean equation = job.task().goal().formula().stream().anyMatch(f -> Terms.is(f, Op.NOT));
    // A claim that starts at a far number says more than the order and signs of its arguments do.
    Plan compared = equation || !firstCases().isEmpty() ? null : byComparing(onIntegers);
    if (compared != null) {
      return compared;
    }
    if (learn(RecurrenceLaws.widenings(job.goalAsClaim()))) {
      Plan plan = attempt();
      if (plan != null) {
        return plan;
      }
    }
    learn(firstCases());
    List<List<List<Conjecture>>> later;
    if (equation) {
      learn(laws.doublings());
      learn(AccumulatorLaws.conjectures(job, runner, functions));
      learn(LoopInvariants.conjectures(job, runner, onIntegers));
      later = List.of(laws.homomorphisms(), laws.congruences(), laws.orders());
    } else {
      learn(laws.orders());
      later = List.of(laws.congruences());
    }
    Plan plan = attempt();
    for (int i = 0; plan == null && i < later.size(); i++) {
      plan = learn(later.get(i)) ? attempt() : null;
    }
    return plan;
  }

  /** A function beneath the two calls is easier to reason about as a polynomial, if it is one. */
  private @Nullable Plan byComparing(List<Predicate> functions) {
    List<List<Conjecture>> laws =
        job.budget()
            .share(
                TimeShare.ONE_ARITHMETIC_LAW,
                () -> ComparisonLaws.conjectures(job, prover.runner(), functions));
    if (laws == null || laws.isEmpty()) {
      return null;
    }
    Set<Predicate> compared = job.goalAsClaim().predicates();
    List<Predicate> beneath = functions.stream().filter(f -> !compared.contains(f)).toList();
    learn(AccumulatorLaws.polynomials(job, prover.runner(), beneath));
    return learn(laws) ? attempt() : null;
  }

  /** A claim that holds from some number on has its base case there, where calls are evaluated. */
  private List<List<Conjecture>> firstCases() {
    Claim goal = job.goalAsClaim();
    List<Term> conditions = Terms.conjuncts(goal.constraint());
    List<List<Conjecture>> cases = new ArrayList<>();
    for (Term condition : conditions) {
      List<Term> sides = new ArrayList<>(Terms.arguments(condition));
      if (Terms.is(condition, Op.LE) || Terms.is(condition, Op.LT)) {
        Collections.reverse(sides);
      } else if (!Terms.is(condition, Op.GE) && !Terms.is(condition, Op.GT)) {
        continue;
      }
      if (sides.get(0) instanceof Var bounded
          && bounded.sort().equals(Sort.INT)
          && sides.get(1) instanceof Term.Num bound
          && bound.value().compareTo(Rational.ONE) > 0) {
        int more = Terms.is(condition, Op.GT) || Terms.is(condition, Op.LT) ? 1 : 0;
        Term first =
            Terms.eq(bounded, NormalForm.of(Terms.app(Op.ADD, bound, Terms.integer(more))));
        List<Term> pinned = conditions.stream().map(c -> c.equals(condition) ? first : c).toList();
        cases.add(List.of(new Conjecture(goal.atoms(), pinned)));
      }
    }
    return cases;
  }

  private @Nullable Plan attempt() {
    return job.budget().share(TimeShare.GOAL_WITH_ARITHMETIC_LAWS, this::byInduction);
  }

  /** Guards on integers can be split for ever, so the goal is first tried as a lemma. */
  private @Nullable Plan byInduction() {
    Claim claim = job.goalAsClaim();
    Conjecture goal = new Conjecture(claim.atoms(), Terms.conjuncts(claim.constraint()));
    return prover.isEvident(goal) || prover.prove(goal, 0, false) ? prover.proveGoal(0) : null;
  }

  /** Each law comes in several forms, the boldest first. Returns whether any was proved. */
  private boolean learn(List<List<Conjecture>> laws) {
    int before = prover.lemmaCount();
    for (List<Conjecture> forms : laws) {
      job.budget()
          .share(
              TimeShare.ONE_ARITHMETIC_LAW,
              () -> forms.stream().anyMatch(form -> prover.prove(form, 0, false)));
    }
    return prover.lemmaCount() > before;
  }
}
