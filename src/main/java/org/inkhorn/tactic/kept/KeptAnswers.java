package org.inkhorn.tactic.kept;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.runtime.Stopped;
import org.inkhorn.search.plan.Task;
import org.inkhorn.smt.SolverUnavailable;
import org.inkhorn.syntax.parse.CommandReader;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.tactic.KeptAnswer;
import org.inkhorn.tactic.KeptSteps;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.tactic.TacticContext;

/** What a store has, and gets, for one {@code auto} on the first open goal of an attempt. */
public final class KeptAnswers {
  /** Runs the built-in tactic of a name, whatever tactics the script has defined. */
  public interface BuiltIns {
    Outcome run(String name, CommandReader arguments, ProofAttempt attempt, TacticContext context);
  }

  private final KeptSteps store;
  private final ProofAttempt attempt;
  private final TacticContext context;
  private final Map<String, Theorem> usable;
  private final String claim;
  private final String goal;
  private final String options;

  /** An answer may apply the {@code usable} lemmas, and no others. */
  public KeptAnswers(
      KeptSteps store,
      Task.Strategy strategy,
      String options,
      ProofAttempt attempt,
      TacticContext context,
      Map<String, Theorem> usable) {
    this.store = store;
    this.options = options;
    this.attempt = attempt;
    this.context = context;
    this.usable = usable;
    this.claim = spelt(attempt.claim().name());
    this.goal = GoalKey.of(attempt.goal(), strategy, context.scope());
  }

  /** The name of a claim, as {@link KeptAnswer#claim} has it. */
  public static String spelt(String name) {
    return GoalKey.oneLine(Spelling.name(name, true));
  }

  /** The first kept answer that the kernel accepts. Those of this very claim are tried first. */
  public Optional<Outcome> replay(BuiltIns builtIns) {
    return firstThatFits(Optional::of, builtIns);
  }

  /** The same, where a lemma that Γ lacks may be proved again from another kept answer. */
  public Optional<Outcome> replayBorrowing(BuiltIns builtIns) {
    Printer printer = new Printer(context.scope(), Printer.Style.ASCII);
    return firstThatFits(
        answer ->
            BorrowedLemmas.completing(
                answer, store.all(), line -> UsedLemmas.isKnown(line, usable, printer)),
        builtIns);
  }

  private Optional<Outcome> firstThatFits(
      Function<KeptAnswer, Optional<KeptAnswer>> mend, BuiltIns builtIns) {
    List<KeptAnswer> answers =
        store.find(goal, options).stream()
            .sorted(Comparator.comparing(answer -> !answer.claim().equals(claim)))
            .toList();
    for (KeptAnswer answer : answers) {
      try {
        Optional<Outcome> outcome = mend.apply(answer).map(mended -> replay(mended, builtIns));
        if (outcome.isPresent()) {
          return outcome;
        }
      } catch (Stopped | SolverUnavailable notTheAnswersFault) {
        throw notTheAnswersFault;
      } catch (RuntimeException | StackOverflowError | OutOfMemoryError unfit) {
        // Whatever is wrong with the text, the search is still there.
        context.provers().checkpoint();
      }
    }
    return Optional.empty();
  }

  private Outcome replay(KeptAnswer answer, BuiltIns builtIns) {
    AnswerReplay replay = new AnswerReplay(answer, store, context, builtIns);
    Outcome outcome = replay.on(attempt, usable);
    if (replay.hasRenamed()) {
      written(outcome).ifPresent(store::keep);
    } else {
      store.keep(new KeptAnswer(claim, goal, answer.technique(), answer.steps()));
    }
    return outcome;
  }

  /** Keeps the outcome of a search, if it is an answer. */
  public void keep(Outcome outcome) {
    written(outcome).ifPresent(answer -> store.found(answer, options));
  }

  private Optional<KeptAnswer> written(Outcome outcome) {
    if (outcome.remark() instanceof Outcome.Found found) {
      String steps = new AnswerWriter(attempt, outcome).write(usable, context.scope());
      return Optional.of(new KeptAnswer(claim, goal, found.technique(), steps));
    }
    return Optional.empty();
  }
}
