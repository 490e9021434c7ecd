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
import org.inkhorn.logic.Disjunction;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.Branch;
import org.inkhorn.search.branch.BranchAtom;
import org.inkhorn.search.branch.ClauseFit;
import org.inkhorn.search.branch.NormalForm;
import org.inkhorn.search.branch.Oracle;
import org.inkhorn.search.induction.EquationalReasoner;
import org.jspecify.annotations.Nullable;

/** Chooses the inversions and case splits worth trying on a branch that chaining has left open. */
final class SplitRanking {

  private static final int MOST = 6;
  private static final int MOST_OF_A_KIND = 2;
  private static final int TOO_FAR = 4;

  /** The scores of the reasons for a split. Lesser reasons add to them. */
  private static final int UNDER_INDUCTION = 100;

  private static final int NOT_RECURSIVE = 50;
  private static final int NARROWED = 40;
  private static final int GUARD = 30;
  private static final int BLOCKER = 12;

  private record Candidate(Function<Branch, Step> step, int score) {}

  private SplitRanking() {}

  /** The most promising first. */
  static List<Function<Branch, Step>> of(
      ChainingContext context, Branch branch, Obstacles obstacles) {
    Set<Term> blockers = new LinkedHashSet<>();
    obstacles.blockers.forEach(variable -> blockers.add(branch.knowledge().normal(variable)));
    blockers.removeIf(term -> !(term instanceof Var));
    List<Candidate> candidates = new ArrayList<>();
    for (BranchAtom node : branch.nodes()) {
      if (isSplittable(node)) {
        int score = reason(context, branch, node) + bonus(context, branch, node, blockers);
        candidates.add(new Candidate(copy -> new Step.Unfold(node.name()), score));
      }
    }
    guards(context, branch, obstacles)
        .forEach(guard -> candidates.add(new Candidate(copy -> new Step.Cases(guard), GUARD)));
    Term inspected = EquationalReasoner.inspected(branch);
    if (inspected != null) {
      candidates.add(new Candidate(copy -> EquationalReasoner.takeApart(copy, inspected), GUARD));
    }
    blockers.stream()
        .filter(value -> !value.equals(inspected))
        .limit(MOST_OF_A_KIND)
        .map(value -> new Candidate(copy -> EquationalReasoner.takeApart(copy, value), BLOCKER))
        .forEach(candidates::add);
    return candidates.stream()
        .sorted(Comparator.comparing(candidate -> -candidate.score()))
        .limit(MOST)
        .map(Candidate::step)
        .toList();
  }

  /** An atom that is not recursive, or that the clauses can already begin to take apart. */
  static @Nullable BranchAtom obvious(ChainingContext context, Branch branch) {
    return branch.nodes().stream()
        .filter(node -> isSplittable(node) && reason(context, branch, node) >= NARROWED)
        .max(Comparator.comparing(node -> reason(context, branch, node) - node.distance()))
        .orElse(null);
  }

  private static boolean isSplittable(BranchAtom node) {
    return node.isLive()
        && node.distance() < TOO_FAR
        && !(Domain.is(node.predicate()) && node.atom().argument(0).sort() instanceof Sort.Data);
  }

  private static int reason(ChainingContext context, Branch branch, BranchAtom node) {
    Predicate predicate = node.predicate();
    boolean leadsBack =
        !node.descent().contains(predicate)
            && context.job().group(predicate).stream().anyMatch(node.descent()::contains);
    if (leadsBack || branch.goal().atom(node.name()).subscript() != Premise.NONE) {
      return UNDER_INDUCTION;
    }
    if (Disjunction.is(predicate) || !context.job().isRecursive(predicate)) {
      return NOT_RECURSIVE;
    }
    return context.equations().feasible(branch, node).size() < predicate.clauses().size()
        ? NARROWED
        : 0;
  }

  /** An atom gains if unfolding it would give a shape to a variable that others are waiting on. */
  private static int bonus(
      ChainingContext context, Branch branch, BranchAtom node, Set<Term> blockers) {
    List<ClauseFit> fits = context.equations().feasible(branch, node);
    Set<Term> shaped = new HashSet<>();
    fits.forEach(fit -> fit.blocked().forEach(shaped::addAll));
    long waiting =
        branch.nodes().stream()
            .filter(other -> other.isLive() && !other.name().equals(node.name()))
            .filter(
                other -> !Collections.disjoint(Terms.variables(other.atom().arguments()), shaped))
            .count();
    return (Collections.disjoint(shaped, blockers) ? 0 : 20)
        + 3 * (int) Math.min(waiting, 3)
        - 2 * node.distance()
        - fits.size() / 2;
  }

  /** Conditions that rules asked for, and sides of the branch's disjunctions, if undecided. */
  private static List<Term> guards(ChainingContext context, Branch branch, Obstacles obstacles) {
    Set<Term> guards = new LinkedHashSet<>();
    for (Term guard : obstacles.guards) {
      Term normal = branch.knowledge().normal(guard);
      if (!guards.contains(NormalForm.not(normal)) && !Terms.isQuantified(normal)) {
        guards.add(normal);
      }
    }
    for (Term condition : branch.knowledge().conditions()) {
      if (Terms.is(condition, Op.OR)) {
        guards.add(Terms.arguments(condition).get(0));
      }
    }
    Oracle oracle = context.equations().oracle();
    return guards.stream()
        .filter(guard -> !oracle.excludes(branch, guard) && !oracle.implies(branch, guard))
        .limit(MOST_OF_A_KIND)
        .toList();
  }
}
