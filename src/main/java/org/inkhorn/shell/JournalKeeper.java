package org.inkhorn.shell;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;
import org.inkhorn.syntax.parse.CommandReader;
import org.inkhorn.workspace.files.Session;
import org.inkhorn.workspace.journal.Journal;
import org.inkhorn.workspace.journal.JournalReplay;
import org.inkhorn.workspace.journal.Journals;
import org.inkhorn.workspace.state.Input;
import org.jspecify.annotations.Nullable;

/**
 * A shell's journal, and the actions of {@code resume} and {@code discard} on those that earlier
 * runs left. The offer to resume is a notice and not a question, so it reads no input.
 */
public final class JournalKeeper implements AutoCloseable {
  /** The user must choose among these, and has not. */
  public static final class NotChosen extends RuntimeException {
    private static final long serialVersionUID = 1;

    public final transient Place place;
    public final transient List<Reply.EarlierWork> choices;

    NotChosen(Place place, List<Reply.EarlierWork> choices) {
      this.place = place;
      this.choices = choices;
    }
  }

  private final Session session;
  private final Journal journal;
  private final boolean piped;
  private final Consumer<Reply> listener;

  /** What is neither resumed nor discarded, under the numbers with which it was first shown. */
  private final List<Reply.EarlierWork> waiting = new ArrayList<>();

  /** The work on the session's file, or all work if it has none. It has the first numbers. */
  private final List<Journals.Left> offered;

  private boolean resumed;

  JournalKeeper(
      Session session, Path folder, @Nullable Path file, boolean piped, Consumer<Reply> listener) {
    this.session = session;
    this.piped = piped;
    this.listener = listener;
    Consumer<IOException> warn = cause -> listener.accept(new Reply.NotJournalled(folder, cause));
    this.journal = new Journal(folder, session, file, !piped, warn);
    List<Journals.Left> all = Journals.left(folder);
    this.offered =
        all.stream()
            .filter(each -> file == null || each.file().equals(Optional.of(Input.identity(file))))
            .toList();
    Stream.concat(offered.stream(), all.stream())
        .distinct()
        .forEachOrdered(left -> waiting.add(new Reply.EarlierWork(waiting.size() + 1, left)));
  }

  /** Call it at the start. */
  public void offer() {
    if (!offered.isEmpty()) {
      listener.accept(new Reply.Unsaved(List.copyOf(waiting.subList(0, offered.size())), true));
    }
  }

  Reply resume(CommandReader arguments) {
    if (arguments.accept("list")) {
      arguments.end();
      return new Reply.Unsaved(List.copyOf(waiting), false);
    }
    Reply.EarlierWork chosen = choose(arguments);
    boolean setAside = journal.isKept();
    Optional<JournalReplay.Shortfall> shortfall = journal.resume(chosen.journal());
    if (shortfall.isEmpty()) {
      waiting.remove(chosen);
    }
    resumed = true;
    Optional<Path> changed = chosen.journal().file().filter(session.files()::hasChanged);
    return new Reply.Resumed(session.state(), chosen.journal(), shortfall, changed, setAside);
  }

  Reply discard(CommandReader arguments) {
    Reply.EarlierWork chosen = choose(arguments);
    chosen.journal().discard();
    waiting.remove(chosen);
    return new Reply.Discarded(chosen.journal());
  }

  /** Without a number, the newest that was offered. */
  private Reply.EarlierWork choose(CommandReader arguments) {
    Place place = arguments.place();
    int number = arguments.atEnd() ? -1 : arguments.number("the number of a piece of unsaved work");
    arguments.end();
    if (waiting.isEmpty()) {
      throw new InputError(place, "there is no unsaved work from earlier");
    }
    return waiting.stream()
        .filter(each -> number < 0 ? offered.contains(each.journal()) : each.number() == number)
        .findFirst()
        .orElseThrow(() -> new NotChosen(place, List.copyOf(waiting)));
  }

  void record() {
    journal.record();
  }

  void markSaved() {
    journal.markSaved();
  }

  /** The input has ended, or said {@code quit}. */
  public void leave() {
    cutShort();
    if (journal.isKept()) {
      listener.accept(Reply.Notice.WORK_KEPT);
    }
  }

  /** Leaves without a word. Whoever wrote to a pipe still has what they wrote. */
  public void cutShort() {
    if (piped && !resumed) {
      journal.discard();
    }
  }

  @Override
  public void close() {
    journal.close();
  }
}
