package org.inkhorn.tactic.instance;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Instantiation;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.logic.collections.Graphs;

/**
 * Finds the sorts at which a polymorphic claim may bear on a goal. A type variable is read off the
 * goal's instances of the claim's predicates; failing that, off the sorts of the goal's terms;
 * failing that, it is {@code Int}.
 */
public final class GoalSorts {
  private static final int MOST_INSTANCES = 32;

  /** Sorts of the claim, with each list of the goal's sorts that they might stand for. */
  private record Clue(List<Sort> pattern, List<List<Sort>> targets) {}

  private final Judgment goal;
  private final Set<Predicate> predicates = new LinkedHashSet<>();
  private final Set<Sort> sorts = new LinkedHashSet<>();
  private boolean surveyed;

  public GoalSorts(Judgment goal) {
    this.goal = goal;
  }

  /** Also counts the predicates that unfolding could bring in, as a search must. */
  public static GoalSorts withCallees(Judgment goal) {
    GoalSorts wider = new GoalSorts(goal);
    wider.survey();
    Graphs.components(List.copyOf(wider.predicates), Predicate::callees)
        .forEach(wider.predicates::addAll);
    wider.predicates.forEach(p -> wider.sorts.addAll(Instantiation.within(p.sorts())));
    return wider;
  }

  /**
   * What the atoms and terms of a step say of the claim's type variables. A misfit says nothing.
   */
  public static Instantiation fixedBy(
      Claim claim, Judgment goal, List<String> to, Map<String, Term> with) {
    Instantiation fixed = Instantiation.NONE;
    for (int i = 0; to.size() == claim.atoms().size() && i < to.size(); i++) {
      if (goal.has(to.get(i))) {
        List<Sort> offered = goal.atom(to.get(i)).atom().predicate().sorts();
        fixed = fixed.matching(claim.atoms().get(i).predicate().sorts(), offered).orElse(fixed);
      }
    }
    for (Var variable : with.isEmpty() ? Set.<Var>of() : claim.variables()) {
      Term value = with.get(variable.name());
      if (value != null) {
        fixed = fixed.matching(List.of(variable.sort()), List.of(value.sort())).orElse(fixed);
      }
    }
    return fixed;
  }

  /** Whether the goal has an instance of one of the claim's predicates, or the claim has none. */
  public boolean concerns(Claim claim) {
    survey();
    return claim.predicates().isEmpty()
        || claim.predicates().stream().anyMatch(p -> !instancesOf(p).isEmpty());
  }

  /**
   * The ways to give sorts to the type variables that {@code fixed} leaves open. There is at least
   * one. Those under which the goal has more of the claim's predicates come first.
   */
  public List<Instantiation> fitting(Claim claim, Instantiation fixed) {
    List<Sort> variables = Instantiation.variables(claim);
    if (fixed.sorts().keySet().containsAll(variables)) {
      return List.of(fixed);
    }
    survey();
    List<Clue> ofAtoms = new ArrayList<>();
    for (Predicate predicate : claim.predicates()) {
      ofAtoms.add(new Clue(predicate.sorts(), instancesOf(predicate)));
    }
    Set<Instantiation> found = new LinkedHashSet<>();
    for (Clue first : ofAtoms) {
      found.addAll(following(extensions(fixed, first), ofAtoms));
    }
    if (found.size() != 1) {
      found.remove(fixed);
    }
    List<Clue> ofTerms = new ArrayList<>();
    List<Sort> patterns = new ArrayList<>();
    claim.variables().forEach(variable -> patterns.add(variable.sort()));
    claim.predicates().forEach(predicate -> patterns.addAll(predicate.sorts()));
    // A bare variable fits every sort, so it says least.
    patterns.sort(Comparator.comparing(Instantiation::isVariable));
    for (Sort pattern : patterns) {
      ofTerms.add(new Clue(List.of(pattern), sorts.stream().map(List::of).toList()));
    }
    for (Sort variable : variables) {
      ofTerms.add(new Clue(List.of(variable), List.of(List.of(Sort.INT))));
    }
    List<Instantiation> all = following(found.isEmpty() ? List.of(fixed) : found, ofTerms);
    all.sort(Comparator.comparing(each -> missing(claim, each)));
    return all;
  }

  /** How many of the instance's predicates the goal lacks. */
  long missing(Claim claim, Instantiation sorts) {
    survey();
    return claim.predicates().stream()
        .filter(p -> !predicates.contains(sorts.predicate(p)))
        .count();
  }

  /** Extends each start by each clue in turn, passing over a clue that it cannot follow. */
  private static List<Instantiation> following(Collection<Instantiation> starts, List<Clue> clues) {
    List<Instantiation> reached = new ArrayList<>(starts);
    for (Clue clue : clues) {
      Set<Instantiation> next = new LinkedHashSet<>();
      for (Instantiation each : reached) {
        List<Instantiation> further = extensions(each, clue);
        next.addAll(further.isEmpty() ? List.of(each) : further);
      }
      reached = new ArrayList<>(next).subList(0, Math.min(next.size(), MOST_INSTANCES));
    }
    return reached;
  }

  private static List<Instantiation> extensions(Instantiation start, Clue clue) {
    List<Instantiation> further = new ArrayList<>();
    clue.targets()
        .forEach(target -> start.matching(clue.pattern(), target).ifPresent(further::add));
    return further;
  }

  private List<List<Sort>> instancesOf(Predicate predicate) {
    return predicates.stream()
        .filter(other -> other.general().equals(predicate.general()))
        .map(Predicate::sorts)
        .toList();
  }

  /** Put off until a claim turns out to be polymorphic, since goals can be long. */
  private void survey() {
    if (surveyed) {
      return;
    }
    surveyed = true;
    List<Atom> atoms = new ArrayList<>(goal.head().atoms());
    for (int i = goal.atoms().size() - 1; i >= 0; i--) {
      atoms.add(goal.atoms().get(i).atom());
    }
    atoms.forEach(atom -> predicates.add(atom.predicate()));
    List<Term> terms = Atom.argumentsOf(atoms);
    terms.addAll(goal.formula());
    terms.add(goal.head().constraint());
    Set<Sort> met = new LinkedHashSet<>();
    terms.forEach(term -> Terms.visit(term, part -> met.add(part.sort())));
    sorts.addAll(Instantiation.within(met));
  }
}
