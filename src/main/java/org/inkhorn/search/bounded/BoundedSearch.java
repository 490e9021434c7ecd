package org.inkhorn.search.bounded;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Terms;
import org.inkhorn.search.Finding;
import org.inkhorn.search.plan.Job;
import org.inkhorn.smt.Solver;
import org.inkhorn.smt.Z3Solver;
import org.jspecify.annotations.Nullable;

/** Finds the counterexamples that sampling misses, and turns hints into whole derivations. */
public final class BoundedSearch {
  private static final int MOST_CLAUSE_INSTANCES = 30_000;
  private static final int HINTS_OFFERED = 24;
  private static final Z3Solver.Effort EFFORT =
      new Z3Solver.Effort(200_000_000, 0, Duration.ofHours(1));

  private BoundedSearch() {}

  public static @Nullable Finding refute(Job job) {
    Claim claim = job.task().refutable();
    return claim == null
        ? null
        : derive(
            job,
            claim,
            job.budget().solver(EFFORT),
            Map.of(),
            Integer.MAX_VALUE,
            "bounded unfolding");
  }

  /**
   * Derives the hinted atoms one by one, each from those before it, and then refutes the claim from
   * them.
   */
  public static @Nullable Finding follow(Job job, Claim claim, List<Atom> hints, String technique) {
    Solver solver = job.budget().solver(EFFORT);
    Map<Predicate, List<Atom>> known = new HashMap<>();
    List<Finding.Use> uses = new ArrayList<>();
    int deepest = job.predicates().size() + 2;
    for (Atom hint : hints) {
      Finding.Refuted found =
          derive(
              job,
              new Claim("hint", List.of(hint), Terms.TRUE, Head.BOTTOM),
              solver,
              known,
              deepest,
              technique);
      if (found != null) {
        uses.addAll(found.uses());
        List<Atom> same = known.computeIfAbsent(hint.predicate(), unused -> new ArrayList<>());
        same.add(hint);
        if (same.size() > HINTS_OFFERED) {
          same.remove(0);
        }
      }
    }
    Finding.Refuted last = derive(job, claim, solver, known, Integer.MAX_VALUE, technique);
    if (last == null) {
      return null;
    }
    uses.addAll(last.uses());
    return new Finding.Refuted(uses, last.values(), technique);
  }

  private static Finding.@Nullable Refuted derive(
      Job job,
      Claim claim,
      Solver solver,
      Map<Predicate, List<Atom>> known,
      int deepest,
      String technique) {
    Unrolling unrolling = new Unrolling(claim, solver, known);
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
