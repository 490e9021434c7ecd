package org.inkhorn.kernel;

import java.util.Collections;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.inkhorn.logic.Claim;
import org.jspecify.annotations.Nullable;

/** A claim that holds, provided that its sorries and assumptions do. It is equal only to itself. */
public final class Theorem {
  private final Claim claim;
  private final @Nullable Proof proof;
  private final Set<Theorem> sorries;
  private final Set<Theorem> assumptions;

  Theorem(Claim claim, @Nullable Proof proof, Set<Theorem> sorries, Set<Theorem> assumptions) {
    this.claim = claim;
    this.proof = proof;
    this.sorries = Collections.unmodifiableSet(sorries);
    this.assumptions = Collections.unmodifiableSet(assumptions);
  }

  /** A claim that the problem tells us to take for granted. It rests on itself. */
  public static Theorem assume(Claim claim) {
    Set<Theorem> itself = new HashSet<>();
    Theorem assumption = new Theorem(claim, null, Set.of(), itself);
    itself.add(assumption);
    return assumption;
  }

  public Claim claim() {
    return claim;
  }

  /** Empty for an assumption. The theorems of a group share one proof. */
  public Optional<Proof> proof() {
    return Optional.ofNullable(proof);
  }

  /**
   * This theorem and those beneath it, if their proofs use {@code sorry}. With any, it is not
   * proved.
   */
  public Set<Theorem> sorries() {
    return sorries;
  }

  public Set<Theorem> assumptions() {
    return assumptions;
  }
}
