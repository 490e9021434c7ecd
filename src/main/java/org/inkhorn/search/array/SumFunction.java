package org.inkhorn.search.array;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Library;
import org.inkhorn.search.plan.Plan;

/**
 * The invented predicate {@code Sum(a, n, s)}, that the first {@code n} cells of {@code a} add up
 * to {@code s}, with the two lemmas through which a proof uses it.
 */
final class SumFunction {
  private static final Var ARRAY = new Var("a", new Sort.Array(Sort.INT, Sort.INT));
  private static final Var END = new Var("n", Sort.INT);
  private static final Var SUM = new Var("s", Sort.INT);

  private final Predicate predicate;
  private final String total;
  private final String step;

  SumFunction(Job job) {
    Set<String> taken = new HashSet<>(job.task().takenNames());
    job.predicates().forEach(other -> taken.add(other.name()));
    predicate =
        new Predicate(Library.reserve("Sum", taken), List.of(ARRAY.sort(), Sort.INT, Sort.INT));
    Term last = Sums.minus(END, Sums.ONE);
    predicate.define(
        List.of(
            new Clause(
                "none",
                predicate.of(ARRAY, END, Sums.ZERO),
                List.of(),
                Terms.app(Op.LE, END, Sums.ZERO)),
            new Clause(
                "more",
                predicate.of(ARRAY, END, Terms.app(Op.ADD, SUM, Cells.read(ARRAY, last))),
                List.of(predicate.of(ARRAY, last, SUM)),
                Terms.app(Op.GT, END, Sums.ZERO))));
    total = proveTotal(job.library());
    step = proveStep(job.library());
  }

  Atom call(Term array, Term end, Term result) {
    return predicate.of(array, end, result);
  }

  /** Adds a call to the goal, as its last atom. */
  Step calling(Term array, Term end) {
    return new Step.Apply(
        total, List.of(), new TreeMap<>(Map.of(ARRAY.name(), array, END.name(), end)));
  }

  /** Steps that say how the goal's calls bear on each other. */
  List<Step> comparisons(Judgment goal) {
    List<String> calls =
        goal.atoms().stream()
            .filter(each -> each.atom().predicate().equals(predicate))
            .map(Premise::name)
            .toList();
    List<Step> steps = new ArrayList<>();
    for (String first : calls) {
      calls.forEach(second -> steps.add(new Step.Apply(step, List.of(first, second), Map.of())));
    }
    return steps;
  }

  private String proveTotal(Library library) {
    Head returns = new Head(List.of(SUM), List.of(call(ARRAY, END, SUM)), Terms.TRUE);
    Claim claim =
        new Claim(library.name(List.of(predicate), "total"), List.of(), Terms.TRUE, returns);
    Map<String, Term> here = new TreeMap<>(Map.of(ARRAY.name(), ARRAY, END.name(), END));
    Plan none = Plan.of(new Step.Fold(predicate, "none", List.of(), here), Plan.VALID);
    Plan more =
        Plan.chain(
            List.of(
                new Step.Apply("IH1", List.of("a2"), Map.of(ARRAY.name(), ARRAY)),
                new Step.Fold(predicate, "more", List.of("a3"), here)),
            Plan.VALID);
    Plan natural =
        Plan.chain(
            List.of(new Step.AddDomain(END), new Step.Induct("a1")),
            new Plan(new Step.Unfold("a1"), List.of(none, more)));
    library.add(
        claim, new Plan(new Step.Cases(Terms.app(Op.GE, END, Sums.ZERO)), List.of(natural, none)));
    return claim.name();
  }

  /** The two calls share no variable, so that the lemma applies to any two. */
  private String proveStep(Library library) {
    Var other = new Var("b", ARRAY.sort());
    Var otherEnd = new Var("m", Sort.INT);
    Var otherSum = new Var("t", Sort.INT);
    Term same = Terms.eq(ARRAY, other);
    Term next = Terms.eq(otherEnd, Sums.plus(END, Sums.ONE));
    Term laws =
        Terms.and(
            Terms.app(Op.IMPLIES, Terms.app(Op.LE, END, Sums.ZERO), Terms.eq(SUM, Sums.ZERO)),
            Terms.app(
                Op.IMPLIES, Terms.and(same, Terms.eq(END, otherEnd)), Terms.eq(SUM, otherSum)),
            Terms.app(
                Op.IMPLIES,
                Terms.and(same, Terms.app(Op.GE, END, Sums.ZERO), next),
                Terms.eq(otherSum, Sums.plus(SUM, Cells.read(ARRAY, END)))));
    Claim claim =
        Claim.implying(
            library.name(List.of(predicate), "step"),
            List.of(call(ARRAY, END, SUM), call(other, otherEnd, otherSum)),
            Terms.TRUE,
            laws);
    Plan none = new Plan(new Step.Unfold("a1"), List.of(Plan.VALID, Plan.VALID));
    Plan both = Plan.of(new Step.Apply("IH1", List.of("a4", "a3"), Map.of()), Plan.VALID);
    Plan more =
        Plan.of(
            new Step.Apply("IH1", List.of("a1", "a3"), Map.of()),
            new Plan(new Step.Unfold("a1"), List.of(Plan.VALID, both)));
    library.add(
        claim,
        Plan.of(new Step.Induct("a2"), new Plan(new Step.Unfold("a2"), List.of(none, more))));
    return claim.name();
  }
}
