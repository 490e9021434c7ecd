package org.inkhorn.server.assist.marks;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.inkhorn.render.text.Failures;
import org.inkhorn.render.text.ResultText;
import org.inkhorn.render.text.TextStyle;
import org.inkhorn.render.text.Words;
import org.inkhorn.runtime.Deadline;
import org.inkhorn.runtime.Stopped;
import org.inkhorn.server.document.text.DocumentText;
import org.inkhorn.server.document.text.Span;
import org.inkhorn.source.Diagnostic;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;
import org.inkhorn.tactic.Engine;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.workspace.batch.GoalScheduler;
import org.inkhorn.workspace.batch.Report;
import org.inkhorn.workspace.interpreter.Input;
import org.inkhorn.workspace.state.EmptyPremises;
import org.inkhorn.workspace.state.Result;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.state.Statement;
import org.inkhorn.workspace.state.Termination;
import org.inkhorn.workspace.verdict.GoalStatus;
import org.inkhorn.workspace.verdict.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * Searches for each goal of a file in another language, and gathers the verdicts by the place that
 * the goals come from. One assertion may have several goals: one for each path to it, or one more
 * that says that its calls return.
 */
public final class AssertionMarks {
  /** After the search, for the check of its steps and the proof that calls return. */
  private static final Duration CHECKING = Duration.ofSeconds(2);

  private static final Pattern WORD_OR_REST_OF_LINE = Pattern.compile("[^\\s()]+|\\S.*");

  private final Path file;
  private final DocumentText text;
  private final Consumer<MarkProgress> progress;
  private final Map<String, Outcome.NoAnswer> noAnswers = new ConcurrentHashMap<>();

  // The engine's thread reads this for the search's news.
  private volatile MarkProgress reached = new MarkProgress(0, 0, "");

  private State state = State.EMPTY;

  public AssertionMarks(Path file, String text, Consumer<MarkProgress> progress) {
    this.file = file;
    this.text = new DocumentText(file, text);
    this.progress = progress;
  }

  /** Throws {@link Stopped} if the thread is interrupted. */
  public MarkedFile run(Duration perGoal, Engine engine) {
    try {
      Input input = text.input();
      state =
          engine.run(
              Deadline.never(),
              provers -> {
                // What Z3 remembers of another file must not decide this one.
                provers.solver().close();
                return input.replay(provers, unused -> {});
              });
    } catch (InputError | StackOverflowError | OutOfMemoryError unreadable) {
      return new MarkedFile(List.of(), List.of(message(Failures.diagnostic(unreadable))));
    }
    List<Statement> goals = state.open();
    for (int done = 0; done < goals.size(); done++) {
      reached = new MarkProgress(done, goals.size(), goals.get(done).name());
      progress.accept(reached);
      search(goals.get(done).name(), perGoal, engine);
    }
    progress.accept(new MarkProgress(goals.size(), goals.size(), "done"));
    noteEmptyPremises(engine);
    return new MarkedFile(marks(goals), messages(goals));
  }

  /** Passes on the news of the engine's search. */
  public void tell(String news) {
    MarkProgress now = reached;
    progress.accept(new MarkProgress(now.done(), now.total(), now.news() + ": " + news));
  }

  /** Whatever goes wrong leaves this goal unknown, and the others still get their turn. */
  private void search(String name, Duration time, Engine engine) {
    State start = state;
    try {
      state =
          engine.run(
              Deadline.after(time.plus(CHECKING)),
              provers ->
                  GoalScheduler.settleOne(start, name, Deadline.after(time), provers, noAnswers));
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError failure) {
      requireWanted();
      noAnswers.put(name, new Outcome.NoAnswer(Failures.problem(failure)));
    }
    requireWanted();
  }

