package org.inkhorn.search.induction;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.Branch;
import org.inkhorn.search.branch.BranchAtom;
import org.inkhorn.search.branch.ClauseFit;
import org.inkhorn.search.testing.Mode;
import org.inkhorn.search.testing.Records;
import org.jspecify.annotations.Nullable;

/** Chooses the case splits worth making on a branch that propagation has left open. */
final class SplitChoices {
  /** The score of a split that has some reason behind it. */
  static final int PROMISING = 6;

  /** An atom at this distance from the goal, or farther, is no longer split. */
  private static final int TOO_FAR_TO_FORCE = 4;

  private static final int TOO_FAR_TO_TRY = 3;

  private SplitChoices() {}

  /** The arguments that some feasible clause would have to take apart. Records do not count. */
  static Set<Term> blockers(ProverContext context, BranchAtom node, List<ClauseFit> fits) {
    Mode mode = context.runner.mode(node.predicate());
    Set<Term> blockers = new LinkedHashSet<>();
    for (ClauseFit fit : fits) {
      (mode == null ? fit.blocked() : mode.inputs(fit.blocked())).forEach(blockers::addAll);
    }
    blockers.removeIf(term -> Records.isRecord(term.sort()));
    return blockers;
  }

  /**
   * A variable under a selector or tester. {@code record} says whether it must be a record or must
   * not.
   */
  static @Nullable Term inspected(Branch branch, boolean record) {
    Function<Term, @Nullable Term> operand =
        term ->
            term instanceof App app
                    && (app.symbol() instanceof Symbol.Selector
                        || app.symbol() instanceof Symbol.Tester)
                    && app.argument(0) instanceof Var variable
                    && Records.isRecord(variable.sort()) == record
                ? variable
                : null;
    Term found = first(branch.knowledge().conditions(), operand);
    return found != null ? found : first(branch.liveArguments(), operand);
  }

  /**
   * The flag of an {@code if} that hides which datatype value a call gets, or a condition is about.
   */
  static @Nullable Term hidingFlag(Branch branch) {
    Function<Term, @Nullable Term> flagOf =
        term ->
            Terms.is(term, Op.ITE)
                    && term.sort() instanceof Sort.Data
                    && Terms.arguments(term).get(0) instanceof Var flag
                ? flag
                : null;
    Term found = first(branch.liveArguments(), flagOf);
    return found != null ? found : first(branch.knowledge().conditions(), flagOf);
  }

  /** What {@code pick} gives for the first subterm, from the outside in, for which it gives any. */
  private static @Nullable Term first(List<Term> terms, Function<Term, @Nullable Term> pick) {
    Term found = null;
    for (int i = 0; found == null && i < terms.size(); i++) {
      Term own = pick.apply(terms.get(i));
      found = own != null ? own : first(Terms.arguments(terms.get(i)), pick);
    }
    return found;
  }

  /** A split that cannot do harm, since it only carries on an evaluation that has begun. */
  static @Nullable BranchAtom forced(ProverContext context, Branch branch) {
    BranchAtom best = null;
    int fewest = Integer.MAX_VALUE;
    for (BranchAtom node : branch.nodes()) {
      List<ClauseFit> fits = node.isLive() ? context.feasible(branch, node) : null;
      if (fits != null && fits.size() < fewest && isForced(context, branch, node, fits)) {
        best = node;
        fewest = fits.size();
      }
    }
    return best;
  }

  private static boolean isForced(
      ProverContext context, Branch branch, BranchAtom node, List<ClauseFit> fits) {
    Predicate predicate = node.predicate();
    if (predicate.clauses().isEmpty()
        || branch.goal().atom(node.name()).subscript() != Premise.NONE) {
      return true;
    }
    if (Domain.is(predicate)) {
      return false;
    }
    boolean unblocked = blockers(context, node, fits).isEmpty();
    if (!context.job.isRecursive(predicate)) {
      return unblocked || context.runner.mode(predicate) == null;
    }
    return leadsBack(context, node)
        || (unblocked && node.distance() < TOO_FAR_TO_FORCE && hasBegun(context, node));
  }

