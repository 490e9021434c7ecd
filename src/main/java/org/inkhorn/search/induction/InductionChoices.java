package org.inkhorn.search.induction;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.inkhorn.kernel.Premise;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.Branch;
import org.inkhorn.search.branch.BranchAtom;
import org.inkhorn.search.branch.NormalForm;
import org.inkhorn.search.plan.Parameters;
import org.jspecify.annotations.Nullable;

/**
 * Ranks the inductions that a claim invites, much as the recursion analysis of Boyer and Moore
 * does. An induction scores well if it is on an innermost call, lets other calls advance too, and
 * changes no argument that they only pass on.
 */
final class InductionChoices {
  private static final int MOST = 4;

  /** Choices that score less are offered only when none scores as much. */
  private static final int GOOD_SCORE = 40;

  /** Induction on an atom of the claim, or on the structure of a variable. */
  record Choice(@Nullable String atom, @Nullable Var variable, int score) {}

  private InductionChoices() {}

  static List<Choice> of(ProverContext context, Branch branch) {
    Set<Var> results = new HashSet<>();
    for (Premise premise : branch.goal().atoms()) {
      results.addAll(Terms.variables(context.outputs(premise.atom())));
    }
    Map<BranchAtom, Set<Var>> driving = new LinkedHashMap<>();
    branch.nodes().stream()
        .filter(node -> context.job.isRecursive(node.predicate()))
        .forEach(
            node -> driving.put(node, drivers(context, branch.goal().atom(node.name()).atom())));
    List<Choice> choices = new ArrayList<>();
    Set<Object> seen = new HashSet<>();
    driving.forEach(
        (node, variables) -> {
          boolean relation = context.runner.mode(node.predicate()) == null;
          boolean innermost = Collections.disjoint(variables, results);
          int score =
              (innermost ? 100 : relation ? 50 : 0)
                  + (relation ? 5 : 0)
                  + Math.min(node.predicate().clauses().size(), 4);
          for (Map.Entry<BranchAtom, Set<Var>> other : driving.entrySet()) {
            // Best is an induction that lets other calls advance too, and changes no argument that
            // they only pass on.
            if (!Collections.disjoint(variables, other.getValue())) {
              score += variables.containsAll(other.getValue()) ? 10 : 6;
            } else if (!Collections.disjoint(
                variables, Terms.variables(context.inputs(other.getKey().atom())))) {
              score -= 4;
            }
          }
          boolean plain = isStructural(context, node.predicate());
          if (seen.add(plain && innermost ? variables : List.of(node.predicate(), node.atom()))) {
            choices.add(new Choice(node.name(), null, score));
          }
          for (Var variable : innermost && !plain ? variables : Set.<Var>of()) {
            if (variable.sort() instanceof Sort.Data
                && !seen.contains(Set.of(variable))
                && seen.add(variable)) {
              choices.add(new Choice(null, variable, score - 40));
            }
          }
        });
    choices.sort(Comparator.comparing(choice -> -choice.score()));
    int best = choices.isEmpty() ? 0 : choices.get(0).score();
    return choices.stream()
        .filter(choice -> choice.score() >= GOOD_SCORE || best < GOOD_SCORE)
        .limit(MOST)
        .toList();
  }

  /** The variables in the arguments that the predicate's recursion looks at. */
  private static Set<Var> drivers(ProverContext context, Atom atom) {
    List<Term> inputs = context.inputs(atom);
    Set<Var> variables = new LinkedHashSet<>();
    for (int i = 0; i < inputs.size(); i++) {
      if (drives(context, atom.predicate(), i)) {
        Terms.collectVariables(inputs.get(i), variables);
      }
    }
    return variables.isEmpty() ? Terms.variables(inputs) : variables;
  }

  private static boolean drives(ProverContext context, Predicate predicate, int position) {
    for (Clause clause : predicate.clauses()) {
      Term pattern = context.inputs(clause.head()).get(position);
      if (Terms.constructor(pattern) != null
          || (pattern instanceof Var tested
              && NormalForm.mentions(clause.constraint(), tested)
              && changes(context, clause, position))) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether induction on the derivation is just structural induction on one argument, with the
   * others fixed.
   */
  private static boolean isStructural(ProverContext context, Predicate predicate) {
    int count = context.inputs(Parameters.generalAtom(predicate)).size();
    List<Integer> changing =
        IntStream.range(0, count)
            .filter(i -> predicate.clauses().stream().anyMatch(c -> changes(context, c, i)))
            .boxed()
            .toList();
    return changing.size() == 1
        && predicate.sorts().size() > count
        && context.inputs(predicate.clauses().get(0).head()).get(changing.get(0)).sort()
            instanceof Sort.Data data
        && predicate.clauses().size() == data.constructors().size();
  }

  /** Whether a recursive call of the clause has another input at that position than its head. */
  private static boolean changes(ProverContext context, Clause clause, int position) {
    Term pattern = context.inputs(clause.head()).get(position);
    return clause.body().stream()
        .filter(atom -> atom.predicate().equals(clause.head().predicate()))
        .anyMatch(atom -> !context.inputs(atom).get(position).equals(pattern));
  }
}
