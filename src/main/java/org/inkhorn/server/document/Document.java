package org.inkhorn.server.document;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.runtime.Threads;
import org.inkhorn.server.document.check.CheckedCommand;
import org.inkhorn.server.document.check.CommandChecker;
import org.inkhorn.server.document.check.Conclusion;
import org.inkhorn.server.document.check.Frontier;
import org.inkhorn.server.document.check.PendingCommand;
import org.inkhorn.server.document.check.Sentence;
import org.inkhorn.server.document.check.Services;
import org.inkhorn.server.document.check.Surroundings;
import org.inkhorn.server.document.searching.DocumentSearches;
import org.inkhorn.server.document.searching.SearchJob;
import org.inkhorn.server.document.text.DocumentText;
import org.inkhorn.server.document.text.PlacedMessage;
import org.inkhorn.server.document.text.TextEdit;
import org.jspecify.annotations.Nullable;

/**
 * A text that is open in an editor. A thread of its own checks it from the first command that an
 * edit has changed. Any thread may call these methods, and none of them waits for the check.
 */
public final class Document {
  /** Someone who waits for the check to get somewhere. */
  private record Waiter(BooleanSupplier isServed, CompletableFuture<Snapshot> reply) {}

  private final Path path;
  private final Services services;
  private final Consumer<Document> onChange;
  private final Runnable onEdit;
  private final DocumentSearches searches;
  private final CommandChecker checker;

  // This object's lock guards the rest.
  private final Frontier frontier;
  private final List<Waiter> waiters = new ArrayList<>();
  private int version;
  private @Nullable Conclusion conclusion;
  private @Nullable Snapshot snapshot;
  private boolean testing;
  private boolean closed;

  /** Counts the times that the check was set back, so that late work can tell it is outdated. */
  private long setbacks;

  /** For the documents that import this one, which must not wait for its lock. */
  private volatile DocumentText text;

  /** {@code onChange} hears that there is a new snapshot, and {@code onEdit} of a new text. */
  Document(
      Path path,
      int version,
      String text,
      Services services,
      Consumer<Document> onChange,
      Runnable onEdit) {
    this.path = path;
    this.version = version;
    this.services = services;
    this.onChange = onChange;
    this.onEdit = onEdit;
    this.text = new DocumentText(path, text);
    this.frontier = new Frontier(this.text, services.versions());
    this.searches =
        new DocumentSearches(services.searches(), services.answers(), this::searchChanged);
    this.checker = new CommandChecker(path, services, searches);
  }

  void start() {
    Threads.deep(this::keepChecking).start();
  }

  public Path path() {
    return path;
  }

  String text() {
    return text.text();
  }

  /**
   * Makes each edit on the result of the one before. Throws {@link IllegalArgumentException}, and
   * changes nothing, if one lies outside the text.
   */
  public void edit(int newVersion, List<TextEdit> edits) {
    change(newVersion, old -> edits);
  }

  /** An edit, of which only the result is known. */
  public void replace(int newVersion, String newText) {
    change(
        newVersion, old -> old.text().equals(newText) ? List.of() : List.of(old.editTo(newText)));
  }

  private void change(int newVersion, Function<DocumentText, List<TextEdit>> editing) {
    List<TextEdit> edits;
    synchronized (this) {
      DocumentText old = text;
      edits = editing.apply(old);
      if (!edits.isEmpty()) {
        text = old.edited(edits);
        setBack(
            () -> {
              frontier.edit(text, text.sameUpTo(old, edits));
              return true;
            });
      }
      version = newVersion;
      publish();
    }
    if (!edits.isEmpty()) {
      onEdit.run();
    }
  }

  /** The latest text, and as much as is known of it by now. */
  public synchronized Snapshot snapshot() {
    if (snapshot == null) {
      snapshot = new Snapshot(path, version, frontier, conclusion);
    }
    return snapshot;
  }

  /**
   * The first snapshot in which the command at this offset is checked, or in which a command that
   * takes long is in the way. After an edit, it is one of the new text.
   */
  public CompletableFuture<Snapshot> reaching(int offset) {
    return when(
        () -> {
          PendingCommand next = frontier.next();
          return next == null
              ? conclusion != null || !frontier.checked().isEmpty()
              : text.inText(next.split.start()) > offset || next.isSlow();
        });
  }

  /** The first snapshot that {@linkplain Snapshot#isChecked is checked}. */
  public CompletableFuture<Snapshot> whenChecked() {
    return when(this::isChecked);
  }

  /** The first one that is checked, and in which each unproved claim has had its quick test. */
  public CompletableFuture<Snapshot> whenTested() {
    return when(
        () -> conclusion != null && isChecked() && !testing && conclusion.untested().isEmpty());
  }

  private boolean isChecked() {
    return conclusion != null && frontier.watched().noneMatch(CheckedCommand::isWaiting);
  }

  private synchronized CompletableFuture<Snapshot> when(BooleanSupplier isServed) {
    if (closed || isServed.getAsBoolean()) {
      return CompletableFuture.completedFuture(snapshot());
    }
    waiters.removeIf(waiter -> waiter.reply().isDone());
    Waiter waiter = new Waiter(isServed, new CompletableFuture<>());
    waiters.add(waiter);
    return waiter.reply();
  }