  /** Whether the atom is on the way from an induction back to its own predicate. */
  static boolean leadsBack(ProverContext context, BranchAtom node) {
    return !node.descent().contains(node.predicate())
        && context.job.group(node.predicate()).stream().anyMatch(node.descent()::contains);
  }

  /** Whether some clause's head looks at a constructor that the atom has. */
  private static boolean hasBegun(ProverContext context, BranchAtom node) {
    List<Term> inputs = context.inputs(node.atom());
    for (Clause clause : node.predicate().clauses()) {
      List<Term> patterns = context.inputs(clause.head());
      for (int i = 0; i < inputs.size(); i++) {
        if (Terms.constructor(inputs.get(i)) != null
            && Terms.constructor(patterns.get(i)) != null
            && !Records.isRecord(inputs.get(i).sort())) {
          return true;
        }
      }
    }
    return false;
  }

  /** Splits that may help and score at least {@code least}, the most promising first. */
  static List<Function<Branch, Step>> optional(ProverContext context, Branch branch, int least) {
    Map<Step, Integer> scores = new LinkedHashMap<>();
    for (Term condition : branch.knowledge().conditions()) {
      Term decisive = decisive(condition);
      if (decisive != null) {
        scores.putIfAbsent(new Step.Cases(decisive), 25);
      }
    }
    for (BranchAtom node : branch.nodes()) {
      if (node.isLive() && node.distance() < TOO_FAR_TO_TRY && !Domain.is(node.predicate())) {
        score(context, branch, node, scores);
      }
    }
    List<Function<Branch, Step>> splits = new ArrayList<>();
    Term inspected = inspected(branch, false);
    if (inspected != null) {
      splits.add(copy -> CaseAnalysis.takeApart(copy, inspected));
    }
    scores.entrySet().stream()
        .filter(entry -> entry.getValue() >= least)
        .sorted(Map.Entry.<Step, Integer>comparingByValue().reversed())
        .forEach(entry -> splits.add(copy -> entry.getKey()));
    return splits;
  }

  /** A part of the condition whose truth would give a variable its value. */
  private static @Nullable Term decisive(Term condition) {
    Term core = Terms.is(condition, Op.NOT) ? Terms.arguments(condition).get(0) : condition;
    if (Terms.is(core, Op.EQ) && Terms.arguments(core).get(0).sort().equals(Sort.BOOL)) {
      return Terms.arguments(core).get(0);
    }
    if (!Terms.is(condition, Op.OR)) {
      return null;
    }
    return Terms.arguments(condition).stream()
        .filter(part -> !Terms.is(part, Op.NOT) || Terms.arguments(part).get(0) instanceof Var)
        .findFirst()
        .orElse(Terms.arguments(condition).get(0));
  }

  private static void score(
      ProverContext context, Branch branch, BranchAtom node, Map<Step, Integer> scores) {
    List<ClauseFit> fits = context.feasible(branch, node);
    boolean narrowed = fits.size() < node.predicate().clauses().size();
    int score =
        (hasBegun(context, node) ? 20 : 0)
            + (narrowed ? 10 : 0)
            + (fits.size() == 1 ? 10 : 0)
            + (context.job.isRecursive(node.predicate()) ? 0 : 15)
            - 4 * node.distance()
            - fits.size() / 4;
    BranchAtom producer = node;
    // What blocks a call is often the result of another, which has to be split first.
    for (int i = 0; i < 4; i++) {
      Set<Term> blockers = blockers(context, producer, context.feasible(branch, producer));
      BranchAtom source =
          branch.find(
              other ->
                  other.isLive() && !Collections.disjoint(context.outputs(other.atom()), blockers));
      producer = source == null ? producer : source;
    }
    scores.merge(new Step.Unfold(producer.name()), score, (a, b) -> Math.max(a, b) + 1);
    if (!producer.name().equals(node.name()) && score >= 20) {
      scores.merge(new Step.Unfold(node.name()), score - 5, Math::max);
    }
  }
}
