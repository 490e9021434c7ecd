package org.inkhorn.search.conjecture;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/**
 * Finds small sets of a goal's premises from which its head still seems to follow. Sets of a few
 * atoms are tried from the smallest up, since tests meet few premises far more often than many. A
 * larger set is found by dropping one atom after another.
 */
final class PremiseSubsets {
  private static final int MOST_ATOMS = 3;
  private static final int MOST_TRIED = 90;
  private static final int MOST_FOUND = 3;

  private final Plausibility tests;
  private final java.util.function.Predicate<Candidate> circular;

  /** {@code circular} tells the candidates that only restate a claim under proof. */
  PremiseSubsets(Plausibility tests, java.util.function.Predicate<Candidate> circular) {
    this.tests = tests;
    this.circular = circular;
  }

  /** Each has the goal's head, some of its atoms, and only the conditions that it needs. */
  List<Candidate> of(Candidate goal) {
    List<Candidate> found = new ArrayList<>();
    List<Set<Atom>> enough = new ArrayList<>();
    Set<Set<Atom>> level = Set.of(Set.of());
    int tried = 0;
    for (int size = 0; size <= MOST_ATOMS && found.size() < MOST_FOUND; size++) {
      Set<Set<Atom>> next = new LinkedHashSet<>();
      for (Set<Atom> atoms : level) {
        if (enough.stream().anyMatch(atoms::containsAll) || tried >= MOST_TRIED) {
          continue;
        }
        Candidate part = part(goal, atoms);
        boolean whole = isClosed(part, goal) && !(atoms.isEmpty() && circular.test(part));
        tried += whole ? 1 : 0;
        if (whole && tests.seemsTrue(part)) {
          enough.add(atoms);
          Candidate least = withNeededConditions(part);
          if (!circular.test(least) && tests.isPlausible(least)) {
            found.add(least);
          } else if (!circular.test(part) && tests.isPlausible(part)) {
            found.add(part);
          }
        } else {
          next.addAll(extensions(goal, part));
        }
      }
      level = next;
    }
    if (found.isEmpty()) {
      found.add(byDropping(goal));
    }
    return found;
  }

  /** The goal without each atom and condition that tests show it can do without. */
  Candidate byDropping(Candidate goal) {
    Candidate current = goal;
    for (Atom atom : goal.atoms().stream().sorted(largestFirst()).toList()) {
      Candidate fewer = current.without(atom);
      current = tests.seemsTrue(fewer) && !isEmpty(fewer) ? fewer : current;
    }
    return withNeededConditions(current);
  }

  private static Comparator<Atom> largestFirst() {
    return Comparator.comparing(atom -> -atom.arguments().stream().mapToInt(Term::size).sum());
  }

  Candidate withNeededConditions(Candidate candidate) {
    Candidate current = candidate;
    for (Term condition : candidate.conditions()) {
      Candidate fewer = current.without(condition);
      current = tests.seemsTrue(fewer) ? fewer : current;
    }
    return current;
  }

  private static boolean isEmpty(Candidate candidate) {
    return candidate.atoms().isEmpty() && candidate.head().atoms().isEmpty();
  }

  /** A variable that the head shares with a premise seldom stays free when it occurs only once. */
  private static boolean isClosed(Candidate part, Candidate goal) {
    return !isEmpty(part)
        && (part.atoms().size() < MOST_ATOMS
            || part.head().variables().stream()
                .filter(v -> v.sort() instanceof Sort.Data)
                .filter(Terms.variables(Atom.argumentsOf(goal.atoms()))::contains)
                .allMatch(v -> Terms.subterms(part.terms()).filter(v::equals).count() > 1));
  }

  /** Those atoms of the goal, with the conditions that are linked to them or to the head. */
  private static Candidate part(Candidate goal, Set<Atom> atoms) {
    Set<Var> reached = Terms.variables(Atom.argumentsOf(atoms));
    reached.addAll(goal.head().variables());
    for (int before = -1; before < reached.size(); ) {
      before = reached.size();
      for (Term condition : goal.conditions()) {
        if (!Collections.disjoint(Terms.variables(condition), reached)) {
          reached.addAll(Terms.variables(condition));
        }
      }
    }
    return goal.withAtoms(goal.atoms().stream().filter(atoms::contains).toList())
        .withConditions(
            goal.conditions().stream()
                .filter(condition -> reached.containsAll(Terms.variables(condition)))
                .toList());
  }

  /** The sets with one more atom, which shares a variable with the part if that has any. */
  private static List<Set<Atom>> extensions(Candidate goal, Candidate part) {
    Set<Var> reached = Terms.variables(part.terms());
    List<Set<Atom>> larger = new ArrayList<>();
    for (Atom atom : goal.atoms()) {
      if (!part.atoms().contains(atom)
          && (reached.isEmpty()
              || !Collections.disjoint(Terms.variables(atom.arguments()), reached))) {
        Set<Atom> more = new HashSet<>(part.atoms());
        more.add(atom);
        larger.add(more);
      }
    }
    return larger;
  }
}
