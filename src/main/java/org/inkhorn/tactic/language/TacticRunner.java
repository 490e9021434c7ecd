package org.inkhorn.tactic.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.inkhorn.kernel.Refusal;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.runtime.Deadline;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.CommandReader;
import org.inkhorn.syntax.parse.ScriptFormat;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.tactic.Arguments;
import org.inkhorn.tactic.CasePaths;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.tactic.RefusedPart;
import org.inkhorn.tactic.TacticContext;
import org.inkhorn.tactic.builtin.FunctionTactics;
import org.inkhorn.tactic.builtin.Tactic;
import org.inkhorn.tactic.builtin.TacticCall;
import org.inkhorn.tactic.builtin.Tactics;
import org.jspecify.annotations.Nullable;

/**
 * Runs a line of the tactic language. It changes a proof only through the built-in tactics, and so
 * only through the kernel.
 */
public final class TacticRunner {
  static final int MOST_ROUNDS = 2000;
  private static final int DEEPEST = 500;

  /** A mistake in the tactic itself, which {@code try} and its kin must not hide. */
  @SuppressWarnings("serial") // Never serialised.
  private static final class Fatal extends RuntimeException {
    final InputError error;

    Fatal(InputError error) {
      super(null, null, false, false);
      this.error = error;
    }
  }

  private TacticContext context;
  private final Deadline patience;
  private final boolean mayBeFormatOne;
  private int depth;

  /** How many combinators around the running tactic would go on if it failed. */
  private int catchers;

  /** Present inside {@code saturate}. */
  private @Nullable SaturationMeter meter;

  /** Whether a {@code saturate} has stopped while there may have been more to learn. */
  private boolean stoppedAtBound;

  private TacticRunner(TacticContext context, Deadline patience, boolean mayBeFormatOne) {
    this.mayBeFormatOne = mayBeFormatOne;
    this.context = context;
    this.patience = patience;
  }

  /** The attempt must have an open goal. */
  public static Outcome run(
      Command line, TacticDefinitions definitions, ProofAttempt attempt, TacticContext context) {
    return run(line, definitions, attempt, context, Deadline.never());
  }

  /** Once {@code patience} has passed, the tactic fails. */
  static Outcome run(
      Command line,
      TacticDefinitions definitions,
      ProofAttempt attempt,
      TacticContext context,
      Deadline patience) {
    CommandReader arguments = line.cursor();
    String first = arguments.next().text();
    Optional<Tactic> builtIn = definitions.builtIn(first);
    if (arguments.at("@") && arguments.peek(1).is("builtin")) {
      arguments.next();
      arguments.next();
      builtIn = Tactics.named(first);
    }
    if (builtIn.isPresent() && line.tokens().stream().noneMatch(token -> token.is(";"))) {
      return builtIn.get().action().apply(new TacticCall(arguments, attempt, context));
    }
    TacticExpr tactic = new TacticReader(line.cursor(), definitions, List.of()).whole();
    boolean mayBeFormatOne =
        context.scope().sources().isEmpty()
            && ScriptFormat.neededBy(line.text(), definitions::isProvided) == 1;
    try {
      TacticRunner runner = new TacticRunner(context, patience, mayBeFormatOne);
      PartialRun start = new PartialRun(attempt, List.of(), List.of());
      PartialRun done = runner.run(tactic, new TacticScope(definitions), start);
      boolean bounded = runner.stoppedAtBound && !done.subgoalsSince(start).isEmpty();
      int steps = done.attempt().proof().inferences().size() - attempt.proof().inferences().size();
      return new Outcome(
          done.attempt(), done.lemmas(), new Outcome.Ran(steps, done.techniques(), bounded));
    } catch (Fatal fatal) {
      throw placed(fatal.error, line);
    } catch (InputError error) {
      throw placed(error, line);
    }
  }

  /** An error inside a definition is reported at the line that called it. */
  private static InputError placed(InputError error, Command line) {
    Place place = error.place().orElse(null);
    if (place == null || line.tokens().stream().map(Token::place).anyMatch(error::startsAt)) {
      return error;
    }
    return new InputError(
        line.place(),
        error.problem() + (place.file().endsWith(".ih") ? " (at " + place + ")" : ""));
  }

