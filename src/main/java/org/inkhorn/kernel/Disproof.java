package org.inkhorn.kernel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.inkhorn.kernel.Refusal.Reason;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Elements;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/** Closed terms for variables of a claim, and what must be proved for the claim to fail there. */
public final class Disproof {
  private static final Judgment CLOSED =
      Judgment.of(new Claim("", List.of(), Terms.TRUE, Head.BOTTOM));

  private final Claim claim;
  private final Map<Var, Term> sigma = new LinkedHashMap<>();
  private final List<Refutation.Derivation> derivations = new ArrayList<>();
  private final List<Claim> obligations = new ArrayList<>();

  //   δ ⇒ ∃x̄. σA ∧ σφ, or derivations of σA      σB; δ ∧ σψ ⇒ ⊥
  //   ─────────────────────────────────────────────────────────
  //   A; φ ⇒ ∃ȳ. B ∧ ψ  is false
  //
  // δ keeps apart the elements of arbitrary sets. x̄ are the variables that σ leaves out; if the
  // head has one, the second theorem also has the premises σA and σφ.
  public Disproof(Claim claim, Map<String, Term> with, Refutation.Builder derived) {
    this.claim = claim;
    Map<Var, Term> given = Rules.given(CLOSED, claim.name(), claim.variables(), with);
    List<Var> leftOut = claim.variables().stream().filter(v -> !given.containsKey(v)).toList();
    for (Var variable : claim.variables().stream().filter(given::containsKey).toList()) {
      Term term = Objects.requireNonNull(given.get(variable));
      sigma.put(variable, Objects.requireNonNullElse(Evaluator.evaluate(term, Map.of()), term));
    }
    Term apart = Elements.apart(claim, sigma.values());
    Head premises = instance(leftOut, claim.atoms(), claim.constraint());
    try {
      Claim query = new Claim(claim.name(), claim.atoms(), claim.constraint(), Head.BOTTOM);
      Map<String, Term> needed = new LinkedHashMap<>(with);
      needed.keySet().retainAll(query.variables().stream().map(Var::name).toList());
      derivations.addAll(derived.refute(query, needed).derivations());
    } catch (Refusal notGround) {
      obligations.add(new Claim("premises", List.of(), apart, premises));
    }
    if (!claim.head().isBottom()) {
      Head head = instance(List.of(), claim.head().atoms(), claim.head().constraint());
      List<Atom> atoms = new ArrayList<>(head.atoms());
      Term condition = Terms.and(apart, head.constraint());
      if (!Collections.disjoint(claim.head().variables(), leftOut)) {
        atoms.addAll(premises.atoms());
        condition = Terms.and(condition, premises.constraint());
      }
      obligations.add(new Claim("conclusion", atoms, condition, Head.BOTTOM));
    }
  }

  private Head instance(List<Var> witnesses, List<Atom> atoms, Term constraint) {
    return new Head(witnesses, Rules.instances(atoms, sigma), Terms.substitute(constraint, sigma));
  }

  public Claim claim() {
    return claim;
  }

  public List<Claim> obligations() {
    return List.copyOf(obligations);
  }

  /** Takes a theorem for each obligation, in order. */
  public Refutation refutedBy(List<Theorem> theorems) {
    if (!theorems.stream().map(Theorem::claim).toList().equals(obligations)) {
      throw new Refusal(Reason.OTHER_THEOREMS, claim.name());
    }
    if (!theorems.stream().allMatch(t -> t.sorries().isEmpty() && t.assumptions().isEmpty())) {
      throw new Refusal(Reason.NOT_OUTRIGHT);
    }
    return new Refutation(claim, Collections.unmodifiableMap(sigma), derivations, theorems);
  }
}
