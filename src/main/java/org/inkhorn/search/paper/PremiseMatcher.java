package org.inkhorn.search.paper;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.plan.Budget;
import org.inkhorn.smt.Solver;

/**
 * Finds the ways in which a hypothesis or clause applies to a goal's atoms. It chooses an atom for
 * one premise after another, and backtracks when the goal's formula φ does not imply that their
 * arguments agree.
 */
final class PremiseMatcher {
  private final Judgment goal;
  private final Solver solver;
  private final Budget budget;
  private final Map<Var, Term> model;
  private final Map<Term, Boolean> implied = new HashMap<>();

  /** {@code model} satisfies φ, and so refutes most equations without a call to the solver. */
  PremiseMatcher(Judgment goal, Solver solver, Budget budget, Map<Var, Term> model) {
    this.goal = goal;
    this.solver = solver;
    this.budget = budget;
    this.model = model;
  }

  /** Lists of atoms, one for each premise, that meet the annotations and agree on the variables. */
  List<List<Premise>> matches(Hypothesis hypothesis, Map<Var, Term> given) {
    List<List<Premise>> found = new ArrayList<>();
    boolean possible =
        hypothesis.premises().stream()
            .allMatch(wanted -> goal.atoms().stream().anyMatch(atom -> fits(atom, wanted)));
    if (possible) {
      // Annotated premises have the fewest candidates.
      List<Premise> order =
          hypothesis.premises().stream()
              .sorted(Comparator.comparing(p -> -p.marks().size()))
              .toList();
      extend(
          order,
          given,
          new ArrayList<>(),
          chosen ->
              found.add(
                  hypothesis.premises().stream().map(p -> chosen.get(order.indexOf(p))).toList()));
    }
    return found;
  }

  boolean implies(Term formula) {
    Term simple = Simplifier.simplify(formula);
    if (simple instanceof Term.Truth || Terms.FALSE.equals(Evaluator.evaluate(simple, model))) {
      return simple.equals(Terms.TRUE);
    }
    return implied.computeIfAbsent(
        simple,
        unused -> {
          List<Term> query = new ArrayList<>(goal.formula());
          query.add(Terms.not(simple));
          return solver.check(query) == Solver.Answer.UNSAT;
        });
  }

  private static boolean fits(Premise atom, Premise wanted) {
    return atom.atom().predicate().equals(wanted.atom().predicate()) && atom.meets(wanted);
  }

  private void extend(
      List<Premise> premises,
      Map<Var, Term> given,
      List<Premise> chosen,
      Consumer<List<Premise>> found) {
    if (chosen.size() == premises.size()) {
      found.accept(chosen);
      return;
    }
    Premise wanted = premises.get(chosen.size());
    for (Premise atom : goal.atoms()) {
      if (!fits(atom, wanted)) {
        continue;
      }
      budget.check();
      List<Term> patterns = wanted.atom().arguments();
      Map<Var, Term> sigma =
          new Matcher(given)
              .match(patterns, atom.atom().arguments())
              .guess(Terms.TRUE, goal.formula())
              .bindings();
      if (IntStream.range(0, patterns.size())
          .allMatch(
              i ->
                  !Terms.isBound(patterns.get(i), sigma)
                      || implies(
                          Terms.eq(
                              Terms.substitute(patterns.get(i), sigma),
                              atom.atom().argument(i))))) {
        chosen.add(atom);
        extend(premises, sigma, chosen, found);
        chosen.remove(chosen.size() - 1);
      }
    }
  }
}
