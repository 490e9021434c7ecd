package org.inkhorn.server.assist;

import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import org.inkhorn.runtime.Deadline;
import org.inkhorn.runtime.Stopped;
import org.inkhorn.server.assist.marks.AssertionMarks;
import org.inkhorn.server.assist.marks.MarkProgress;
import org.inkhorn.server.assist.marks.MarkedFile;
import org.inkhorn.server.assist.script.Change;
import org.inkhorn.server.assist.script.Cursor;
import org.inkhorn.server.assist.script.StepInsertion;
import org.inkhorn.server.document.Snapshot;
import org.inkhorn.tactic.Engine;
import org.inkhorn.tactic.Provers;
import org.inkhorn.workspace.interpreter.Input;
import org.inkhorn.workspace.interpreter.Interpreter;
import org.inkhorn.workspace.interpreter.Languages;

/**
 * The part of the help that needs a solver. Each method blocks, and throws {@link Stopped} if its
 * thread is interrupted. None waits for the check of a document, and a click does not wait for an
 * action.
 */
public final class Assistant implements AutoCloseable {
  private static final Duration FOR_STEPS = Duration.ofSeconds(15);

  /** An engine, which does one piece of work at a time. Its search starts when first needed. */
  private static final class Lane {
    private volatile Consumer<String> listener = news -> {};
    private final Engine engine = new Engine(news -> listener.accept(news));
    private final ReentrantLock turn = new ReentrantLock(true);

    <T> T run(Duration time, Function<Provers, T> work) {
      return inTurn(news -> {}, own -> own.run(Deadline.after(time), work));
    }

    <T> T inTurn(Consumer<String> hearing, Function<Engine, T> work) {
      try {
        turn.lockInterruptibly();
      } catch (InterruptedException cancelled) {
        Thread.currentThread().interrupt();
        throw new Stopped(true);
      }
      try {
        listener = hearing;
        return work.apply(engine);
      } finally {
        listener = news -> {};
        turn.unlock();
      }
    }
  }

  private final Lane clicks = new Lane();
  private final Lane actions = new Lane();
  private final Lane searches = new Lane();

  /**
   * The steps that the kernel accepts on a part of the goal at the offset; those that close it
   * first.
   */
  public List<OfferedStep> steps(Snapshot snapshot, int offset, Subject subject) {
    Cursor cursor = Cursor.at(snapshot, offset);
    if (cursor.goal().isEmpty()) {
      return subject.kind() == Subject.Kind.CONCLUSION ? qed(cursor).stream().toList() : List.of();
    }
    List<OfferedStep> found = new CopyOnWriteArrayList<>();
    try {
      clicks.run(
          FOR_STEPS,
          provers -> {
            StepOffers.find(cursor, subject, provers, found::add);
            return found;
          });
    } catch (Stopped stopped) {
      if (Thread.currentThread().isInterrupted()) {
        throw stopped;
      }
    }
    return found.stream()
        .sorted(Comparator.comparing(step -> !step.effect().equals(StepOffers.CLOSES)))
        .toList();
  }

  private static Optional<OfferedStep> qed(Cursor cursor) {
    return cursor
        .statement()
        .flatMap(
            statement ->
                StepInsertion.ending(
                    cursor.proof(), statement.attempt().proof().open(), cursor.behind()))
        .map(
            splice ->
                new OfferedStep(
                    "qed",
                    "ends the proof",
                    Change.of(List.of(splice), splice.from() + splice.insert().length())));
  }

  /** The edit of an action that {@link Actions#at} lists. Throws {@link ActionUnavailable}. */
  public Change resolve(
      Snapshot snapshot, OfferedAction.Kind kind, int offset, Consumer<String> progress) {
    OfferedAction action =
        Actions.at(snapshot, offset).stream()
            .filter(each -> each.kind() == kind)
            .findFirst()
            .orElseThrow(
                () -> new ActionUnavailable("That cannot be done at this place in the text."));
    if (action.change() != null) {
      return action.change();
    }
    Cursor cursor = Cursor.at(snapshot, offset);
    if (kind == OfferedAction.Kind.HINT) {
      progress.accept("trying steps");
      return actions.run(
          ChronoUnit.FOREVER.getDuration(), provers -> StepOffers.hint(cursor, provers));
    }
    progress.accept("checking the steps");
    Path file = snapshot.path();
    return actions.run(
        ChronoUnit.FOREVER.getDuration(),
        provers ->
            AutoExpansion.of(
                cursor,
                new Interpreter(
                    provers,
                    Objects.requireNonNullElse(file.getParent(), Path.of("")),
                    List.of(Input.identity(file)))));
  }

  /** Whether the file is in one of the languages that {@link #mark} takes. */
  public static boolean canMark(Path file) {
    return Languages.isInput(file) && !Languages.isScript(file);
  }

  /** Searches for each assertion of the text. The file gives its name, and is not read. */
  public MarkedFile mark(
      Path file, String text, Duration perGoal, Consumer<MarkProgress> progress) {
    if (!canMark(file)) {
      throw new ActionUnavailable("Only a .ml, .c or .smt2 file has assertions to mark.");
    }
    AssertionMarks marks = new AssertionMarks(file, text, progress);
    return searches.inTurn(marks::tell, engine -> marks.run(perGoal, engine));
  }

  @Override
  public void close() {
    clicks.engine.close();
    actions.engine.close();
    searches.engine.close();
  }
}
