package org.inkhorn.render.view;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Proof;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.collections.Chunked;

/**
 * A goal as people read it. It is a sound reading of the judgment: whatever it shows before ⊢
 * follows from what the judgment has there, and it concludes the same. So a proof of what is shown
 * is a proof of the goal.
 *
 * @param hypotheses each induction hypothesis, once for each way to use it
 */
public record TermGoal(List<HypothesisReading> hypotheses, TermReading reading) {
  /** Solving is quadratic in these, and a larger goal would read no better. */
  private static final int MOST_PARTS = 1000;

  private static final int MOST_NODES = 20_000;
  private static final int MOST_SPECIALISATIONS = 8;

  /** Whether the goal is small enough to be read in terms. */
  public static boolean suits(Judgment goal) {
    return suits(new Claim("", List.of(), Terms.TRUE, goal.head()))
        && isSmall(goal.atoms().stream().map(Premise::atom).toList(), goal.formula())
        && goal.hypotheses().stream().map(Hypothesis::claim).allMatch(TermGoal::suits);
  }

  public static boolean suits(Claim claim) {
    return isSmall(claim.atoms(), List.of(claim.constraint()))
        && isSmall(claim.head().atoms(), List.of(claim.head().constraint()));
  }

  private static boolean isSmall(List<Atom> atoms, List<Term> formulas) {
    return atoms.size() + formulas.size() <= MOST_PARTS
        && Stream.concat(Atom.argumentsOf(atoms).stream(), formulas.stream())
                .mapToLong(Term::size)
                .sum()
            <= MOST_NODES;
  }

  public static TermGoal of(Proof proof, Proof.Goal at, CallTerms calls) {
    Judgment goal = at.judgment();
    Provenance provenance = new Provenance(proof, at, calls);
    Provenance.Snapshot now = provenance.now();
    Nesting nesting = new Nesting(calls, variable -> true);
    Map<String, Premise> present = new HashMap<>();
    goal.atoms().forEach(atom -> present.put(atom.name(), atom));
    for (Premise arrived : provenance.atoms) {
      Premise atom = present.get(arrived.name());
      if (atom == null) {
        nesting.add(arrived, false);
        continue;
      }
      boolean idle =
          now.spent().contains(atom.name())
              || (Domain.is(atom.atom().predicate()) && !provenance.domains.contains(atom.name()));
      nesting.add(atom, !idle || atom.subscript() != Premise.NONE);
    }
    // Beneath a Cut the head is another, and the outer conclusion is no concern of this goal.
    for (Term conjunct : goal.formula()) {
      if (!conjunct.equals(now.denial())) {
        nesting.add(conjunct, provenance.of(conjunct));
      }
    }
    nesting.solve(goal.head(), now.denial());
    List<HypothesisReading> hypotheses = new ArrayList<>();
    for (Hypothesis hypothesis : goal.hypotheses()) {
      for (List<Premise> on : uses(hypothesis, goal)) {
        hypotheses.add(
            HypothesisReading.of(
                hypothesis, provenance.of(hypothesis), on, nesting::expand, calls));
      }
    }
    return new TermGoal(hypotheses, nesting.reading());
  }

  /**
   * The ways to pick an atom for each annotated premise. An empty pick stands for the general form,
   * and there is no way at all if no unfolding could yield a smaller atom.
   */
  private static List<List<Premise>> uses(Hypothesis hypothesis, Judgment goal) {
    int bound = hypothesis.identifier();
    if (goal.atoms().stream().noneMatch(a -> a.subscript() == bound || a.marks().contains(bound))) {
      return List.of();
    }
    List<List<Premise>> picks = List.of(List.of());
    for (Premise wanted : hypothesis.premises()) {
      if (Nesting.isAnnotated(wanted)) {
        List<Premise> fitting =
            goal.atoms().stream()
                .filter(a -> a.atom().predicate().equals(wanted.atom().predicate()))
                .filter(a -> a.meets(wanted))
                .toList();
        if (fitting.isEmpty() || picks.size() * fitting.size() > MOST_SPECIALISATIONS) {
          return List.of(List.of());
        }
        picks =
            picks.stream()
                .flatMap(pick -> fitting.stream().map(a -> Chunked.concat(pick, List.of(a))))
                .toList();
      }
    }
    return picks;
  }
}
