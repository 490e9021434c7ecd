package org.inkhorn.tactic.instance;

import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Function;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Claim;
import org.inkhorn.smt.Solver;

/**
 * Lemmas whose proofs go through the kernel when they are first used, so that a library loads fast.
 * Until then an assumption stands in Γ for each. A step that got hold of that, in place of the
 * theorem, would be reported as resting on an assumption: no way round the kernel is opened.
 */
public final class DeferredTheorems {
  private static final Map<Theorem, Function<Solver, Theorem>> PROOFS =
      Collections.synchronizedMap(new WeakHashMap<>());

  private static final Map<Theorem, Theorem> CHECKED =
      Collections.synchronizedMap(new WeakHashMap<>());

  private DeferredTheorems() {}

  /** The stand-in for the theorem that {@code proof} will give. */
  public static Theorem defer(Claim claim, Function<Solver, Theorem> proof) {
    Theorem standIn = Theorem.assume(claim);
    PROOFS.put(standIn, proof);
    return standIn;
  }

  public static boolean isStandIn(Theorem theorem) {
    return theorem.proof().isEmpty() && PROOFS.containsKey(theorem);
  }

  /** The theorem that this one stands for, or else itself. */
  public static Theorem checked(Theorem theorem, Solver solver) {
    Function<Solver, Theorem> proof = theorem.proof().isEmpty() ? PROOFS.get(theorem) : null;
    if (proof == null) {
      return theorem;
    }
    Theorem checked = CHECKED.get(theorem);
    if (checked == null) {
      checked = proof.apply(solver);
      if (!checked.claim().equals(theorem.claim())) {
        throw new IllegalStateException(theorem.claim().name() + " was proved of another claim");
      }
      CHECKED.put(theorem, checked);
    }
    return checked;
  }
}
