package org.inkhorn.search;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Terms;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Plan;
import org.inkhorn.search.plan.Task;

/**
 * Several claims as one task, so that they share their invariants and lemmas, and any of them can
 * be refuted. They become the clauses of a predicate without arguments, which the answer never
 * mentions.
 */
public final class JointTask {

  private final List<Claim> claims;
  private final List<Claim> known;
  private final Predicate anyFails = new Predicate("some claim fails", List.of());

  /** Each claim concludes ⊥. The {@code known} lemmas may be applied. */
  public JointTask(List<Claim> claims, List<Claim> known) {
    this.known = List.copyOf(known);
    this.claims = List.copyOf(claims);
    anyFails.define(
        claims.stream()
            .map(
                claim -> new Clause(claim.name(), anyFails.of(), claim.atoms(), claim.constraint()))
            .toList());
  }

  public Task task(Set<String> takenNames, Duration timeout) {
    Claim all = new Claim("all claims", List.of(anyFails.of()), Terms.TRUE, Head.BOTTOM);
    return new Task(
        all.name(), Judgment.of(all), known, all, takenNames, Task.Strategy.JOINT, timeout);
  }

  /** The answers for single claims, by name. A proof may use the lemmas of those before it. */
  public Map<String, Finding> split(Finding finding) {
    Map<String, Finding> answers = new LinkedHashMap<>();
    if (finding instanceof Finding.Refuted refuted) {
      List<Finding.Use> uses =
          refuted.uses().stream().filter(use -> !use.predicate().equals(anyFails)).toList();
      refuted.uses().stream()
          .filter(use -> use.predicate().equals(anyFails))
          .limit(1)
          .forEach(
              last ->
                  answers.put(
                      last.label(), new Finding.Refuted(uses, last.values(), refuted.technique())));
    } else if (finding instanceof Finding.Proved proved
        && proved.steps().get(0).equals(new Step.Unfold("a1"))) {
      Map<String, Claim> lemmas = new HashMap<>();
      Stream.concat(
              known.stream(), proved.lemmas().stream().flatMap(lemma -> lemma.claims().stream()))
          .forEach(lemma -> lemmas.put(lemma.name(), lemma));
      Iterator<Step> steps = proved.steps().listIterator(1);
      for (Claim claim : claims) {
        List<Step> own = new ArrayList<>();
        takeProof(Judgment.of(claim), steps, lemmas, own);
        answers.put(
            claim.name(),
            new Finding.Proved(
                answers.isEmpty() ? proved.lemmas() : List.of(), own, proved.technique()));
      }
    }
    return answers;
  }

  /** Takes the steps that close one case. Without the wrapper, each atom's number is one less. */
  private static void takeProof(
      Judgment goal, Iterator<Step> steps, Map<String, Claim> lemmas, List<Step> taken) {
    Step step =
        Plan.rename(
            steps.next(),
            name -> name.matches("a\\d+") ? "a" + (Integer.parseInt(name.substring(1)) - 1) : name,
            term -> term);
    taken.add(step);
    Plan.REHEARSAL
        .apply(goal, step, name -> Optional.ofNullable(lemmas.get(name)))
        .forEach(left -> takeProof(left, steps, lemmas, taken));
  }
}
