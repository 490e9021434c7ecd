package org.inkhorn.search.relational;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Disjunction;
import org.inkhorn.logic.Linear;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.Branch;
import org.inkhorn.search.branch.BranchAtom;
import org.jspecify.annotations.Nullable;

/**
 * Ranks the inductions that a goal invites: on the derivation of a recursive premise, or on the
 * structure of a variable, or on an integer that a condition bounds. Best is a premise over
 * distinct variables that no other call computes, whose clauses take apart the same variables as
 * those of the head.
 */
final class InductionRanking {

  /** The steps of an induction, the last of which is given and not taken. */
  private record Candidate(Function<Branch, Step> opening, int score) {}

  private InductionRanking() {}

  static List<Function<Branch, Step>> of(ChainingContext context, Branch branch) {
    Set<Var> wanted = new LinkedHashSet<>();
    for (Atom atom : branch.goal().head().atoms()) {
      collectInspected(atom.map(branch.knowledge()::normal), wanted);
    }
    Set<Var> results = new HashSet<>();
    Set<Var> inspected = new LinkedHashSet<>(wanted);
    for (BranchAtom node : branch.nodes()) {
      collectInspected(node.atom(), inspected);
      if (context.isTotal(node.predicate())) {
        Atom stated = branch.goal().atom(node.name()).atom();
        context.runner().outputs(stated).stream()
            .filter(Var.class::isInstance)
            .forEach(result -> results.add((Var) result));
      }
    }
    List<Candidate> candidates = new ArrayList<>();
    for (BranchAtom node : branch.nodes()) {
      if (!Disjunction.is(node.predicate())
          && context.job().isRecursive(node.predicate())
          && branch.goal().atom(node.name()).subscript() == Premise.NONE) {
        int score = score(context, branch, node, wanted, results);
        candidates.add(new Candidate(copy -> open(copy, node.name()), score));
      }
    }
    for (Var variable : inspected) {
      if (variable.sort() instanceof Sort.Data data
          && data.isRecursive()
          && variable.equals(branch.goal().variables().get(variable.name()))
          && !results.contains(variable)) {
        candidates.add(
            new Candidate(
                copy -> open(copy, copy.add(new Step.AddDomain(variable)).name()),
                score(branch, variable, wanted)));
      }
    }
    for (Term condition : branch.knowledge().conditions()) {
      Term distance = distanceFromBound(condition, wanted);
      if (distance != null && Collections.disjoint(Terms.variables(distance), results)) {
        candidates.add(
            new Candidate(copy -> open(copy, copy.add(new Step.AddDomain(distance)).name()), 0));
      }
    }
    return candidates.stream()
        .sorted(Comparator.comparing(candidate -> -candidate.score()))
        .map(Candidate::opening)
        .toList();
  }

  /** For a condition such as {@code n > 3} on one of the variables, the natural number n - 4. */
  private static @Nullable Term distanceFromBound(Term condition, Set<Var> variables) {
    boolean above = Terms.is(condition, Op.GE) || Terms.is(condition, Op.GT);
    if (!above && !Terms.is(condition, Op.LE) && !Terms.is(condition, Op.LT)) {
      return null;
    }
    Term larger = Terms.arguments(condition).get(above ? 0 : 1);
    Term smaller = Terms.arguments(condition).get(above ? 1 : 0);
    Set<Term> parts = Linear.difference(larger, smaller).coefficients().keySet();
    if (!larger.sort().equals(Sort.INT) || parts.size() != 1 || !variables.containsAll(parts)) {
      return null;
    }
    boolean strict = Terms.is(condition, Op.GT) || Terms.is(condition, Op.LT);
    return Linear.difference(larger, Terms.app(Op.ADD, smaller, Terms.integer(strict ? 1 : 0)))
        .toTerm();
  }

  /** Induction on a variable that one premise inspects is much like induction on that premise. */
  private static int score(Branch branch, Var variable, Set<Var> wanted) {
    long premises =
        branch.nodes().stream().filter(node -> inspected(node.atom()).contains(variable)).count();
    return (premises == 1 ? 0 : 20) + (wanted.contains(variable) ? 10 : 0);
  }

  private static Set<Var> inspected(Atom atom) {
    Set<Var> variables = new HashSet<>();
    collectInspected(atom, variables);
    return variables;
  }

  private static Step open(Branch branch, String atom) {
    branch.induct(atom);
    return new Step.Unfold(atom);
  }

  private static int score(
      ChainingContext context, Branch branch, BranchAtom node, Set<Var> wanted, Set<Var> results) {
    Atom atom = branch.goal().atom(node.name()).atom();
    List<Term> inputs =
        context.isTotal(atom.predicate()) ? context.runner().inputs(atom) : atom.arguments();
    Set<Var> own = inspected(node.atom());
    int score = Collections.disjoint(Terms.variables(inputs), results) ? 60 : 0;
    score -= 10 * (int) inputs.stream().filter(input -> !(input instanceof Var)).count();
    score += 8 * (int) own.stream().filter(wanted::contains).count();
    for (BranchAtom other : branch.nodes()) {
      Set<Var> theirs = inspected(other.atom());
      score += !theirs.isEmpty() && own.containsAll(theirs) ? 3 : 0;
    }
    return score;
  }

  /**
   * The variables in the arguments at which some clause has a constructor, or that recur changed.
   */
  private static void collectInspected(Atom atom, Set<Var> variables) {
    if (Disjunction.is(atom.predicate())) {
      Disjunction.sides(atom)
          .forEach(side -> side.atoms().forEach(part -> collectInspected(part, variables)));
      return;
    }
    for (int i = 0; i < atom.arguments().size(); i++) {
      int position = i;
      if (atom.predicate().clauses().stream().anyMatch(clause -> inspects(clause, position))) {
        Terms.collectVariables(atom.argument(i), variables);
      }
    }
  }

  private static boolean inspects(Clause clause, int position) {
    Term pattern = clause.head().argument(position);
    return Terms.constructor(pattern) != null
        || clause.body().stream()
            .anyMatch(
                premise ->
                    premise.predicate().equals(clause.head().predicate())
                        ? !premise.argument(position).equals(pattern)
                        : (pattern.sort() instanceof Sort.Data
                            && premise.arguments().contains(pattern)));
  }
}
