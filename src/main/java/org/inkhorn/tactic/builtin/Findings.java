package org.inkhorn.tactic.builtin;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.kernel.Disproof;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Refusal;
import org.inkhorn.kernel.Refutation;
import org.inkhorn.kernel.Step;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Instantiation;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.smt.Solver;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.tactic.instance.SearchLemmas;

/** Has the kernel check what the search found. */
public final class Findings {
  private final ProofAttempt attempt;
  private final Map<String, Theorem> known;
  private final Set<String> takenNames;
  private final Solver solver;
  private final List<Theorem> proved = new ArrayList<>();

  public Findings(
      ProofAttempt attempt, Map<String, Theorem> lemmas, Set<String> takenNames, Solver solver) {
    this.attempt = attempt;
    this.known = new HashMap<>(lemmas);
    this.takenNames = new HashSet<>(takenNames);
    this.solver = solver;
  }

  /** With {@code keep}, a search without an answer still gives the lemmas that it proved. */
  public Outcome check(Finding finding, boolean keep) {
    try {
      if (finding instanceof Finding.Proved found) {
        return proof(found);
      }
      if (finding instanceof Finding.Refuted found) {
        return refutation(found);
      }
      if (finding instanceof Finding.Disproved found) {
        return disproof(found);
      }
      Finding.Unknown unknown = (Finding.Unknown) finding;
      if (keep) {
        unknown.lemmas().forEach(this::prove);
      }
      return new Outcome(
          attempt, List.copyOf(proved), new Outcome.NoAnswer(unknown.reason(), unknown.leads()));
    } catch (Refusal | IllFormed refused) {
      String reason =
          refused instanceof Refusal refusal && refusal.undecided()
              ? "Z3 could not confirm a step that the search found"
              : "the kernel refused what the search found: " + refused.getMessage();
      return new Outcome(
          attempt, keep ? List.copyOf(proved) : List.of(), new Outcome.NoAnswer(reason));
    }
  }

  private Outcome proof(Finding.Proved found) {
    found.lemmas().forEach(this::prove);
    int others = attempt.proof().open().size() - 1;
    Proof proof = take(attempt.proof(), found.steps(), others);
    if (proof.open().size() != others) {
      throw new IllFormed("its steps leave a goal open");
    }
    int steps =
        found.steps().size() + found.lemmas().stream().mapToInt(l -> l.steps().size()).sum();
    return new Outcome(
        attempt.with(proof), List.copyOf(proved), new Outcome.Found(found.technique(), steps));
  }

  private Outcome refutation(Finding.Refuted found) {
    Refutation refutation;
    try {
      refutation = refutation(found, withIntegers(found));
    } catch (Refusal trueOfIntegers) {
      refutation = refutation(found, Instantiation.NONE);
    }
    return new Outcome(
        attempt.refutedBy(refutation), new Outcome.Found(found.technique(), found.uses().size()));
  }

  private Refutation refutation(Finding.Refuted found, Instantiation sorts) {
    Refutation.Builder builder = new Refutation.Builder();
    for (Finding.Use use : found.uses()) {
      builder.derive(sorts.predicate(use.predicate()), use.label(), at(sorts, use.values()));
    }
    return builder.refute(sorts.claim(attempt.claim()), at(sorts, found.values()));
  }

  /**
   * The claim as the search tries to refute it. A proof that a conclusion fails has to tell values
   * apart, so it is made at the integers, whatever the type variables are.
   */
  static Claim refutable(Claim claim) {
    List<Sort> variables = Instantiation.variables(claim);
    return claim.head().isBottom() || variables.isEmpty()
        ? claim
        : Instantiation.of(variables, Collections.nCopies(variables.size(), Sort.INT)).claim(claim);
  }

  private Outcome disproof(Finding.Disproved found) {
    Refutation.Builder builder = new Refutation.Builder();
    found.uses().forEach(use -> builder.derive(use.predicate(), use.label(), use.values()));
    Disproof disproof = new Disproof(refutable(attempt.claim()), found.terms(), builder);
    found.lemmas().forEach(this::prove);
    Proof proof = take(Proof.of(disproof.obligations()), found.steps(), 0);
    return new Outcome(
        attempt.refutedBy(disproof.refutedBy(proof.qed())),
        List.copyOf(proved),
        new Outcome.Found(found.technique(), found.uses().size() + found.steps().size()));
  }

  /** The search numbers the elements of a type variable. The numbers alone read better. */
  private static Instantiation withIntegers(Finding.Refuted found) {
    Map<Sort, Sort> sorts = new HashMap<>();
    Terms.subterms(found.values().values())
        .filter(term -> term instanceof Term.Element && Instantiation.isVariable(term.sort()))
        .forEach(element -> sorts.put(element.sort(), Sort.INT));
    return new Instantiation(sorts);
  }

  private static Map<String, Term> at(Instantiation sorts, Map<String, Term> values) {
    Map<String, Term> copied = new LinkedHashMap<>(values);
    if (!sorts.equals(Instantiation.NONE)) {
      copied.replaceAll((name, value) -> sorts.term(value));
    }
    return copied;
  }

  private void prove(Finding.Lemma lemma) {
    for (Claim claim : lemma.claims()) {
      if (!takenNames.add(claim.name())) {
        throw new IllFormed("the name " + claim.name() + " is taken");
      }
    }
    for (Theorem theorem : take(Proof.of(lemma.claims()), lemma.steps(), 0).qed()) {
      known.put(theorem.claim().name(), theorem);
      proved.add(theorem);
    }
  }

  /** The steps may not reach the last {@code others} goals. */
  private Proof take(Proof start, List<Step> steps, int others) {
    Proof proof = start;
    for (Step step : steps) {
      if (step instanceof Step.Sorry || proof.open().size() == others) {
        throw new IllFormed("it has a step that does not belong to the proof");
      }
      proof = SearchLemmas.step(proof, step, known, solver);
    }
    return proof;
  }
}
