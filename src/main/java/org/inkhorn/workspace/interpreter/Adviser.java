package org.inkhorn.workspace.interpreter;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.inkhorn.kernel.Refusal;
import org.inkhorn.kernel.Refutation;
import org.inkhorn.logic.Claim;
import org.inkhorn.runtime.Deadline;
import org.inkhorn.runtime.Stopped;
import org.inkhorn.smt.SolverUnavailable;
import org.inkhorn.syntax.parse.CommandReader;
import org.inkhorn.tactic.Engine;
import org.inkhorn.tactic.OtherInstance;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.builtin.ClaimTrial;
import org.inkhorn.tactic.language.HintList;
import org.inkhorn.tactic.language.Hints;
import org.inkhorn.workspace.state.AssumptionCheck;
import org.inkhorn.workspace.state.Result;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.state.Statement;
import org.inkhorn.workspace.state.TextGuard;
import org.inkhorn.workspace.state.Transition;

/** Answers the questions that need the solver or a search, and change nothing. */
public final class Adviser {
  public static final Duration EVALUATING = Duration.ofSeconds(3);
  private static final Duration MOMENT = Duration.ofMillis(500);
  private static final Duration LISTING = Duration.ofSeconds(3);

  /** The answer is empty if no derivation was found in time. */
  public record Evaluation(EvalQuery question, Optional<Refutation> answer) {}

  private final Engine engine;
  private final State state;

  public Adviser(Engine engine, State state) {
    this.engine = engine;
    this.state = state;
  }

  /** Empty if there is no open goal. */
  public Optional<HintList> hints() {
    return state
        .unfinished()
        .map(
            attempt ->
                engine.run(Deadline.never(), provers -> Hints.of(attempt, state.context(provers))));
  }

  /** What a bare {@code apply} or {@code fold} passed over. An interrupt only ends the listing. */
  public List<OtherInstance> otherInstances(Transition.Event event) {
    if (!(event instanceof Transition.Stepped stepped
        && stepped.outcome().remark() instanceof Outcome.Completed completed)) {
      return List.of();
    }
    try {
      return engine.run(
          Deadline.after(LISTING), provers -> completed.others().apply(provers.solver()));
    } catch (Stopped | Refusal unlisted) {
      return List.of();
    }
  }

  public Evaluation evaluate(CommandReader arguments) {
    EvalQuery question = EvalQuery.read(arguments, state.scope());
    return new Evaluation(
        question,
        engine.run(
            Deadline.never(),
            provers -> ClaimTrial.counterexample(question.claim(), EVALUATING, provers)));
  }

  /** Tests the current statement for a moment. An interrupt only ends the test. */
  public Optional<Result.Refuted> test() {
    List<Claim> claims = state.current().map(Statement::claims).orElse(List.of());
    try {
      return engine.run(
          Deadline.after(MOMENT.multipliedBy(4)),
          provers ->
              claims.stream()
                  .flatMap(
                      claim ->
                          ClaimTrial.refutation(
                              claim, MOMENT.dividedBy(claims.size()), state.context(provers))
                              .stream())
                  .filter(
                      found ->
                          state
                              .checking(found, AssumptionCheck.doubt(found, state, provers))
                              .doubt(found)
                              .isEmpty())
                  .filter(found -> TextGuard.admits(state.current().orElseThrow(), found))
                  .findFirst()
                  .flatMap(found -> state.current().orElseThrow().refutedBy(found)));
    } catch (Stopped | SolverUnavailable untested) {
      return Optional.empty();
    }
  }
}
