package org.inkhorn.tactic;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Refusal;
import org.inkhorn.kernel.Step;
import org.inkhorn.kernel.Theorem;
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

  /** A mistake in the script itself, which {@code try} and its kin must not hide. */
  @SuppressWarnings("serial") // Never serialised.
  private static final class Fatal extends RuntimeException {
    final InputError error;

    Fatal(InputError error) {
      super(null, null, false, false);
      this.error = error;
    }
  }

  /** The attempt so far, with the lemmas that searches found and the techniques that they used. */
  private record Work(ProofAttempt attempt, List<Theorem> lemmas, List<String> techniques) {
    List<Proof.Goal> open() {
      return attempt.proof().open();
    }

    Work at(Proof.Goal goal) {
      return new Work(
          attempt.with(attempt.proof().focus(open().indexOf(goal))), lemmas, techniques);
    }

    boolean isRefuted() {
      return attempt.refutation() != null;
    }

    /** What has come of the first goal of the earlier work. */
    List<Proof.Goal> subgoalsSince(Work earlier) {
      Set<Proof.Goal> others = new HashSet<>(earlier.open().subList(1, earlier.open().size()));
      return open().stream().filter(goal -> !others.contains(goal)).toList();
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
    TacticExpr script = new TacticReader(line.cursor(), context.definitions(), List.of()).whole();
    try {
      Work done =
          new Runner(context, patience)
              .run(
                  script,
                  new Bindings(context.definitions()),
                  new Work(attempt, List.of(), List.of()));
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

  private Work run(TacticExpr script, Bindings bindings, Work work) {
    context.tools().checkpoint();
    if (patience.hasPassed()) {
      throw new Fatal(new InputError(null, "out of time"));
    }
    if (script instanceof TacticExpr.Call call) {
      return call(call, bindings, work);
    }
    if (script instanceof TacticExpr.Sequence sequence) {
      return sequence(sequence.parts(), bindings, work);
    }
    if (script instanceof TacticExpr.First first) {
      return first(first.alternatives(), alternative -> run(alternative, bindings, work));
    }
    if (script instanceof TacticExpr.Repeat repeat) {
      return repeat(repeat, 0, bindings, work);
    }
    if (script instanceof TacticExpr.Pick pick) {
      return pick(pick, bindings, work);
    }
    if (script instanceof TacticExpr.Progress progress) {
      Work after = run(progress.body(), bindings, work);
      if (!isProgress(work, after)) {
        throw progress.word().error("the tactic tells nothing new");
      }
      return after;
    }
    if (script instanceof TacticExpr.Single single) {
      Work after = run(single.body(), bindings, work);
      if (!after.isRefuted() && after.subgoalsSince(work).size() > 1) {
        throw single.word().error("the tactic leaves several goals");
      }
      return after;
    }
    if (script instanceof TacticExpr.Fail fail) {
      throw fail.word().error(fail.message());
    }
    return work;
  }

  private Work sequence(List<TacticExpr> parts, Bindings bindings, Work start) {
    Work work = run(parts.get(0), bindings, start);
    for (TacticExpr part : parts.subList(1, parts.size())) {
      work = onEach(start, work, each -> run(part, bindings, each));
    }
    return work;
  }

  /** Acts on each subgoal since the start, and leaves what comes of them in front, in order. */
  private static Work onEach(Work start, Work reached, UnaryOperator<Work> action) {
    Work work = reached;
    Deque<Proof.Goal> left = new ArrayDeque<>();
    for (Proof.Goal goal : reached.subgoalsSince(start)) {
      if (work.isRefuted()) {
        return work;
      }
      Work before = work.at(goal);
      work = action.apply(before);
      work.subgoalsSince(before).forEach(left::push);
    }
    while (!left.isEmpty() && !work.isRefuted()) {
      work = work.at(left.pop());
    }
    return work;
  }

  private static <T> Work first(List<T> choices, Function<T, Work> action) {
    for (T choice : choices.subList(0, choices.size() - 1)) {
      Optional<Work> done = attempt(() -> action.apply(choice));
      if (done.isPresent()) {
        return done.get();
      }
    }
    return action.apply(choices.get(choices.size() - 1));
  }

  /** Empty if the tactic fails. An interrupt is no failure. */
  static <T> Optional<T> attempt(Supplier<T> tactic) {
    try {
      return Optional.of(tactic.get());
    } catch (Refusal | RefusedPart | InputError | IllFormed failed) {
      return Optional.empty();
    }
  }

  private Work repeat(TacticExpr.Repeat repeat, int round, Bindings bindings, Work work) {
    if (round == repeat.rounds()) {
      return work;
    }
    if (round == MOST_ROUNDS) {
      throw new Fatal(
          repeat.word().error("repeat has run " + MOST_ROUNDS + " rounds, and seems endless"));
    }
    Work after = attempt(() -> run(repeat.body(), bindings, work)).orElse(work);
    return after.open().equals(work.open())
        ? after
        : onEach(work, after, each -> repeat(repeat, round + 1, bindings, each));
  }

  private Work pick(TacticExpr.Pick pick, Bindings bindings, Work work) {
    List<Token> source = bindings.expand(pick.source(), context.tools());
    List<Token> choices;
    try {
      choices = Choices.of(Command.of(source).cursor(), work.attempt(), context(work));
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

  private boolean isProgress(Work before, Work after) {
    List<Proof.Goal> left = after.subgoalsSince(before);
    if (after.isRefuted() || left.size() != 1) {
      return true;
    }
    List<Proof.Inference> steps = after.attempt().proof().inferences();
    return steps.stream()
            .skip(before.attempt().proof().inferences().size())
            .map(Proof.Inference::step)
            .anyMatch(step -> !(step instanceof Step.Apply || step instanceof Step.Fold))
        || !InstanceFinder.isKnown(
            before.attempt().goal(), left.get(0).judgment(), context.tools().solver());
  }

  private Work call(TacticExpr.Call call, Bindings bindings, Work work) {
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

  private Work defined(Definition definition, TacticExpr.Call call, Bindings outer, Work work) {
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

  private Work builtIn(Tactic tactic, TacticExpr.Call call, Bindings bindings, Work work) {
    Token name = call.name();
    if (name.text().equals("case")) {
      throw new Fatal(
          name.error("case stands on a line of its own; after ';' a tactic runs on every case"));
    }
    Cursor arguments = arguments(name, bindings.expand(call.arguments(), context.tools()));
    String written = (name.text() + " " + arguments.copy().rest()).strip();
    Outcome outcome;
    try {
      outcome = tactic.action().run(arguments, work.attempt(), context(work));
    } catch (Refusal refusal) {
      throw new RefusedPart(lead(written, work), refusal);
    } catch (IllFormed illFormed) {
      throw name.error(lead(written, work) + illFormed.getMessage());
    }
    if (outcome.remark() instanceof Outcome.NoAnswer none && outcome.lemmas().isEmpty()) {
      throw name.error("auto gave no answer: " + none.reason());
    }
    return new Work(
        outcome.attempt(),
        Stream.concat(work.lemmas().stream(), outcome.lemmas().stream()).toList(),
        Stream.concat(work.techniques().stream(), outcome.techniques().stream())
            .distinct()
            .toList());
  }

  private static String lead(String step, Work work) {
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

  private TacticContext context(Work work) {
    if (work.lemmas().isEmpty()) {
      return context;
    }
    Map<String, Theorem> lemmas = new LinkedHashMap<>(context.lemmas());
    work.lemmas().forEach(lemma -> lemmas.put(lemma.claim().name(), lemma));
    Set<String> taken = new HashSet<>(context.takenNames().get());
    taken.addAll(lemmas.keySet());
    return new TacticContext(
        context.scope(), lemmas, () -> taken, context.definitions(), context.tools());
  }
}