  private static void requireWanted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new Stopped(true);
    }
  }

  private void noteEmptyPremises(Engine engine) {
    State settled = state;
    try {
      state =
          engine.run(
              Deadline.after(CHECKING),
              provers ->
                  EmptyPremises.noting(
                      settled, settled.results(Result.Origin.STATED), true, provers));
    } catch (Stopped unnoted) {
      requireWanted();
    }
  }

  private List<AssertionMark> marks(List<Statement> goals) {
    Map<String, GoalStatus> statuses = new HashMap<>();
    new Report(file.toString(), state, noAnswers, null, Duration.ZERO)
        .standings()
        .forEach(status -> statuses.put(status.name(), status));
    Map<Place, List<GoalStatus>> byPlace = new LinkedHashMap<>();
    for (Statement goal : goals) {
      byPlace
          .computeIfAbsent(goal.goals().get(0).place(), place -> new ArrayList<>())
          .add(Objects.requireNonNull(statuses.get(goal.name())));
    }
    return byPlace.entrySet().stream()
        .map(entry -> mark(entry.getKey(), entry.getValue()))
        .sorted(Comparator.comparingInt(AssertionMark::from))
        .toList();
  }

  private AssertionMark mark(Place place, List<GoalStatus> goals) {
    Verdict verdict =
        goals.stream().map(AssertionMarks::verdict).reduce(Verdict.PROVED, Verdict::and);
    Span span = span(place);
    return new AssertionMark(
        span.start(),
        span.end(),
        verdict.word(),
        goals.stream().map(GoalStatus::name).collect(Collectors.joining(", ")),
        goals.stream()
            .filter(goal -> verdict(goal) == verdict)
            .limit(verdict == Verdict.REFUTED ? 1 : goals.size())
            .map(goal -> detail(goal, goals.size() > 1))
            .filter(detail -> !detail.isEmpty())
            .distinct()
            .collect(Collectors.joining("\n")));
  }

  /** A mark has no room for a proviso, so a proof that takes termination on trust is not enough. */
  private static Verdict verdict(GoalStatus goal) {
    return goal.verdict() == Verdict.PROVED
            && goal.assumptions().stream().anyMatch(Termination::isAssumedBy)
        ? Verdict.UNKNOWN
        : goal.verdict();
  }

  private String detail(GoalStatus goal, boolean isOneOfSeveral) {
    if (goal.verdict() == Verdict.REFUTED) {
      return new ResultText(state, TextStyle.PLAIN)
          .inFull(goal)
          .lines()
          .skip(1)
          .collect(Collectors.joining("\n"))
          .stripIndent();
    }
    if (goal.verdict() == Verdict.UNKNOWN) {
      return (isOneOfSeveral ? goal.name() + ": " : "") + goal.reason();
    }
    String provisos =
        Words.whenever(goal.whenever(state)) + ResultText.assuming(goal.assumptions());
    String vacuous = EmptyPremises.note(goal.name());
    return Words.lines(
        provisos.isEmpty() ? "" : "it holds" + provisos,
        state.notes().contains(vacuous) ? vacuous : "");
  }

  private List<ReaderMessage> messages(List<Statement> goals) {
    Set<String> inMarks =
        goals.stream().map(goal -> EmptyPremises.note(goal.name())).collect(Collectors.toSet());
    List<Diagnostic> said = new ArrayList<>(state.warnings());
    state.notes().stream()
        .filter(note -> !inMarks.contains(note))
        .forEach(note -> said.add(new Diagnostic(Diagnostic.Severity.NOTE, null, note)));
    if (goals.isEmpty()) {
      said.add(new Diagnostic(Diagnostic.Severity.NOTE, null, "this file has nothing to prove"));
    }
    return said.stream().map(this::message).toList();
  }

  private ReaderMessage message(Diagnostic diagnostic) {
    Span span = span(diagnostic.place());
    return new ReaderMessage(
        span.start(),
        span.end(),
        diagnostic.severity().name().toLowerCase(Locale.ROOT),
        diagnostic.message());
  }

  /** The reader of SMT-LIB gives only a start, and an editor cannot underline an empty range. */
  private Span span(@Nullable Place place) {
    if (place == null || !text.has(place)) {
      return new Span(0, 0);
    }
    Span span = text.span(place);
    Matcher start =
        WORD_OR_REST_OF_LINE.matcher(text.text()).region(span.start(), text.text().length());
    return span.start() == span.end() && start.lookingAt()
        ? new Span(span.start(), start.end())
        : span;
  }
}
