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
import org.inkhorn.workspace.interpreter.Input;
import org.inkhorn.workspace.journal.Journal;
import org.inkhorn.workspace.journal.JournalReplay;
import org.inkhorn.workspace.journal.Journals;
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

  /** Who does the work. Each has a folder, so that a busy program crowds out no person's work. */
  public enum Client {
    REPL("journals"),
    PROGRAM("json-journals"),
    TUTORIAL("lesson-journals");

    private final String folder;

    Client(String folder) {
      this.folder = folder;
    }
  }

  private final Session session;
  private final Journal journal;
  private final Client client;
  private final boolean piped;
  private final Consumer<Reply> listener;

  /** What is neither resumed nor discarded, under the numbers with which it was first shown. */
  private final List<Reply.EarlierWork> waiting = new ArrayList<>();

  /** The work on the session's file, or all work if it has none. It has the first numbers. */
  private final List<Journals.Left> offered;

  private boolean resumed;

  JournalKeeper(
      Session session,
      Client client,
      Path stateFolder,
      @Nullable Path file,
      boolean piped,
      Consumer<Reply> listener) {
    Path folder = stateFolder.resolve(client.folder);
    this.client = client;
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
    // An editor that has died cannot resume its work, so the REPL lists that too.
    Stream<Journals.Left> others =
        switch (client) {
          case REPL ->
              Stream.concat(
                  all.stream(), Journals.left(stateFolder.resolve(Client.PROGRAM.folder)).stream());
          case PROGRAM -> all.stream();
          case TUTORIAL -> Stream.empty();
        };
    Stream.concat(offered.stream(), others)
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
    if (client == Client.TUTORIAL && session.now().number > 0) {
      throw new InputError(null, "type `again` first, to go back to the start of the exercise");
    }
    return resume(chosen);
  }

  /** Takes up the newest work on the session's file, unasked. Call it before any command. */
  public Optional<Reply.Resumed> resumeLatest() {
    return waiting.stream()
        .findFirst()
        .filter(work -> offered.contains(work.journal()))
        .map(this::resume);
  }

  /** The work on the session's file is done with, in this run and in earlier ones. */
  public void discardAll() {
    journal.markSaved();
    for (Reply.EarlierWork work : waiting) {
      try {
        if (offered.contains(work.journal())) {
          work.journal().discard();
        }
      } catch (InputError takenByAnother) {
        // It is that run's to keep or delete.
      }
    }
    waiting.clear();
  }

  private Reply.Resumed resume(Reply.EarlierWork chosen) {
    boolean setAside = journal.isKept();
    Optional<JournalReplay.Shortfall> shortfall =
        journal.resume(chosen.journal(), client == Client.TUTORIAL);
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

  /** Call it when the session was moved other than by a command of the shell. */
  public void record() {
    journal.record();
  }

  /** Call it before going back to where the session stood before a {@code resume}. */
  public void leaveResumed() {
    journal.leaveResumed();
  }

  boolean hasUnsavedWork() {
    return journal.hasUnsavedWork();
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