  private PartialRun run(TacticExpr tactic, TacticScope scope, PartialRun work) {
    context.provers().checkpoint();
    if (patience.hasPassed()) {
      throw new Fatal(new InputError(null, "out of time"));
    }
    if (tactic instanceof TacticExpr.Call call) {
      if (meter != null) {
        meter.turnTo(work.attempt().goal());
      }
      return call(call, scope, work);
    }
    if (tactic instanceof TacticExpr.Sequence sequence) {
      return sequence(sequence.parts(), scope, work);
    }
    if (tactic instanceof TacticExpr.First first) {
      return first(first.alternatives(), alternative -> run(alternative, scope, work));
    }
    if (tactic instanceof TacticExpr.Repeat repeat) {
      return repeat(repeat, 0, scope, work);
    }
    if (tactic instanceof TacticExpr.Pick pick) {
      return pick(pick, scope, work);
    }
    if (tactic instanceof TacticExpr.Progress progress) {
      PartialRun after = run(progress.body(), scope, work);
      if (!after.tellsMoreThan(work, context.provers().solver())) {
        throw progress.word().error("the tactic tells nothing new");
      }
      return after;
    }
    if (tactic instanceof TacticExpr.Single single) {
      PartialRun after = run(single.body(), scope, work);
      if (!after.isRefuted() && after.subgoalsSince(work).size() > 1) {
        throw single.word().error("the tactic leaves several goals");
      }
      return after;
    }
    if (tactic instanceof TacticExpr.Fail fail) {
      throw fail.word().error(fail.message());
    }
    return work;
  }

  private PartialRun sequence(List<TacticExpr> parts, TacticScope scope, PartialRun start) {
    PartialRun work = run(parts.get(0), scope, start);
    for (TacticExpr part : parts.subList(1, parts.size())) {
      work = work.onSubgoalsSince(start, each -> run(part, scope, each));
    }
    return work;
  }

  private <T> PartialRun first(List<T> choices, Function<T, PartialRun> action) {
    for (T choice : choices.subList(0, choices.size() - 1)) {
      Optional<PartialRun> done = caught(() -> action.apply(choice));
      if (done.isPresent()) {
        return done.get();
      }
    }
    return action.apply(choices.get(choices.size() - 1));
  }

  private Optional<PartialRun> caught(Supplier<PartialRun> tactic) {
    catchers++;
    try {
      return tried(tactic);
    } finally {
      catchers--;
    }
  }

  /**
   * Whether a stored script may count on a tactic failing here as it did in format 1. A failure
   * that nothing catches had the script rejected, so there the tactic is free to do more.
   */
  private boolean failsAsInFormatOne() {
    return mayBeFormatOne && catchers > 0;
  }

  /** Empty if the tactic fails. An interrupt is no failure. */
  static <T> Optional<T> tried(Supplier<T> tactic) {
    try {
      return Optional.of(tactic.get());
    } catch (Refusal | RefusedPart | InputError | IllFormed failed) {
      return Optional.empty();
    }
  }

  private PartialRun repeat(
      TacticExpr.Repeat repeat, int round, TacticScope scope, PartialRun work) {
    if (round == repeat.rounds()) {
      stoppedAtBound |= meter != null;
      return work;
    }
    if (round == MOST_ROUNDS) {
      throw new Fatal(
          repeat.word().error("repeat has run " + MOST_ROUNDS + " rounds, and seems endless"));
    }
    PartialRun after =
        caught(() -> unlessSpent(() -> run(repeat.body(), scope, work), work)).orElse(work);
    return after.open().equals(work.open())
        ? after
        : after.onSubgoalsSince(work, each -> repeat(repeat, round + 1, scope, each));
  }

  private PartialRun pick(TacticExpr.Pick pick, TacticScope scope, PartialRun work) {
    List<Token> source = scope.expand(pick.source(), context.provers());
    List<Token> choices;
    try {
      choices = Choices.of(Command.of(source).cursor(), work.attempt(), work.within(context));
    } catch (InputError error) {
      String near = Spelling.suggestion(source.get(0).text(), Choices.SOURCES);
      throw near.isEmpty()
          ? error
          : new Fatal(source.get(0).error("there is no source " + source.get(0).text() + near));
    }
    if (choices.isEmpty()) {
      throw source.get(0).error("there is nothing to pick from " + source.get(0).text());
    }
    TacticScope none = new TacticScope(scope.definitions());
    return first(
        choices,
        choice ->
            run(
                pick.body(),
                scope.with(pick.name().text(), new TacticScope.Value(List.of(choice), none)),
                work));
  }

  private PartialRun call(TacticExpr.Call call, TacticScope scope, PartialRun work) {
    Token name = call.name();
    if (depth == DEEPEST) {
      throw new Fatal(
          name.error(
              "tactics call each other "
                  + DEEPEST
                  + " deep at "
                  + name.text()
                  + ", and seem endless"));
    }
    depth++;
    try {
      TacticScope.Value value = scope.values().get(name.text());
      if (value != null) {
        List<Token> tokens = new ArrayList<>(value.tokens());
        tokens.addAll(scope.expand(call.arguments(), context.provers()));
        return run(passed(tokens, value.scope()), value.scope(), work);
      }
      Optional<Function<TacticCall, Outcome>> builtIn =
          scope
              .definitions()
              .builtIn(name.text())
              .map(Tactic::action)
              .or(() -> inductionOnValue(call, scope, work));
      return builtIn.isPresent()
          ? builtIn(builtIn.get(), call, scope, work)
          : defined(scope.definitions().named(name.text()).orElseThrow(), call, scope, work);
    } finally {
      depth--;
    }
  }

