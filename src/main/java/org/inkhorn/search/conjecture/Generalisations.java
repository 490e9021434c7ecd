package org.inkhorn.search.conjecture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.logic.collections.Graphs;
import org.inkhorn.search.plan.Budget;
import org.inkhorn.search.relational.StuckGoal;
import org.inkhorn.search.schedule.TimeShare;

/** Turns a stuck goal into lemmas that would close it, and that an induction may prove. */
final class Generalisations {
  private static final int MOST_TARGETS = 4;
  private static final int MOST_PREMISES = 16;
  private static final int MOST_KEPT = 4;

  private final Plausibility tests;
  private final EquationalLemmas equations;
  private final java.util.function.Predicate<Candidate> circular;
  private final PremiseSubsets subsets;
  private final TermGeneraliser terms;

  /** {@code circular} tells the candidates that only restate a claim under proof. */
  Generalisations(
      Plausibility tests,
      EquationalLemmas equations,
      java.util.function.Predicate<Candidate> circular) {
    this.tests = tests;
    this.equations = equations;
    this.circular = circular;
    subsets = new PremiseSubsets(tests, circular);
    terms = new TermGeneraliser(tests);
  }

  /** The stuck goal with the atoms that were unfolded on the way to it. */
  static Candidate whole(StuckGoal stuck) {
    List<Atom> atoms = new ArrayList<>(stuck.claim().atoms());
    atoms.addAll(stuck.spent());
    atoms.removeIf(atom -> Domain.is(atom.predicate()));
    return Candidate.of(stuck.claim()).withAtoms(atoms);
  }

  /** Those that passed the tests, the most promising first. */
  List<Candidate> of(StuckGoal stuck, Budget budget) {
    Candidate all = whole(stuck);
    Candidate goal = all.withAtoms(all.atoms().stream().limit(MOST_PREMISES).toList());
    List<Candidate> least = new ArrayList<>();
    for (Candidate special : onDiagonal(goal)) {
      least.addAll(tests.seemsTrue(special) ? subsets.of(special) : List.of());
    }
    for (Head target : targets(goal, stuck.missing())) {
      Candidate aim = goal.concluding(target);
      // A case is seldom impossible once its head has been seen to follow from something.
      if ((!target.isBottom() || least.isEmpty() || tests.isNeverMet(goal))
          && !tests.isFalsified(aim)) {
        least.addAll(
            Objects.requireNonNullElse(
                budget.share(TimeShare.GENERALISING_ONE_CASE, () -> subsets.of(aim)), List.of()));
      }
    }
    least.sort(Comparator.comparing(Generalisations::cost));
    List<Candidate> candidates = new ArrayList<>();
    Candidate calls = goal.withAtoms(goal.atoms().stream().filter(equations::isCall).toList());
    if (equations.suits(calls) && !calls.atoms().isEmpty() && tests.seemsTrue(calls)) {
      candidates.add(subsets.byDropping(calls));
    }
    for (Candidate candidate : least.subList(0, Math.min(MOST_KEPT, least.size()))) {
      candidates.add(boldest(candidate));
      candidates.add(candidate);
    }
    return usable(candidates);
  }

  /**
   * For a premise {@code P(x, y)} and a head about {@code P}, the goal with x and y made one and
   * that premise gone. If P is transitive, that special case often gives the rest.
   */
  private static List<Candidate> onDiagonal(Candidate goal) {
    for (Atom premise : goal.atoms()) {
      if (goal.head().atoms().stream().anyMatch(a -> a.predicate().equals(premise.predicate()))
          && premise.arguments().size() == 2
          && premise.argument(0) instanceof Var from
          && premise.argument(1) instanceof Var to
          && from.sort().equals(to.sort())
          && isTransitive(premise.predicate())) {
        Candidate merged = goal.map(term -> Terms.substitute(term, Map.of(from, to)));
        return List.of(
            merged.withAtoms(
                goal.atoms().stream()
                    .filter(atom -> !Terms.variables(atom.arguments()).contains(from))
                    .toList()));
      }
    }
    return List.of();
  }

  /** Whether one of its own clauses says so. */
  private static boolean isTransitive(Predicate relation) {
    return RelationShapes.of(relation).stream()
        .anyMatch(shape -> shape.shape().equals("trans") && LemmaShapes.restatesClause(shape));
  }

  /** More general forms of a claim, which give an induction a stronger hypothesis. */
  List<Candidate> ofClaim(Candidate claim) {
    return usable(List.of(boldest(subsets.withNeededConditions(claim))));
  }

  private Candidate boldest(Candidate candidate) {
    return subsets.byDropping(terms.generalise(candidate));
  }

  private List<Candidate> usable(List<Candidate> candidates) {
    Set<Candidate> keys = new HashSet<>();
    return candidates.stream()
        .filter(each -> keys.add(each.key()) && !circular.test(each) && tests.isPlausible(each))
        .toList();
  }

  /** The atoms that the head lacks, the head or its parts, and ⊥ for a case that cannot arise. */
  private static Set<Head> targets(Candidate goal, List<Atom> missing) {
    Set<Var> known = goal.claim().variables();
    Set<Head> targets = new LinkedHashSet<>();
    for (Atom atom :
        missing.stream()
            .filter(each -> !countsDown(each, goal.head()))
            .limit(MOST_TARGETS)
            .toList()) {
      Set<Var> open = Terms.variables(atom.arguments());
      open.removeAll(known);
      targets.add(new Head(List.copyOf(open), List.of(atom), Terms.TRUE));
    }
    Head head = goal.head();
    if (head.witnesses().isEmpty() && head.constraint().equals(Terms.TRUE)) {
      head.atoms().forEach(atom -> targets.add(Head.of(atom)));
    } else {
      targets.add(head);
    }
    targets.add(Head.BOTTOM);
    targets.removeIf(t -> t.atoms().size() == 1 && goal.atoms().containsAll(t.atoms()));
    return targets;
  }

  /** Chaining backwards over numbers goes on for ever, and each atom is the head over again. */
  private static boolean countsDown(Atom missing, Head head) {
    return missing.predicate().sorts().stream().allMatch(Sort::isNumeric)
        && head.atoms().stream().anyMatch(atom -> atom.predicate().equals(missing.predicate()));
  }

  /** A lemma about the predicates beneath is more often the one that is needed. */
  static int cost(Candidate candidate) {
    int height = candidate.atoms().stream().mapToInt(atom -> height(atom.predicate())).sum();
    return candidate.size() + 3 * height + (candidate.head().isBottom() ? 4 : 0);
  }

  private static int height(Predicate predicate) {
    return Graphs.components(List.of(predicate), Predicate::callees).size();
  }
}
