package org.inkhorn.tactic;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.inkhorn.kernel.Refusal;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.syntax.Command;
import org.inkhorn.syntax.Cursor;
import org.inkhorn.syntax.InputError;
import org.inkhorn.syntax.Place;
import org.inkhorn.syntax.Spelling;
import org.inkhorn.syntax.Token;

/**
 * Runs a line of the tactic language. It changes a proof only through the built-in tactics, and so
 * only through the kernel.
 */
public final class Runner {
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

  private final TacticContext context;
  private final Deadline patience;
  private int depth;

  private Runner(TacticContext context, Deadline patience) {
    this.context = context;
    this.patience = patience;
  }

  /** The attempt must have an open goal. */
  public static Outcome run(Command line, ProofAttempt attempt, TacticContext context) {
    return run(line, attempt, context, Deadline.never());
  }

  /** Once {@code patience} has passed, the tactic fails. */
  static Outcome run(Command line, ProofAttempt attempt, TacticContext context, Deadline patience) {
    Cursor arguments = line.cursor();
    Optional<Tactic> builtIn = Tactics.named(arguments.next().text());
    if (builtIn.isPresent() && line.tokens().stream().noneMatch(token -> token.is(";"))) {
      return builtIn.get().action().run(arguments, attempt, context);
    }
    TacticExpr tactic = new TacticReader(line.cursor(), context.definitions(), List.of()).whole();
    try {
      Midway done =
          new Runner(context, patience)
              .run(
                  tactic,
                  new Bindings(context.definitions()),
                  new Midway(attempt, List.of(), List.of()));
      int steps = done.attempt().proof().inferences().size() - attempt.proof().inferences().size();
      return new Outcome(done.attempt(), done.lemmas(), new Outcome.Ran(steps, done.techniques()));
    } catch (Fatal fatal) {
      throw placed(fatal.error, line);
    } catch (InputError error) {
      throw placed(error, line);
    }
  }

  /** An error inside a definition is reported at the line that called it. */
  @SuppressWarnings("ReferenceEquality") // Lines typed at the prompt have equal places.
  private static InputError placed(InputError error, Command line) {
    Place place = error.place().orElse(line.place());
    if (line.tokens().stream().anyMatch(token -> token.place() == place)) {
      return error;
    }
    return new InputError(
        line.place(),
        error.problem() + (place.file().endsWith(".ih") ? " (at " + place + ")" : ""));
  }

