package org.inkhorn.tactic;

import java.util.List;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Refutation;
import org.inkhorn.logic.Claim;
import org.jspecify.annotations.Nullable;

/** The work done on one statement: towards a proof, or towards a counterexample. */
public record ProofAttempt(
    Proof proof, Derivations derivations, AtomNames names, @Nullable Refutation refutation) {
  public static ProofAttempt of(List<Claim> claims) {
    return new ProofAttempt(Proof.of(claims), Derivations.NONE, AtomNames.NONE, null);
  }

  /** Whether only {@code qed} is left to do. */
  public boolean isFinished() {
    return refutation != null || proof.open().isEmpty();
  }

  public boolean isStarted() {
    return refutation != null || !derivations.isEmpty() || !proof.open().equals(proof.roots());
  }

  /** The first open goal. There must be one. */
  public Judgment goal() {
    return proof.open().get(0).judgment();
  }

  /** The claim that the first open goal belongs to. */
  public Claim claim() {
    List<Claim> claims = proof.claims();
    return claims.stream()
        .filter(claim -> claims.size() == 1 || claim.name().equals(goal().path().get(0)))
        .findFirst()
        .orElseThrow();
  }

  public ProofAttempt with(Proof further) {
    return new ProofAttempt(further, derivations, names, null);
  }

  public ProofAttempt with(AtomNames more) {
    return new ProofAttempt(proof, derivations, more, null);
  }

  public ProofAttempt refutedBy(Refutation counterexample) {
    return new ProofAttempt(proof, derivations, names, counterexample);
  }
}
