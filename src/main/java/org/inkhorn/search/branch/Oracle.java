package org.inkhorn.search.branch;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Linear;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.plan.Budget;
import org.inkhorn.search.plan.Job;
import org.inkhorn.smt.Solver;

/**
 * Asks the solver whether a formula contradicts a branch's conditions, unless their syntax settles
 * it, and remembers the answers. When the solver cannot decide, the answer is no.
 */
public final class Oracle {
  private static final int MOST_REMEMBERED = 100_000;

  /** On higher powers Z3 can run for minutes, deaf to every limit. */
  private static final int HIGHEST_DEGREE = 3;

  private static final Set<Symbol> ORDERS = Set.of(Op.LT, Op.LE, Op.GT, Op.GE);

  private final Solver solver;
  private final Solver linear;
  private final Map<List<Term>, Boolean> answers = new HashMap<>();

  public Oracle(Budget budget) {
    solver = budget.solver(Job.QUICK);
    linear = solver;
  }

  /**
   * Linear questions go to a solver that is running already, which is cheaper than starting one.
   */
  public Oracle(Solver solver, Solver linear) {
    this.solver = solver;
    this.linear = linear;
  }

  /** Whether the branch's conditions imply the normal formula. */
  public boolean implies(Branch branch, Term formula) {
    return excludes(branch, NormalForm.not(formula));
  }

  /** Whether the branch's conditions contradict the normal formula. */
  public boolean excludes(Branch branch, Term formula) {
    Term reduced = branch.knowledge().reduce(formula);
    if (reduced.equals(Terms.FALSE)) {
      return true;
    }
    List<Term> query = new ArrayList<>(branch.knowledge().conditions());
    query.addAll(Terms.conjuncts(reduced));

    if (answers.size() > MOST_REMEMBERED) {
      answers.clear();
    }
    return answers.computeIfAbsent(query, this::isUnsatisfiable);
  }

  private boolean isUnsatisfiable(List<Term> query) {
    if (linear.equals(solver) && hasProducts(query)) {
      List<Term> relaxed = Linearisation.of(query);
      if (relaxed.stream().allMatch(Oracle::hasLowDegree)
          && solver.check(relaxed) == Solver.Answer.UNSAT) {
        return true;
      }
      // One fact of a high degree need not keep the solver from the others.
      return ask(query.stream().filter(Oracle::hasLowDegree).toList());
    }
    return ask(query);
  }

  private boolean ask(List<Term> query) {
    return isWorthAsking(query) && solverFor(query).check(query) == Solver.Answer.UNSAT;
  }

  private Solver solverFor(List<Term> query) {
    return linear.equals(solver) || query.stream().allMatch(Oracle::isLinear) ? linear : solver;
  }

  /** Whether the solver can be trusted to decide the formula soon. */
  public static boolean isLinear(Term term) {
    return degree(term) <= 1 && Terms.subterms(List.of(term)).noneMatch(Oracle::isCostly);
  }

  private static boolean isCostly(Term part) {
    boolean divides =
        Terms.is(part, Op.DIV) || Terms.is(part, Op.MOD) || Terms.is(part, Op.REAL_DIV);
    return part instanceof Term.Quantified
        || part.sort() instanceof Sort.BitVec
        || (divides && !(Terms.arguments(part).get(1) instanceof Term.Num));
  }

  private static boolean isWorthAsking(List<Term> query) {
    return !query.stream().allMatch(Oracle::isHarmless)
        && !(query.size() == 1 && (isOneComparison(query.get(0)) || isOneInequality(query.get(0))))
        && query.stream().allMatch(Oracle::hasLowDegree);
  }

  /** Whether variables are multiplied with each other somewhere. */
  public static boolean hasProducts(List<Term> formulas) {
    return formulas.stream().anyMatch(formula -> degree(formula) > 1);
  }

  /** Whether the solver can be trusted to heed its limits on the formula. */
  public static boolean hasLowDegree(Term formula) {
    return degree(formula) <= HIGHEST_DEGREE;
  }

  /** Disequations between different terms of infinite sorts can always hold together. */
  private static boolean isHarmless(Term condition) {
    if (Terms.is(condition, Op.OR)) {
      return Terms.arguments(condition).stream().anyMatch(Oracle::isHarmless);
    }
    if (!Terms.is(condition, Op.NOT) || !Terms.is(Terms.arguments(condition).get(0), Op.EQ)) {
      return false;
    }
    List<Term> sides = Terms.arguments(Terms.arguments(condition).get(0));
    Sort sort = sides.get(0).sort();
    boolean roomy =
        sort.isNumeric()
            || sort instanceof Sort.Opaque
            || (sort instanceof Sort.Data data
                && data.constructors().stream().anyMatch(c -> c.fieldSorts().contains(sort)));
    return roomy && sides.stream().allMatch(Oracle::isPlain);
  }

  private static boolean isOneComparison(Term condition) {
    return condition instanceof App app
        && app.symbol() != Op.EQ
        && app.arguments().size() == 2
        && app.argument(0).sort().isNumeric()
        && app.arguments().stream().allMatch(side -> !(side instanceof App));
  }

  /** Whether this bounds a sum of variables on one side, so that some values satisfy it. */
  public static boolean isOneInequality(Term condition) {
    if (!(condition instanceof App app) || !ORDERS.contains(app.symbol())) {
      return false;
    }
    Linear difference = Linear.difference(app.argument(0), app.argument(1));
    return !difference.isConstant()
        && difference.coefficients().keySet().stream().allMatch(Var.class::isInstance);
  }

  private static boolean isPlain(Term term) {
    return !(term instanceof App app)
        || ((app.symbol() instanceof Symbol.Constructor
                || app.symbol() == Op.ADD
                || app.symbol() == Op.SUB)
            && app.arguments().stream().allMatch(Oracle::isPlain));
  }

  private static int degree(Term term) {
    int degree = term instanceof Var ? 1 : 0;
    for (Term part : Terms.arguments(term)) {
      degree = Terms.is(term, Op.MUL) ? degree + degree(part) : Math.max(degree, degree(part));
    }
    return degree;
  }
}
