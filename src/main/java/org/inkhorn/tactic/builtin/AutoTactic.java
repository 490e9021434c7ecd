package org.inkhorn.tactic.builtin;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Refusal;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Claim;
import org.inkhorn.search.JointTask;
import org.inkhorn.search.QuickRefutation;
import org.inkhorn.search.bounded.OpenValues;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Task;
import org.inkhorn.search.schedule.TimeShare;
import org.inkhorn.syntax.parse.CommandReader;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.tactic.BackgroundSearch;
import org.inkhorn.tactic.KeptSteps;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.tactic.Provers;
import org.inkhorn.tactic.TacticContext;
import org.inkhorn.tactic.instance.DeferredTheorems;
import org.inkhorn.tactic.kept.KeptAnswers;
import org.jspecify.annotations.Nullable;

/**
 * One run of {@code auto} on the first open goal.
 *
 * @param keep whether a search without an answer still gives the lemmas that it proved
 * @param using the only stated lemmas that it may apply; null for any
 */
public record AutoTactic(
    Task.Strategy strategy, boolean keep, Duration time, @Nullable Set<String> using) {
  public static final int DEFAULT_SECONDS = 10;

  private static final Duration SIGNAL_DELAY = Duration.ofMillis(100);

  public AutoTactic(Task.Strategy strategy, boolean keep, Duration time) {
    this(strategy, keep, time, null);
  }

  static Outcome auto(TacticCall call) {
    CommandReader arguments = call.arguments();
    TacticContext context = call.context();
    Task.Strategy strategy = Task.Strategy.FULL;
    boolean keep = false;
    double seconds = DEFAULT_SECONDS;
    Set<String> using = null;
    while (!arguments.atEnd()) {
      if (arguments.accept("paper")) {
        strategy = Task.Strategy.PAPER;
      } else if (arguments.accept("keep")) {
        keep = true;
      } else if (using == null && arguments.accept("using")) {
        using = LemmaChoice.read(call);
      } else if (arguments.atNumber() || arguments.peek().kind() == Token.Kind.DECIMAL) {
        seconds = Double.parseDouble(arguments.next().text());
      } else {
        throw arguments.expected(
            (using == null ? "paper, keep, using" : "paper, keep") + " or a number of seconds");
      }
    }
    Outcome outcome =
        new AutoTactic(strategy, keep, Duration.ofMillis((long) (seconds * 1000)), using)
            .run(call.attempt(), context);
    if (outcome.remark() instanceof Outcome.NoAnswer && context.provers().background().isEmpty()) {
      // Ctrl-C reaches the search's processes too, and may end them just before we hear of it.
      LockSupport.parkNanos(SIGNAL_DELAY.toNanos());
      context.provers().checkpoint();
      // If Z3 cannot be loaded, that is the real reason, and this throws it.
      context.provers().solver().check(List.of());
    }
    return outcome;
  }

  /** Searches only if no kept answer fits. */
  public Outcome run(ProofAttempt attempt, TacticContext context) {
    return replay(attempt, context)
        .or(
            () ->
                kept(attempt, context)
                    .flatMap(answers -> answers.replayBorrowing(AutoTactic::builtIn)))
        .orElseGet(() -> searchOrHandOver(attempt, context));
  }

  private Outcome searchOrHandOver(ProofAttempt attempt, TacticContext context) {
    BackgroundSearch background = context.provers().background().orElse(null);
    if (background == null) {
      return search(attempt, context);
    }
    KeptSteps store = context.provers().keptSteps().orElse(null);
    return background.answer(
        new BackgroundSearch.Question(
            attempt.goal(),
            refutable(attempt, context),
            LemmaChoice.of(usable(attempt, context), List.of(attempt.goal()), using).possible(),
            strategy,
            keep,
            time,
            !attempt.isStarted() && OpenValues.occurIn(attempt.claim()) && trustsNothing(context)),
        new BackgroundSearch.Request(
            attempt,
            context.lemmas(),
            provers -> {
              TacticContext own = context.with(provers.keeping(store));
              // A search that was ahead of this one may have had the same goal.
              return replay(attempt, own).orElseGet(() -> search(attempt, own));
            }));
  }

  /** An answer that is kept for the goal, and that the kernel still accepts. It needs no clock. */
  public Optional<Outcome> replay(ProofAttempt attempt, TacticContext context) {
    return kept(attempt, context).flatMap(answers -> answers.replay(AutoTactic::builtIn));
  }

  private Optional<KeptAnswers> kept(ProofAttempt attempt, TacticContext context) {
    return context
        .provers()
        .keptSteps()
        .map(
            store ->
                new KeptAnswers(
                    store, strategy, options(), attempt, context, usable(attempt, context)));
  }

  /** What decides how far a search gets, besides its goal, its lemmas and its strategy. */
  private String options() {
    return time + " " + keep + " " + using;
  }

  private static Outcome builtIn(
      String name, CommandReader arguments, ProofAttempt attempt, TacticContext context) {
    return Tactics.named(name)
        .orElseThrow()
        .action()
        .apply(new TacticCall(arguments, attempt, context));
  }

  private Outcome search(ProofAttempt attempt, TacticContext context) {
    Provers provers = context.provers();
    Duration remaining = Collections.min(List.of(time, provers.deadline().remaining()));
    if (remaining.toMillis() <= 0) {
      return new Outcome(attempt, new Outcome.NoAnswer("out of time"));
    }
    Claim claim = attempt.claim();
    Set<String> taken = context.takenNames().get();
    LemmaChoice lemmas = LemmaChoice.of(usable(attempt, context), List.of(attempt.goal()), using);
    Task task =
        new Task(
            claim.name(),
            attempt.goal(),
            lemmas.likely(),
            refutable(attempt, context),
            taken,
            strategy,
            remaining);
    // One case of a claim may well be closed although the claim has no proof.
    Optional<OpenValues.Dependence> open =
        attempt.isStarted() ? Optional.empty() : dependence(task, context);
    if (open.isPresent()) {
      Finding disproof = throughOpenValues(task, provers);
      if (!(disproof instanceof Finding.Unknown)) {
        return check(disproof, attempt, context);
      }
    }
    if (!keep && open.isPresent() && open.get().conclusive()) {
      return new Outcome(attempt, new Outcome.NoAnswer(open.get().reason()));
    }
    Finding finding = lemmas.search(task, provers);
    if (open.isPresent() && finding instanceof Finding.Unknown unknown) {
      finding = new Finding.Unknown(open.get().reason(), unknown.lemmas(), List.of());
    }
    return check(finding, attempt, context);
  }

  /** Null also where the user has chosen the terms of a disproof, and wants its cases proved. */
  private static @Nullable Claim refutable(ProofAttempt attempt, TacticContext context) {
    Claim claim = attempt.claim();
    return claim.head().isBottom()
            || (attempt.disproving() == null && context.disprovable().test(claim))
        ? Findings.refutable(claim)
        : null;
  }

  /** For a claim that fails for some choice of the open values: does it fail for all? */
  private static Finding throughOpenValues(Task task, Provers provers) {
    return QuickRefutation.disprove(
        task, TimeShare.THROUGH_OPEN_VALUES.of(task.timeout()), provers::isStopped);
  }

  /** Empty where something is taken on trust, since that may fix an open value. */
  private static Optional<OpenValues.Dependence> dependence(Task task, TacticContext context) {
    return trustsNothing(context)
        ? OpenValues.find(task, context.provers()::isStopped)
        : Optional.empty();
  }

  private static boolean trustsNothing(TacticContext context) {
    return context.lemmas().values().stream()
        .filter(lemma -> !DeferredTheorems.isStandIn(lemma))
        .allMatch(lemma -> lemma.assumptions().isEmpty() && lemma.sorries().isEmpty());
  }

  /**
   * Searches for all the claims at once. What it finds, by claim, has yet to go through {@link
   * #check}.
   */
  public Map<String, Finding> jointly(List<Claim> claims, TacticContext context) {
    JointTask joint =
        new JointTask(
            claims,
            LemmaChoice.of(context.lemmas(), claims.stream().map(Judgment::of).toList(), using)
                .likely());
    try {
      Task task = joint.task(context.takenNames().get(), time);
      // One claim has no proof then, and by itself it may be refuted through the open value.
      return dependence(task, context).isPresent()
          ? Map.of()
          : joint.split(context.provers().search(task));
    } catch (Refusal unusable) {
      return Map.of();
    }
  }

  public Outcome check(Finding finding, ProofAttempt attempt, TacticContext context) {
    Outcome outcome =
        new Findings(
                attempt, context.lemmas(), context.takenNames().get(), context.provers().solver())
            .check(finding, keep);
    if (!(finding instanceof Finding.Unknown) && outcome.remark() instanceof Outcome.NoAnswer) {
      context.provers().forgetFoundLemmas();
    }
    kept(attempt, context).ifPresent(answers -> answers.keep(outcome));
    return outcome;
  }

  private Map<String, Theorem> usable(ProofAttempt attempt, TacticContext context) {
    return LemmaChoice.usable(attempt, context, using);
  }
}
