package org.inkhorn.search.plan;

import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.collections.Graphs;
import org.jspecify.annotations.Nullable;

/**
 * A goal for the search.
 *
 * @param name the name of the claim that the goal belongs to
 * @param lemmas the proved lemmas and the assumptions that steps may apply
 * @param refutable the claim to look for a counterexample to, if any: always the claim as stated,
 *     since a dead end in a proof refutes nothing
 * @param takenNames names that found lemmas must avoid
 */
public record Task(
    String name,
    Judgment goal,
    List<Claim> lemmas,
    @Nullable Claim refutable,
    Set<String> takenNames,
    Strategy strategy,
    Duration timeout) {
  /** Which {@code auto} to run. */
  public enum Strategy {
    /** The breadth-first strategy of Unno and Torii. */
    PAPER,
    /** Every technique. */
    FULL,
    /** Every technique that suits the task of a {@link org.inkhorn.search.JointTask}. */
    JOINT,
    /** Only look for a counterexample, by running the clauses. */
    TEST,
    /** Only look for an invariant of each predicate. */
    INVARIANTS
  }

  public Task {
    lemmas = List.copyOf(lemmas);
    takenNames = Set.copyOf(takenNames);
  }

  /** The same goal, with other lemmas and another time-out. */
  public Task with(List<Claim> otherLemmas, Duration time) {
    return new Task(name, goal, otherLemmas, refutable, takenNames, strategy, time);
  }

  /** The refutable claim, if it concludes ⊥, so that derivations alone can refute it. */
  public @Nullable Claim query() {
    return refutable != null && refutable.head().isBottom() ? refutable : null;
  }

  /**
   * The predicates beneath the goal and the query, in recursive groups, each after those that it
   * uses.
   */
  public List<List<Predicate>> predicateGroups() {
    Set<Predicate> roots = new LinkedHashSet<>();
    goal.atoms().forEach(atom -> roots.add(atom.atom().predicate()));
    goal.head().atoms().forEach(atom -> roots.add(atom.predicate()));
    Claim query = query();
    if (query != null) {
      roots.addAll(query.predicates());
    }
    return Graphs.components(roots, Predicate::callees);
  }
}
