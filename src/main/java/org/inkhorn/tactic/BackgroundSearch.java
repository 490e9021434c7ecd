package org.inkhorn.tactic;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Claim;
import org.inkhorn.search.plan.Task;
import org.jspecify.annotations.Nullable;

/** Takes over the searches of {@code auto}, for a caller that does not want to wait for them. */
public interface BackgroundSearch {
  /**
   * All that decides what a search finds, so that equal questions need one search.
   *
   * @param lemmas those that it may be given
   * @param mayLackProof whether it starts by asking if the claim depends on an open value
   */
  record Question(
      Judgment goal,
      @Nullable Claim refutable,
      List<Claim> lemmas,
      Task.Strategy strategy,
      boolean keep,
      Duration time,
      boolean mayLackProof) {}

  /** The store for an imported file, which has these answers beside it. */
  KeptSteps answers(KeptSteps beside);

  /** The search itself, for this attempt with these lemmas, on provers of its own. */
  record Request(
      ProofAttempt attempt, Map<String, Theorem> lemmas, Function<Provers, Outcome> search) {}

  /** What the search gives. It may throw instead, to give up the command for now. */
  Outcome answer(Question question, Request request);
}