  /** The library's {@code induction} takes an atom. On anything else, it is built in. */
  private Optional<Function<TacticCall, Outcome>> inductionOnValue(
      TacticExpr.Call call, TacticScope scope, PartialRun work) {
    String name = call.name().text();
    if (!name.equals("induction") || scope.definitions().hides(name) || failsAsInFormatOne()) {
      return Optional.empty();
    }
    CommandReader arguments =
        arguments(call.name(), scope.expand(call.arguments(), context.provers()));
    return FunctionTactics.inductionOnValue(new TacticCall(arguments, work.attempt(), context));
  }

  private static TacticExpr passed(List<Token> tokens, TacticScope scope) {
    try {
      return new TacticReader(
              Command.of(tokens).cursor(), scope.definitions(), scope.values().keySet())
          .whole();
    } catch (InputError error) {
      throw new Fatal(error);
    }
  }

  private PartialRun defined(
      TacticDefinition definition, TacticExpr.Call call, TacticScope outer, PartialRun work) {
    List<List<Token>> arguments = Arguments.all(arguments(call.name(), call.arguments()));
    if (arguments.size() != definition.parameters().size()) {
      throw new Fatal(
          call.name()
              .error(
                  "this tactic is used as `"
                      + definition.usage().synopsis()
                      + "`"
                      + (arguments.size() > definition.parameters().size()
                              && !definition.parameters().isEmpty()
                          ? "; put an argument of several words in parentheses"
                          : "")));
    }
    TacticScope inner = new TacticScope(definition.earlier().with(definition));
    for (int i = 0; i < arguments.size(); i++) {
      inner =
          inner.with(
              definition.parameters().get(i), new TacticScope.Value(arguments.get(i), outer));
    }
    return TacticDefinitions.isSaturate(definition)
        ? metered(definition.body(), inner, work)
        : run(definition.body(), inner, work);
  }

  /** Once the meter is spent, the round under way is given up, and the earlier ones stay. */
  private PartialRun metered(TacticExpr body, TacticScope scope, PartialRun work) {
    TacticContext usual = context;
    SaturationMeter fresh = new SaturationMeter(usual.provers().solver(), work.attempt().goal());
    meter = fresh;
    try {
      return LimitedSolver.during(
          fresh,
          fresh::isSpent,
          solver -> {
            context = usual.asking(solver);
            return unlessSpent(() -> run(body, scope, work), work);
          });
    } finally {
      context = usual;
      meter = null;
    }
  }

  private PartialRun unlessSpent(Supplier<PartialRun> tactic, PartialRun before) {
    try {
      return tactic.get();
    } catch (LimitedSolver.Reached limit) {
      if (meter == null || !meter.isSpent()) {
        throw limit;
      }
      stoppedAtBound = true;
      return before;
    }
  }

  private PartialRun builtIn(
      Function<TacticCall, Outcome> action,
      TacticExpr.Call call,
      TacticScope scope,
      PartialRun work) {
    Token name = call.name();
    if (name.text().equals("case")) {
      throw new Fatal(
          name.error("case stands on a line of its own; after ';' a tactic runs on every case"));
    }
    if (name.text().equals("disprove")) {
      throw new Fatal(
          name.error("disprove stands on a line of its own, since it replaces every case"));
    }
    CommandReader arguments = arguments(name, scope.expand(call.arguments(), context.provers()));
    String written = (name.text() + " " + arguments.copy().rest()).strip();
    TacticContext within = work.within(context);
    if (failsAsInFormatOne() && ScriptFormat.isReserved(name.text())) {
      within = within.withoutMakingCalls();
    }
    Outcome outcome;
    try {
      outcome = action.apply(new TacticCall(arguments, work.attempt(), within));
    } catch (Refusal refusal) {
      throw new RefusedPart(lead(written, work), refusal);
    } catch (IllFormed illFormed) {
      throw name.error(lead(written, work) + illFormed.getMessage());
    }
    if (outcome.remark() instanceof Outcome.NoAnswer none && outcome.lemmas().isEmpty()) {
      throw name.error("auto gave no answer: " + none.reason());
    }
    return work.after(outcome);
  }

  private static String lead(String step, PartialRun work) {
    String path = new CasePaths(work.attempt().proof()).of(work.attempt().goal());
    return "`" + step + "` fails" + (path.isEmpty() ? "" : " in case " + path) + ": ";
  }

  private static CommandReader arguments(Token name, List<Token> tokens) {
    CommandReader cursor =
        Command.of(Stream.concat(Stream.of(name), tokens.stream()).toList()).cursor();
    cursor.next();
    return cursor;
  }
}
