package org.inkhorn.search.termination;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.inkhorn.functions.FunctionEquations;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Refusal;
import org.inkhorn.kernel.Step;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.logic.collections.Graphs;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.smt.Solver;

/** Has the kernel check what {@link TotalityProver} finds about a function that a user defined. */
public final class TotalityTheorems {
  public static final String SUFFIX = ".total";

  /** Of the functions beneath a definition, the nearest so many have their own callees known. */
  private static final int MOST_LOOKED_INTO = 16;

  private TotalityTheorems() {}

  /** The theorem {@code f.total} for a function of another language, which has no equations. */
  public static Optional<Theorem> prove(
      Predicate function,
      Function<Predicate, List<Theorem>> existence,
      Solver solver,
      Runnable checkpoint) {
    Set<Predicate> near = new LinkedHashSet<>();
    Graphs.components(List.of(function), f -> existence.apply(f).isEmpty() ? f.callees() : Set.of())
        .forEach(near::addAll);
    return prove(function, near, Map.of(), existence, solver, checkpoint);
  }

  /**
   * The theorem {@code f.total} for the function of a {@code def}, if it is found.
   *
   * @param group the functions that are mutually recursive with this one, itself included
   * @param existence gives the theorems that say where a function has a result
   */
  public static Optional<Theorem> prove(
      Predicate function,
      List<FunctionEquations> group,
      Function<Predicate, List<Theorem>> existence,
      Solver solver,
      Runnable checkpoint) {
    List<Predicate> near =
        new ArrayList<>(group.stream().map(FunctionEquations::function).toList());
    Set<Predicate> seen = new HashSet<>(near);
    for (int i = 0; i < near.size() && i < group.size() + MOST_LOOKED_INTO; i++) {
      near.get(i).callees().stream().filter(seen::add).forEach(near::add);
    }
    Map<Predicate, Ranking> given = new HashMap<>();
    for (FunctionEquations member : group) {
      Ranking.given(member).ifPresent(ranking -> given.put(member.function(), ranking));
    }
    return prove(function, new LinkedHashSet<>(near), given, existence, solver, checkpoint);
  }

  private static Optional<Theorem> prove(
      Predicate function,
      Set<Predicate> near,
      Map<Predicate, Ranking> given,
      Function<Predicate, List<Theorem>> existence,
      Solver solver,
      Runnable checkpoint) {
    Map<String, Theorem> lemmas = new HashMap<>();
    List<Claim> known = new ArrayList<>();
    for (Predicate reached : near) {
      for (Theorem theorem : existence.apply(reached)) {
        String name = theorem.claim().name();
        while (lemmas.containsKey(name)) {
          name += "'";
        }
        if (theorem.sorries().isEmpty() && theorem.assumptions().isEmpty()) {
          lemmas.put(name, theorem);
          known.add(theorem.claim().named(name));
        }
      }
    }
    List<List<Predicate>> groups =
        Graphs.components(
            near, caller -> caller.callees().stream().filter(near::contains).toList());
    Claim claim = claim(function);
    return TotalityProver.prove(claim, known, groups, given, solver, checkpoint)
        .flatMap(found -> checked(claim, found, lemmas, solver));
  }

  /** {@code exists r. f(x̄, r)}. */
  public static Claim claim(Predicate function) {
    Atom call = Ranking.generalCall(function);
    Head head = new Head(List.of((Var) Ranking.result(call)), List.of(call), Terms.TRUE);
    return new Claim(function.name() + SUFFIX, List.of(), Terms.TRUE, head);
  }

  private static Optional<Theorem> checked(
      Claim claim, Finding.Proved found, Map<String, Theorem> lemmas, Solver solver) {
    if (found.lemmas().stream().anyMatch(lemma -> lemma.steps().contains(new Step.Sorry()))) {
      return Optional.empty();
    }
    try {
      for (Finding.Lemma lemma : found.lemmas()) {
        if (lemma.claims().size() == 1 && lemma.claims().get(0).named(claim.name()).equals(claim)) {
          return Optional.of(replay(List.of(claim), lemma.steps(), lemmas, solver).get(0));
        }
        replay(lemma.claims(), lemma.steps(), lemmas, solver)
            .forEach(theorem -> lemmas.put(theorem.claim().name(), theorem));
      }
      return Optional.of(replay(List.of(claim), found.steps(), lemmas, solver).get(0));
    } catch (Refusal refused) {
      return Optional.empty();
    }
  }

  /** The theorems that the steps prove, or else a {@link Refusal}. */
  public static List<Theorem> replay(
      List<Claim> claims, List<Step> steps, Map<String, Theorem> lemmas, Solver solver) {
    Proof proof = Proof.of(claims);
    for (Step step : steps) {
      proof = proof.step(step, lemmas, solver);
    }
    return proof.qed();
  }
}
