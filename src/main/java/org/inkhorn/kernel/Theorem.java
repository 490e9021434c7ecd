package org.inkhorn.kernel;

import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import org.inkhorn.logic.Claim;
import org.jspecify.annotations.Nullable;

/** A claim that holds, provided that the claims named by its sorries and assumptions do. */
public final class Theorem {
  private final Claim claim;
  private final @Nullable Proof proof;
  private final Set<String> sorries;
  private final Set<String> assumptions;

  Theorem(Claim claim, @Nullable Proof proof, Set<String> sorries, Set<String> assumptions) {
    this.claim = claim;
    this.proof = proof;
    this.sorries = Collections.unmodifiableSet(sorries);
    this.assumptions = Collections.unmodifiableSet(assumptions);
  }

  /** A claim that the problem tells us to take for granted. It rests on itself. */
  public static Theorem assume(Claim claim) {
    return new Theorem(claim, null, Set.of(), Set.of(claim.name()));
  }

  public Claim claim() {
    return claim;
  }

  /** Empty for an assumption. The theorems of a group share one proof. */
  public Optional<Proof> proof() {
    return Optional.ofNullable(proof);
  }

  /** The claims beneath this one whose proofs use {@code sorry}. With any, it is not proved. */
  public Set<String> sorries() {
    return sorries;
  }

  public Set<String> assumptions() {
    return assumptions;
  }
}
