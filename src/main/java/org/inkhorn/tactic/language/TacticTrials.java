package org.inkhorn.tactic.language;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.inkhorn.runtime.Deadline;
import org.inkhorn.smt.Solver;
import org.inkhorn.source.Source;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.tactic.TacticContext;

/** Runs tactic lines only to see what they would do, each for a limited time. */
public final class TacticTrials {
  private final TacticContext context;
  private final TacticDefinitions definitions;

  /** When the solver is to give up on what is being tried. */
  private final AtomicReference<Deadline> limit;

  private TacticTrials(
      TacticContext context, TacticDefinitions definitions, AtomicReference<Deadline> limit) {
    this.context = context;
    this.definitions = definitions;
    this.limit = limit;
  }

  /** The trials can be used only until the work returns. */
  public static <T> T during(
      TacticContext context, TacticDefinitions definitions, Function<TacticTrials, T> work) {
    AtomicReference<Deadline> limit = new AtomicReference<>(Deadline.never());
    return LimitedSolver.during(
        context.provers().solver(),
        () -> Objects.requireNonNull(limit.get()).hasPassed(),
        solver -> work.apply(new TacticTrials(context.asking(solver), definitions, limit)));
  }

  /** Empty if the line fails, or takes too long. */
  public Optional<Outcome> run(String line, ProofAttempt from, Deadline patience) {
    return within(
        patience,
        solver ->
            TacticRunner.run(
                new CommandSplitter(new Source("", line)).next(),
                definitions,
                from,
                context,
                patience));
  }

  /** Empty if the work is refused, or takes too long. */
  public <T> Optional<T> within(Deadline patience, Function<Solver, T> work) {
    limit.set(patience);
    try {
      return patience.hasPassed()
          ? Optional.empty()
          : TacticRunner.tried(() -> work.apply(context.provers().solver()));
    } catch (LimitedSolver.Reached outOfTime) {
      return Optional.empty();
    } finally {
      limit.set(Deadline.never());
    }
  }
}
