package org.inkhorn.tactic;

import java.util.List;
import java.util.function.Function;
import org.inkhorn.kernel.Step;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Atom;
import org.inkhorn.search.plan.Lead;
import org.inkhorn.smt.Solver;

/**
 * What a tactic did.
 *
 * @param lemmas the lemmas that it proved on the way, in order
 */
public record Outcome(ProofAttempt attempt, List<Theorem> lemmas, Remark remark) {
  public Outcome(ProofAttempt attempt, Remark remark) {
    this(attempt, List.of(), remark);
  }

  /** What the searches in it used. */
  public List<String> techniques() {
    return remark instanceof Found found
        ? List.of(found.technique())
        : remark instanceof Ran ran ? ran.techniques() : List.of();
  }

  /** What there is to tell, beyond the new goals. */
  public sealed interface Remark {}

  /** The step was taken just as it was written. */
  public record AsWritten() implements Remark {}

  /**
   * The tactic left something out, and this is the step that was found.
   *
   * @param others finds the instances that were passed over; only a reply asks for them
   */
  public record Completed(Step step, Function<Solver, List<OtherInstance>> others)
      implements Remark {}

  /**
   * A tactic of several parts took this many steps of the kernel.
   *
   * @param stoppedAtBound whether a {@code saturate} in it stopped with more to learn
   */
  public record Ran(int steps, List<String> techniques, boolean stoppedAtBound) implements Remark {}

  /** A tactic of many steps says in one sentence what it did. */
  public record Summarised(String sentence) implements Remark {}

  /** A ground atom was derived. */
  public record Derived(Atom atom) implements Remark {}

  /** The search closed the goal, or refuted the claim. */
  public record Found(String technique, int steps) implements Remark {}

  /** The search gave no answer. The attempt is as it was. */
  public record NoAnswer(String reason, List<Lead> leads) implements Remark {
    /** With no lead to offer. */
    public NoAnswer(String reason) {
      this(reason, List.of());
    }
  }
}
