package org.inkhorn.tactic;

import java.util.List;
import org.inkhorn.kernel.Disproof;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Refutation;
import org.inkhorn.logic.Claim;
import org.jspecify.annotations.Nullable;

/**
 * The work done on one statement: towards a proof, or towards a counterexample.
 *
 * @param disproving null unless {@code proof} is part of a refutation by theorems
 */
public record ProofAttempt(
    Proof proof,
    Derivations derivations,
    AtomNames names,
    FormulaNames formulas,
    @Nullable Disproving disproving,
    @Nullable Refutation refutation) {
  public static ProofAttempt of(List<Claim> claims) {
    return new ProofAttempt(
        Proof.of(claims), Derivations.NONE, AtomNames.NONE, FormulaNames.NONE, null, null);
  }

  /** The claims as stated. */
  public List<Claim> claims() {
    return disproving == null ? proof.claims() : disproving.stated();
  }

  /** Whether only {@code qed} is left to do. */
  public boolean isFinished() {
    return refutation != null || proof.open().isEmpty();
  }

  public boolean isStarted() {
    return refutation != null
        || disproving != null
        || !derivations.isEmpty()
        || !proof.open().equals(proof.roots());
  }

  /** The first open goal. There must be one. */
  public Judgment goal() {
    return proof.open().get(0).judgment();
  }

  /** The claim that the first open goal belongs to. */
  public Claim claim() {
    if (disproving != null) {
      return disproving.target();
    }
    List<Claim> claims = proof.claims();
    return claims.stream()
        .filter(claim -> claims.size() == 1 || claim.name().equals(goal().path().get(0)))
        .findFirst()
        .orElseThrow();
  }

  public ProofAttempt with(Proof further) {
    return new ProofAttempt(further, derivations, names, formulas, disproving, null);
  }

  public ProofAttempt with(AtomNames more) {
    return new ProofAttempt(proof, derivations, more, formulas, disproving, null);
  }

  public ProofAttempt with(FormulaNames more) {
    return new ProofAttempt(proof, derivations, names, more, disproving, null);
  }

  public ProofAttempt with(Derivations more) {
    return new ProofAttempt(proof, more, names, formulas, disproving, null);
  }

  /** Gives up the steps so far, and turns to the obligations of the disproof. */
  public ProofAttempt turningTo(Disproof disproof) {
    return new ProofAttempt(
        Proof.of(disproof.obligations()),
        derivations,
        AtomNames.NONE,
        FormulaNames.NONE,
        new Disproving(disproof, claims()),
        null);
  }

  /** With the refutation, if the last obligation of a disproof has just been proved. */
  public ProofAttempt settled() {
    if (disproving == null || refutation != null) {
      return this;
    }
    Disproving.requireOutright(proof);
    return proof.open().isEmpty() ? refutedBy(disproving.disproof().refutedBy(proof.qed())) : this;
  }

  public ProofAttempt refutedBy(Refutation counterexample) {
    return new ProofAttempt(proof, derivations, names, formulas, disproving, counterexample);
  }
}
