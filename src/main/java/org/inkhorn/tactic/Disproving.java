package org.inkhorn.tactic;

import java.util.List;
import org.inkhorn.kernel.Disproof;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Step;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.IllFormed;

/**
 * Says that an attempt's proof is of the obligations of a disproof, and not of its statement.
 *
 * @param stated the claims of the statement, one of which is to be refuted
 */
public record Disproving(Disproof disproof, List<Claim> stated) {
  /** The stated claim, of which the disproof may be about an instance. */
  public Claim target() {
    return stated.stream()
        .filter(claim -> claim.name().equals(disproof.claim().name()))
        .findFirst()
        .orElseThrow();
  }

  /** Whether a refutation may rest on this theorem. */
  public static boolean mayUse(Theorem lemma) {
    return lemma.sorries().isEmpty() && lemma.assumptions().isEmpty();
  }

  /** The kernel would refuse such a step only at the end, far from its cause. */
  static void requireOutright(Proof proof) {
    for (Proof.Inference inference : proof.inferences()) {
      Theorem lemma = inference.lemma();
      if (inference.step() instanceof Step.Sorry) {
        throw new IllFormed("a refutation may not rest on sorry; `abort` leaves the claim open");
      }
      if (lemma != null && !mayUse(lemma)) {
        throw new IllFormed(
            "a refutation may not rest on "
                + (lemma.sorries().isEmpty() ? "an assumption" : "sorry")
                + ", and so may not use "
                + lemma.claim().name());
      }
    }
  }
}