  /**
   * Stops each search that is under way or waits its turn, and a command that takes long. They stay
   * stopped until they or their goals are edited, or until {@link #retry}.
   */
  public synchronized void stop() {
    searches.stopAll();
    PendingCommand next = frontier.next();
    if (next != null && next.isSlow()) {
      next.stop();
      checker.interrupt();
    }
    searchChanged();
  }

  /** Runs again what was stopped, and each search that had no answer. */
  public synchronized void retry() {
    searches.forgetFruitless();
    checker.forgetStops();
    setBack(
        () ->
            frontier.redoFirst(
                command ->
                    command.status() == Sentence.Status.STOPPED
                        || (command.search() != null
                            && command.status() == Sentence.Status.FAILED)));
  }

  /** Checks again from the first import that has read a file which has changed since. */
  synchronized void filesChanged() {
    setBack(
        () -> {
          if (frontier.redoFirst(command -> command.reads().isOutdated())) {
            return true;
          }
          PendingCommand next = frontier.next();
          boolean isOutdated = next != null && next.reads.isOutdated();
          if (isOutdated) {
            frontier.redoNext();
          }
          return isOutdated;
        });
  }

  private synchronized void searchChanged() {
    if (!closed) {
      setBack(() -> frontier.redoFirst(Document::hasItsAnswer));
      startSearch();
      publish();
    }
  }

  private static boolean hasItsAnswer(CheckedCommand command) {
    SearchJob job = command.search();
    return command.isWaiting() && job != null && job.isOver();
  }

  /** Searches run in the order of the text, since each may prove lemmas for the later ones. */
  private void startSearch() {
    frontier
        .watched()
        .filter(CheckedCommand::isWaiting)
        .findFirst()
        .map(CheckedCommand::search)
        .ifPresent(searches::offer);
  }

  /** {@code move} says whether it has moved the frontier. Work that this outdates is stopped. */
  private void setBack(BooleanSupplier move) {
    PendingCommand running = frontier.next();
    if (!move.getAsBoolean()) {
      return;
    }
    if (running == null || !running.equals(frontier.next())) {
      Optional.ofNullable(running).ifPresent(PendingCommand::outdate);
      checker.interrupt();
    }
    conclusion = null;
    setbacks++;
    notifyAll();
    publish();
  }

  /** A command becomes slow without any event, so someone has to look now and then. */
  synchronized void noticeSlowCommand() {
    PendingCommand next = frontier.next();
    if (next != null && next.turnsSlow()) {
      publish();
    }
  }

  private void publish() {
    snapshot = null;
    for (Iterator<Waiter> each = waiters.iterator(); each.hasNext(); ) {
      Waiter waiter = each.next();
      if (closed || waiter.isServed().getAsBoolean()) {
        Snapshot served = snapshot();
        services.replies().execute(() -> waiter.reply().complete(served));
        each.remove();
      }
    }
    onChange.accept(this);
  }

  private void keepChecking() {
    try (checker) {
      for (Runnable work = nextWork(); work != null; work = nextWork()) {
        work.run();
      }
    } catch (InterruptedException ended) {
      Thread.currentThread().interrupt();
    }
  }

  /** Waits until there is something to check. Null once the document is closed. */
  private synchronized @Nullable Runnable nextWork() throws InterruptedException {
    while (!closed && conclusion != null) {
      wait();
    }
    PendingCommand next = frontier.next();
    List<CheckedCommand> checked = frontier.checked();
    Surroundings end = frontier.end();
    DocumentText whole = text;
    long asOf = setbacks;
    if (closed) {
      return null;
    }
    return () -> {
      try {
        checker.tidy(checked, false);
        if (next != null) {
          accept(next, checker.check(next));
        } else if (accept(asOf, checker.conclude(whole, checked, end))) {
          checker.tidy(checked, true);
        }
      } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError fault) {
        // The check ends here, as `check` would, and the next edit starts it again.
        accept(
            asOf,
            new Conclusion(end.state(), List.of(PlacedMessage.error(fault)), List.of(), List.of()));
      }
    };
  }

  private synchronized void accept(PendingCommand pending, CheckedCommand done) {
    if (closed || !pending.equals(frontier.next())) {
      return;
    }
    if (done.reads().isOutdated() || hasItsAnswer(done)) {
      frontier.redoNext();
      return;
    }
    frontier.advance(done);
    if (done.search() != null) {
      startSearch();
    }
    publish();
  }

  private synchronized boolean accept(long asOf, Conclusion reached) {
    if (closed || asOf != setbacks) {
      return false;
    }
    conclusion = reached;
    searches.keepOnly(
        frontier
            .watched()
            .flatMap(command -> Stream.ofNullable(command.search()))
            .collect(Collectors.toSet()));
    startSearch();
    startTest();
    publish();
    return true;
  }

  private void startTest() {
    if (testing || closed || conclusion == null) {
      return;
    }
    conclusion
        .untested()
        .ifPresent(
            statement -> {
              testing = true;
              services.tester().execute(() -> test(statement));
            });
  }

  private void test(CheckedCommand statement) {
    Objects.requireNonNull(statement.test()).run(statement.after().state(), services.testEngine());
    synchronized (this) {
      testing = false;
      if (!closed) {
        startTest();
        publish();
      }
    }
  }

  /** How many commands were really run so far, and not stood in for by an earlier run. */
  int runs() {
    return checker.runs();
  }

  synchronized void close() {
    closed = true;
    Optional.ofNullable(frontier.next()).ifPresent(PendingCommand::outdate);
    checker.interrupt();
    searches.stopAll();
    notifyAll();
    publish();
  }
}
