package org.inkhorn.search.bounded;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.collections.Graphs;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Job;
import org.inkhorn.smt.Solver;
import org.inkhorn.smt.Z3Solver;
import org.jspecify.annotations.Nullable;

/**
 * Bounded model checking (Biere, Cimatti, Clarke and Zhu), for derivation trees instead of paths.
 * It unfolds the claim's atoms one level at a time, and asks the solver for a derivation within
 * that depth. This finds counterexamples that need particular values, which random tests miss. It
 * never proves a claim.
 *
 * <p>The formula for a depth also has every shallower derivation as a model, so depths may be
 * skipped. The same search fills the gaps in a trace from Spacer.
 */
public final class BoundedModelChecker {
  private static final int MOST_CLAUSE_INSTANCES = 30_000;
  private static final int HINTS_OFFERED = 24;
  private static final Z3Solver.Effort EFFORT =
      new Z3Solver.Effort(200_000_000, 0, Duration.ofHours(1));

  private final Job job;
  private final Solver solver;
  private final Set<Predicate> allowed;
  private final String technique;
  private final Map<Predicate, List<Atom>> known = new HashMap<>();

  private BoundedModelChecker(Job job, Collection<Predicate> allowed, String technique) {
    this.job = job;
    this.allowed = Set.copyOf(allowed);
    this.technique = technique;
    solver = job.budget().solver(EFFORT);
  }

  public static @Nullable Finding refute(Job job) {
    return within(job, job.predicates(), "bounded unfolding");
  }

  /** Looks for a derivation that uses only these predicates. */
  public static @Nullable Finding within(
      Job job, Collection<Predicate> predicates, String technique) {
    Claim claim = job.task().query();
    return claim == null
        ? null
        : new BoundedModelChecker(job, predicates, technique).derive(claim, Integer.MAX_VALUE);
  }

  /**
   * Derives the hinted atoms one by one, each from those before it in that many steps, and then
   * refutes the claim from them.
   */
  public static @Nullable Finding follow(
      Job job, Claim claim, List<Atom> hints, int gap, String technique) {
    BoundedModelChecker search = new BoundedModelChecker(job, job.predicates(), technique);
    List<Finding.Use> uses = new ArrayList<>();
    for (Atom hint : hints) {
      Finding.Refuted found =
          search.derive(new Claim("hint", List.of(hint), Terms.TRUE, Head.BOTTOM), gap);
      if (found != null) {
        uses.addAll(found.uses());
        List<Atom> same =
            search.known.computeIfAbsent(hint.predicate(), unused -> new ArrayList<>());
        same.add(hint);
        if (same.size() > HINTS_OFFERED) {
          same.remove(0);
        }
      }
    }
    Finding.Refuted last = search.derive(claim, gap);
    if (last == null) {
      return null;
    }
    uses.addAll(last.uses());
    return new Finding.Refuted(uses, last.values(), technique);
  }

  /**
   * A derivation for some choice of the open values, which need not be a counterexample. Its uses
   * are a tree in post-order, and a variable whose value is open gets an arbitrary one.
   */
  public static Finding.@Nullable Refuted choosingOpenValues(Job job, Claim claim, int deepest) {
    List<Predicate> beneath =
        Graphs.components(claim.predicates(), Predicate::callees).stream()
            .flatMap(List::stream)
            .toList();
    BoundedModelChecker search = new BoundedModelChecker(job, beneath, "bounded unfolding");
    return search.deepen(
        Unrolling.choosingOpenValues(claim, search.solver, search.allowed), deepest);
  }

  private Finding.@Nullable Refuted derive(Claim claim, int deepest) {
    return deepen(new Unrolling(claim, solver, known, allowed), deepest);
  }

  private Finding.@Nullable Refuted deepen(Unrolling unrolling, int deepest) {
    int nextCheck = 0;
    for (int depth = 0; depth <= deepest && unrolling.size() < MOST_CLAUSE_INSTANCES; depth++) {
      job.budget().check();
      boolean more = unrolling.deepen();
      // A deeper formula has the shallower derivations too, so not every depth needs a check.
      if (depth >= nextCheck || !more || depth == deepest) {
        Optional<Finding.Refuted> found = unrolling.find(technique);
        if (found.isPresent() || !more) {
          return found.orElse(null);
        }
        nextCheck = depth + 1 + (unrolling.size() < 40 * depth ? depth / 4 : 0);
      }
    }
    return null;
  }
}
