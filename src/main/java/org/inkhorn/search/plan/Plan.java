package org.inkhorn.search.plan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.inkhorn.kernel.Rules;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Var;
import org.inkhorn.smt.Solver;

/**
 * A proof tree that the kernel has not checked: a step, and a plan for each goal that it leaves.
 */
public record Plan(Step step, List<Plan> next) {
  public static final Plan VALID = new Plan(Step.Valid.PLAIN, List.of());

  /** Answers that every side condition holds. */
  public static final Solver ON_TRUST = new Credulous();

  /**
   * The kernel's rules with every side condition taken on trust, to learn what a step would give.
   */
  public static final Rules REHEARSAL = new Rules(ON_TRUST);

  public static Plan of(Step step, Plan next) {
    return new Plan(step, List.of(next));
  }

  /** The steps in turn, each leaving one goal, and then the last plan. */
  public static Plan chain(List<Step> steps, Plan last) {
    Plan plan = last;
    for (int i = steps.size() - 1; i >= 0; i--) {
      plan = of(steps.get(i), plan);
    }
    return plan;
  }

  /** In the order of a script. */
  public List<Step> steps() {
    List<Step> steps = new ArrayList<>();
    collect(steps);
    return steps;
  }

  private void collect(List<Step> steps) {
    steps.add(step);
    next.forEach(plan -> plan.collect(steps));
  }

  /** A solver that agrees with everything. */
  static class Credulous implements Solver {
    @Override
    public Answer check(List<Term> formulas) {
      return Answer.UNSAT;
    }

    @Override
    public Map<Var, Term> values(Collection<Var> variables) {
      return Map.of();
    }

    @Override
    public void interrupt() {}

    @Override
    public void close() {}
  }

  /** The step with its names of atoms and hypotheses, and its terms, changed. */
  public static Step rename(Step step, UnaryOperator<String> name, UnaryOperator<Term> term) {
    UnaryOperator<List<String>> all = names -> names.stream().map(name).toList();
    UnaryOperator<Map<String, Term>> with =
        given -> {
          Map<String, Term> renamed = new LinkedHashMap<>();
          given.forEach((variable, value) -> renamed.put(variable, term.apply(value)));
          return renamed;
        };
    return step.accept(
        new Step.Visitor<>(
            (Step.Induct s) -> new Step.Induct(name.apply(s.atom())),
            (Step.InductTogether s) -> new Step.InductTogether(all.apply(s.atoms())),
            (Step.Unfold s) -> new Step.Unfold(name.apply(s.atom())),
            (Step.Apply s) ->
                new Step.Apply(name.apply(s.hypothesis()), all.apply(s.to()), with.apply(s.with())),
            (Step.Fold s) ->
                new Step.Fold(s.predicate(), s.label(), all.apply(s.to()), with.apply(s.with())),
            (Step.Valid s) -> new Step.Valid(all.apply(s.to()), with.apply(s.with())),
            (Step.Weaken s) ->
                new Step.Weaken(
                    all.apply(s.drop()),
                    all.apply(s.unmark()),
                    s.formula() == null ? null : term.apply(s.formula())),
            (Step.Cases s) -> new Step.Cases(term.apply(s.formula())),
            (Step.AddDomain s) -> new Step.AddDomain(term.apply(s.term())),
            (Step.Cut s) -> new Step.Cut(rename(s.head(), term)),
            (Step.Sorry s) -> s));
  }

  /** A witness follows the change where that makes it another variable. */
  private static Head rename(Head head, UnaryOperator<Term> term) {
    return new Head(
        head.witnesses().stream().map(w -> term.apply(w) instanceof Var v ? v : w).toList(),
        head.atoms().stream()
            .map(atom -> new Atom(atom.predicate(), atom.arguments().stream().map(term).toList()))
            .toList(),
        term.apply(head.constraint()));
  }
}