  private Midway run(TacticExpr tactic, Bindings bindings, Midway work) {
    context.tools().checkpoint();
    if (patience.hasPassed()) {
      throw new Fatal(new InputError(null, "out of time"));
    }
    if (tactic instanceof TacticExpr.Call call) {
      return call(call, bindings, work);
    }
    if (tactic instanceof TacticExpr.Sequence sequence) {
      return sequence(sequence.parts(), bindings, work);
    }
    if (tactic instanceof TacticExpr.First first) {
      return first(first.alternatives(), alternative -> run(alternative, bindings, work));
    }
    if (tactic instanceof TacticExpr.Repeat repeat) {
      return repeat(repeat, 0, bindings, work);
    }
    if (tactic instanceof TacticExpr.Pick pick) {
      return pick(pick, bindings, work);
    }
    if (tactic instanceof TacticExpr.Progress progress) {
      Midway after = run(progress.body(), bindings, work);
      if (!after.tellsMoreThan(work, context.tools().solver())) {
        throw progress.word().error("the tactic tells nothing new");
      }
      return after;
    }
    if (tactic instanceof TacticExpr.Single single) {
      Midway after = run(single.body(), bindings, work);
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

  private Midway sequence(List<TacticExpr> parts, Bindings bindings, Midway start) {
    Midway work = run(parts.get(0), bindings, start);
    for (TacticExpr part : parts.subList(1, parts.size())) {
      work = work.onSubgoalsSince(start, each -> run(part, bindings, each));
    }
    return work;
  }

  private static <T> Midway first(List<T> choices, Function<T, Midway> action) {
    for (T choice : choices.subList(0, choices.size() - 1)) {
      Optional<Midway> done = tried(() -> action.apply(choice));
      if (done.isPresent()) {
        return done.get();
      }
    }
    return action.apply(choices.get(choices.size() - 1));
  }

  /** Empty if the tactic fails. An interrupt is no failure. */
  static <T> Optional<T> tried(Supplier<T> tactic) {
    try {
      return Optional.of(tactic.get());
    } catch (Refusal | RefusedPart | InputError | IllFormed failed) {
      return Optional.empty();
    }
  }

  private Midway repeat(TacticExpr.Repeat repeat, int round, Bindings bindings, Midway work) {
    if (round == repeat.rounds()) {
      return work;
    }
    if (round == MOST_ROUNDS) {
      throw new Fatal(
          repeat.word().error("repeat has run " + MOST_ROUNDS + " rounds, and seems endless"));
    }
    Midway after = tried(() -> run(repeat.body(), bindings, work)).orElse(work);
    return after.open().equals(work.open())
        ? after
        : after.onSubgoalsSince(work, each -> repeat(repeat, round + 1, bindings, each));
  }

  private Midway pick(TacticExpr.Pick pick, Bindings bindings, Midway work) {
    List<Token> source = bindings.expand(pick.source(), context.tools());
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
    Bindings none = new Bindings(bindings.definitions());
    return first(
        choices,
        choice ->
            run(
                pick.body(),
                bindings.with(pick.name().text(), new Bindings.Value(List.of(choice), none)),
                work));
  }

  private Midway call(TacticExpr.Call call, Bindings bindings, Midway work) {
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
      Bindings.Value value = bindings.values().get(name.text());
      if (value != null) {
        List<Token> tokens = new ArrayList<>(value.tokens());
        tokens.addAll(bindings.expand(call.arguments(), context.tools()));
        return run(passed(tokens, value.bindings()), value.bindings(), work);
      }
      Optional<Tactic> builtIn = Tactics.named(name.text());
      return builtIn.isPresent()
          ? builtIn(builtIn.get(), call, bindings, work)
          : defined(bindings.definitions().named(name.text()).orElseThrow(), call, bindings, work);
    } finally {
      depth--;
    }
  }

  private static TacticExpr passed(List<Token> tokens, Bindings bindings) {
    try {
      return new TacticReader(
              Command.of(tokens).cursor(), bindings.definitions(), bindings.values().keySet())
          .whole();
    } catch (InputError error) {
      throw new Fatal(error);
    }
  }

  private Midway defined(Definition definition, TacticExpr.Call call, Bindings outer, Midway work) {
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
    Bindings inner = new Bindings(definition.earlier().with(definition));
    for (int i = 0; i < arguments.size(); i++) {
      inner =
          inner.with(definition.parameters().get(i), new Bindings.Value(arguments.get(i), outer));
    }
    return run(definition.body(), inner, work);
  }

  private Midway builtIn(Tactic tactic, TacticExpr.Call call, Bindings bindings, Midway work) {
    Token name = call.name();
    if (name.text().equals("case")) {
      throw new Fatal(
          name.error("case stands on a line of its own; after ';' a tactic runs on every case"));
    }
    Cursor arguments = arguments(name, bindings.expand(call.arguments(), context.tools()));
    String written = (name.text() + " " + arguments.copy().rest()).strip();
    Outcome outcome;
    try {
      outcome = tactic.action().run(arguments, work.attempt(), work.within(context));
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

  private static String lead(String step, Midway work) {
    List<String> path = work.attempt().goal().path();
    return "`"
        + step
        + "` fails"
        + (path.isEmpty() ? "" : " in case " + String.join(".", path))
        + ": ";
  }

  private static Cursor arguments(Token name, List<Token> tokens) {
    Cursor cursor = Command.of(Stream.concat(Stream.of(name), tokens.stream()).toList()).cursor();
    cursor.next();
    return cursor;
  }
}
