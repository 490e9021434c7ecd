package org.inkhorn.search.termination;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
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

  private TotalityTheorems() {}

  /**
   * The theorem {@code f.total}, if it is found.
   *
   * @param existence gives the theorems that say where a function has a result
   */
  public static Optional<Theorem> prove(
      Predicate function,
      Function<Predicate, List<Theorem>> existence,
      Solver solver,
      Runnable checkpoint) {
    Map<String, Theorem> lemmas = new HashMap<>();
    List<Claim> known = new ArrayList<>();
    Graphs.components(
        List.of(function),
        reached -> {
          List<Theorem> theorems =
              existence.apply(reached).stream().filter(t -> t.sorries().isEmpty()).toList();
          for (Theorem theorem : theorems) {
            String name = theorem.claim().name();
            while (lemmas.containsKey(name)) {
              name += "'";
            }
            lemmas.put(name, theorem);
            known.add(theorem.claim().named(name));
          }
          return theorems.isEmpty() ? reached.callees() : Set.of();
        });
    Claim claim = claim(function);
    return TotalityProver.prove(claim, known, Set.of(), checkpoint)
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
