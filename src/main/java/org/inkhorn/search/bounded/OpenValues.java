package org.inkhorn.search.bounded;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.collections.Graphs;
import org.inkhorn.search.plan.Budget;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Task;
import org.inkhorn.search.schedule.TimeShare;
import org.inkhorn.search.testing.ConjectureTester;
import org.inkhorn.search.testing.TestVerdict;
import org.inkhorn.smt.Solver;
import org.inkhorn.smt.Z3Library;
import org.inkhorn.smt.Z3Solver;

/**
 * Finds that a claim fails for some choice of the values that are left open, such as {@code x / 0}.
 * It then has no proof, and no counterexample that evaluation can check. It is false only if it
 * fails for every choice.
 */
public final class OpenValues {
  /**
   * Why a claim has no proof.
   *
   * @param conclusive whether every counterexample, at any depth, needs an open value
   */
  public record Dependence(String reason, boolean conclusive) {}

  private static final int DEEPEST = 8;
  private static final int MOST_CLAUSE_INSTANCES = 200;
  private static final int CONCLUSION_DEPTH = 3;
  private static final int TESTING_EFFORT = 2;
  private static final int MOST_CAUSES = 3;

  private static final Z3Solver.Effort EFFORT =
      new Z3Solver.Effort(100_000, 0, Duration.ofSeconds(1));

  private OpenValues() {}

  /** Whether the term has a selector or a division that may be applied outside its domain. */
  public static boolean hasPartialOperation(Term term) {
    return openCalls(List.of(term))
        .anyMatch(call -> !(call.symbol() instanceof Symbol.Uninterpreted));
  }

  /** Whether the term may have an open value. */
  public static boolean occurIn(Term term) {
    return openCalls(List.of(term)).findAny().isPresent();
  }

  /** Whether the claim, or a clause beneath it, has a term that may have an open value. */
  public static boolean occurIn(Claim claim) {
    return !causes(claim).isEmpty();
  }

  /** A brief look, in this process. It does not heed assumptions, which may fix open values. */
  public static Optional<Dependence> find(Task task, BooleanSupplier cancelled) {
    Claim claim = task.refutable();
    if (claim == null) {
      return Optional.empty();
    }
    String causes = causes(claim);
    if (causes.isEmpty()) {
      return Optional.empty();
    }
    Z3Library.load();

    try (Budget budget = new Budget(TimeShare.OPEN_VALUES.of(task.timeout()), cancelled)) {
      String reason = "it depends on an open value: " + causes;
      if (claim.head().isBottom()) {
        return compare(claim, beneath(claim), budget, reason);
      }
      return compare(ConclusionBound.query(claim, CONCLUSION_DEPTH), beneath(claim), budget, reason)
          .or(
              () ->
                  failsInATest(claim, new Job(task, budget, news -> {}, () -> {}))
                      ? Optional.of(new Dependence(reason, false))
                      : Optional.empty());
    } catch (Budget.Spent undecided) {
      return Optional.empty();
    }
  }

  /** Tests follow a conclusion further than its bound does. */
  private static boolean failsInATest(Claim claim, Job job) {
    return new ConjectureTester(job).test(claim, TESTING_EFFORT)
            instanceof TestVerdict.Falsified failure
        && failure.interpreted();
  }

  private static String causes(Claim claim) {
    List<Term> terms = new ArrayList<>(terms(claim.asQuery()));
    terms.add(claim.head().constraint());
    terms.addAll(Atom.argumentsOf(claim.head().atoms()));
    beneath(claim).forEach(p -> p.clauses().forEach(clause -> terms.addAll(terms(clause))));
    return openCalls(terms)
        .map(OpenValues::cause)
        .distinct()
        .limit(MOST_CAUSES)
        .collect(Collectors.joining(", or "));
  }

  private static Set<Predicate> beneath(Claim claim) {
    Set<Predicate> predicates = new LinkedHashSet<>();
    Graphs.components(claim.predicates(), Predicate::callees).forEach(predicates::addAll);
    return predicates;
  }

  /** Unfolds twice in step: with any choice of open values, and with none allowed. */
  private static Optional<Dependence> compare(
      Claim claim, Set<Predicate> predicates, Budget budget, String reason) {
    Unrolling choosing = Unrolling.choosingOpenValues(claim, budget.solver(EFFORT), predicates);
    Unrolling evaluating = new Unrolling(claim, budget.solver(EFFORT), Map.of(), predicates);
    boolean depends = false;
    boolean more = true;
    for (int depth = 0;
        more && depth < DEEPEST && choosing.size() < MOST_CLAUSE_INSTANCES;
        depth++) {
      budget.check();
      more = choosing.deepen();
      evaluating.deepen();
      Solver.Answer fails = depends ? Solver.Answer.SAT : choosing.hasDerivation();
      if (fails == Solver.Answer.UNKNOWN) {
        return Optional.empty();
      }
      depends = fails == Solver.Answer.SAT;
      if (depends && evaluating.hasDerivation() != Solver.Answer.UNSAT) {
        return Optional.empty();
      }
      if (depends && evaluating.hasTopOfDerivation() == Solver.Answer.UNSAT) {
        return Optional.of(new Dependence(reason, true));
      }
    }
    return depends ? Optional.of(new Dependence(reason, false)) : Optional.empty();
  }

  private static List<Term> terms(Clause clause) {
    List<Term> terms = new ArrayList<>(List.of(clause.constraint()));
    terms.addAll(clause.head().arguments());
    terms.addAll(Atom.argumentsOf(clause.body()));
    return terms;
  }

  private static Stream<App> openCalls(List<Term> terms) {
    return Terms.subterms(terms)
        .filter(part -> part instanceof App call && mayBeOpen(call))
        .map(App.class::cast);
  }

  private static boolean mayBeOpen(App call) {
    Symbol symbol = call.symbol();
    if (symbol == Op.DIV || symbol == Op.MOD || symbol == Op.REAL_DIV) {
      return !(Simplifier.simplify(call.argument(1)) instanceof Term.Num divisor
          && divisor.value().signum() != 0);
    }
    return symbol instanceof Symbol.Uninterpreted
        || (symbol instanceof Symbol.Selector selector
            && selector.constructor().sort().constructors().size() > 1);
  }

  private static String cause(App call) {
    if (call.symbol() instanceof Symbol.Selector selector) {
      return selector.name() + " of a value that is not " + selector.constructor().name();
    }
    return call.symbol() instanceof Symbol.Uninterpreted function
        ? function.name() + ", which has no definition"
        : "a division by zero";
  }
}
