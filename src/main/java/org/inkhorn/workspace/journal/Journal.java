package org.inkhorn.workspace.journal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.syntax.parse.ScriptFormat;
import org.inkhorn.workspace.files.SeenFiles;
import org.inkhorn.workspace.files.Session;
import org.inkhorn.workspace.files.Stamping;
import org.inkhorn.workspace.files.TypedLine;
import org.inkhorn.workspace.interpreter.Input;
import org.jspecify.annotations.Nullable;

/**
 * Keeps on disk the work of one session that is not saved. The file exists only while there is
 * some.
 */
public final class Journal implements AutoCloseable {
  private final Path folder;
  private final Session session;
  private final boolean durable;
  private final Consumer<IOException> warn;

  /**
   * What the file says now. Each command's list of lines is one object, so identity compares them.
   */
  private final List<List<TypedLine>> written = new ArrayList<>();

  private final Map<Path, SeenFiles.Sight> sights = new HashMap<>();
  private int at;

  /** The script format that the commands in the file need. */
  private int format;

  private @Nullable JournalFile file;
  private @Nullable Path subject;
  private @Nullable List<TypedLine> saved;
  private boolean failed;
  private Runnable beforeResuming = () -> {};

  /**
   * {@code warn} hears of the first failure to write. {@code durable} waits for the disk at each
   * command.
   */
  public Journal(
      Path folder,
      Session session,
      @Nullable Path subject,
      boolean durable,
      Consumer<IOException> warn) {
    this.folder = folder;
    this.session = session;
    this.subject = subject == null ? null : Input.identity(subject);
    this.durable = durable;
    this.warn = warn;
    this.saved = session.now().lines;
  }

  /** Whether the session stands elsewhere than where it was opened or last saved. */
  @SuppressWarnings("ReferenceEquality")
  public boolean hasUnsavedWork() {
    return session.now().lines != saved;
  }

  /** Whether that work is on disk. */
  public boolean isKept() {
    return hasUnsavedWork() && file != null;
  }

  /** The session's commands are now in a file of the user's. */
  public void markSaved() {
    saved = session.now().lines;
    discard();
  }

  /** Writes what has changed since the last call. */
  public void record() {
    JournalFile open = file;
    if (open == null && !hasUnsavedWork()) {
      return;
    }
    boolean fresh = open == null;
    try {
      if (open == null) {
        written.clear();
        sights.clear();
        format = 1;
        open = JournalFile.create(folder);
        file = open;
        open.append(JournalContents.header(session.home().toAbsolutePath(), subject), false);
      }
      int stamped = format;
      String records = changes();
      if (format > stamped) {
        open.overwriteStart(JournalContents.stamp(format));
      }
      if (!records.isEmpty()) {
        open.append(records, durable);
      }
    } catch (IOException failure) {
      // What was written before still serves. The next command tries again, with a new file.
      if (fresh) {
        discard();
      } else {
        release();
      }
      if (!failed) {
        warn.accept(failure);
      }
      failed = true;
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private String changes() {
    StringBuilder records = new StringBuilder();
    session
        .files()
        .sights
        .forEach(
            (path, sight) -> {
              if (!sight.equals(sights.put(path, sight))) {
                records.append(JournalContents.sight(path, sight));
              }
            });
    Deque<Session.Moment> unwritten = new ArrayDeque<>();
    for (Session.Moment moment = session.now();
        moment != null
            && (moment.number >= written.size() || written.get(moment.number) != moment.lines);
        moment = moment.earlier) {
      unwritten.push(moment);
    }
    for (Session.Moment moment : unwritten) {
      written.subList(moment.number, written.size()).clear();
      written.add(moment.lines);
      records.append(JournalContents.move(moment.number, moment.lines));
      at = moment.number;
    }
    if (format < ScriptFormat.NEWEST) {
      String commands =
          unwritten.stream()
              .flatMap(moment -> moment.lines.stream())
              .flatMap(
                  line -> Stream.concat(Stream.of(line.text()), Stream.ofNullable(line.steps())))
              .collect(Collectors.joining("\n"));
      format = Math.max(format, Stamping.neededBy(commands, session.state()));
    }
    if (at != session.now().number) {
      at = session.now().number;
      records.append(JournalContents.move(at, null));
    }
    return records.toString();
  }

  /**
   * Puts the session where the other one was. Its own unsaved work stays on disk. The other journal
   * goes only once all its commands have replayed and are in this one. With {@code onSetup} they
   * are run after what the session holds.
   */
  public Optional<JournalReplay.Shortfall> resume(Journals.Left left, boolean onSetup) {
    try (JournalFile other = left.take()) {
      JournalContents past = other.read();
      JournalReplay replay = JournalReplay.of(session, past, onSetup);
      close();
      Path ownSubject = subject;
      List<TypedLine> ownSaved = saved;
      beforeResuming =
          () -> {
            subject = ownSubject;
            saved = ownSaved;
          };
      subject = past.file().orElse(null);
      saved = null;
      replay.adopt(this::record);
      if (replay.shortfall().isPresent()) {
        markSaved();
      } else if (isKept() && !past.damaged) {
        other.delete();
      }
      return replay.shortfall();
    } catch (IOException failure) {
      throw left.unreadable(failure);
    }
  }

  /** The latest resume is about to be taken back. The work that it brought stays on disk. */
  public void leaveResumed() {
    close();
    beforeResuming.run();
  }

  /** Deletes the file. */
  public void discard() {
    if (file != null) {
      file.delete();
    }
    file = null;
  }

  private void release() {
    if (file != null) {
      file.close();
    }
    file = null;
  }

  /** Leaves unsaved work for a later start. */
  @Override
  public void close() {
    if (hasUnsavedWork()) {
      release();
    } else {
      discard();
    }
  }
}
