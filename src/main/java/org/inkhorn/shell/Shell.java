package org.inkhorn.shell;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;
import org.inkhorn.source.Source;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.CommandReader;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.tactic.Engine;
import org.inkhorn.workspace.files.Reloading;
import org.inkhorn.workspace.files.Session;
import org.inkhorn.workspace.interpreter.Adviser;
import org.inkhorn.workspace.interpreter.Input;
import org.inkhorn.workspace.state.FailedStep;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.state.Transition;
import org.jspecify.annotations.Nullable;

/**
 * Runs what a user enters on a session, by the table in {@link ShellCommand}. The listener hears of
 * each reply as soon as it is known, and after the journal has it, so that whatever the user has
 * seen accepted is on disk. A failure of the listener is answered like one of the command.
 */
public final class Shell {
  /** The name of the source that entered text comes from. */
  public static final String TYPED = "<stdin>";

  final Engine engine;
  final Exports exports;
  private final Session session;
  private final boolean interactive;
  private final Consumer<Reply> listener;
  private @Nullable JournalKeeper journal;
  private GoalView view = GoalView.AUTO;
  private boolean refused;
  private boolean quit;
  private boolean advisedOnSteps;

  /** If it is {@code interactive}, a person is typing: claims are tested, and files are guarded. */
  public Shell(
      Session session,
      Engine engine,
      Exports exports,
      boolean interactive,
      Consumer<Reply> listener) {
    this.session = session;
    this.engine = engine;
    this.exports = exports;
    this.interactive = interactive;
    this.listener = listener;
  }

  public Session session() {
    return session;
  }

  public State state() {
    return session.state();
  }

  public boolean isInteractive() {
    return interactive;
  }

  public GoalView view() {
    return view;
  }

  public boolean hasQuit() {
    return quit;
  }

  /** Starts the session on a file. False if some of it was refused. */
  public boolean open(Input file) {
    return read(file, session::open);
  }

  /** From now on, keeps unsaved work on disk. Call it once the file, if there is one, is open. */
  public JournalKeeper keepJournal(
      JournalKeeper.Client client, Path stateFolder, @Nullable Path file) {
    journal = new JournalKeeper(session, client, stateFolder, file, !interactive, listener);
    return journal;
  }

  /** Runs the commands of a text, up to the first that is refused. False if one was. */
  public boolean enter(Source source, int firstLine) {
    refused = false;
    CommandSplitter commands = new CommandSplitter(source, firstLine);
    while (commands.hasNext() && !quit) {
      Command command = commands.next();
      if (!attempt(() -> execute(command), source)) {
        tell(commands.hasNext() ? Reply.Notice.REST_NOT_RUN : Reply.Notice.NONE);
        return false;
      }
    }
    session.remark(commands.remainder());
    tell(Reply.Notice.NONE);
    return !refused;
  }

  private boolean attempt(Supplier<Reply> work, Source source) {
    try {
      tell(work.get());
      return true;
    } catch (RuntimeException | VirtualMachineError | LinkageError failure) {
      refused = true;
      tell(new Reply.Failed(failure, source));
      return false;
    }
  }

  private void tell(Reply reply) {
    if (journal != null) {
      journal.record();
    }
    listener.accept(reply);
  }

  private Reply execute(Command command) {
    ShellCommand row = ShellCommand.of(command, state()).orElse(null);
    CommandReader arguments = command.cursor();
    if (row == null
        && arguments.peek().isName()
        && !state().tactics().isTactic(arguments.peek().text())) {
      throw ShellCommand.unknown(arguments.peek(), state());
    }
    if (row == null || row.action == null) {
      return advance(command, row == ShellCommand.THEOREM || row == ShellCommand.LEMMA);
    }
    arguments.next();
    try {
      return row.action.run(this, arguments);
    } catch (InputError error) {
      // An error about a whole file gets the place of the command that named it.
      throw error.place().isPresent() ? error : new InputError(command.place(), error.problem());
    }
  }

  /** Runs a command that may stand in a file. A claim that a person has typed is also tested. */
  private Reply advance(Command command, boolean statesClaim) {
    Transition done = session.run(command);
    Reply advanced =
        new Reply.Advanced(done, new Adviser(engine, state()).otherInstances(done.event()));
    if (!interactive || !statesClaim) {
      return advanced;
    }
    tell(advanced);
    return new Adviser(engine, state())
        .test()
        .<Reply>map(counterexample -> new Reply.Doubted(state(), counterexample))
        .orElse(Reply.Notice.NONE);
  }

  Reply undo(CommandReader arguments) {
    List<String> commands = session.undo(count(arguments));
    return new Reply.Retraced(state(), true, commands);
  }

  Reply redo(CommandReader arguments) {
    List<String> commands = session.redo(count(arguments));
    return new Reply.Retraced(state(), false, commands);
  }

  Reply load(CommandReader arguments) {
    Path file = path(arguments);
    arguments.end();
    read(Input.read(file), session::load);
    return Reply.Notice.NONE;
  }

  Reply reload(CommandReader arguments) {
    Optional<Path> named = arguments.atEnd() ? Optional.empty() : Optional.of(path(arguments));
    arguments.end();
    Reloading plan = Reloading.of(session, named);
    if (plan.files().isEmpty()) {
      throw new InputError(null, "no file is open; name one, as in `reload \"FILE.ih\"`");
    }
    List<Input> inputs = plan.files().stream().map(Input::read).toList();
    Session before = session.fork();
    boolean allSaved = journal != null && !journal.hasUnsavedWork();
    Reply.Failed failed = null;
    try {
      session.reload(inputs);
    } catch (InputError | FailedStep failure) {
      if (session.standsWith(before)) {
        throw failure;
      }
      refused = true;
      failed = new Reply.Failed(failure, inputs.get(inputs.size() - 1).source());
    }
    if (allSaved) {
      markSaved();
    }
    if (failed != null) {
      tell(failed);
    }
    return new Reply.Reloaded(state(), plan, failed == null);
  }

  Reply chooseView(CommandReader arguments) {
    GoalView chosen = GoalView.read(arguments);
    arguments.end();
    view = chosen;
    return new Reply.Overview(state(), Reply.View.CURRENT_GOAL);
  }

  Reply quit(CommandReader arguments) {
    arguments.end();
    quit = true;
    return Reply.Notice.NONE;
  }

  JournalKeeper journal() {
    if (journal == null) {
      throw new InputError(null, "no journal is kept here");
    }
    return journal;
  }

  /** True only once, since the user need not be told at every {@code save}. */
  boolean isFirstAdviceOnSteps() {
    boolean first = !advisedOnSteps;
    advisedOnSteps = true;
    return first;
  }

  /** A file of the user's now holds all the work. */
  void markSaved() {
    if (journal != null) {
      journal.markSaved();
    }
  }

  private boolean read(Input file, Consumer<Input> reader) {
    State before = state();
    String name = file.source().name();
    boolean whole =
        attempt(
            () -> {
              reader.accept(file);
              return new Reply.Loaded(state(), name, true);
            },
            file.source());
    if (!whole && !state().equals(before)) {
      tell(new Reply.Loaded(state(), name, false));
    }
    return whole;
  }

  private static int count(CommandReader arguments) {
    Place place = arguments.place();
    int count = arguments.atEnd() ? 1 : arguments.number("a number of commands");
    arguments.end();
    if (count == 0) {
      throw new InputError(place, "expected a number of commands from 1");
    }
    return count;
  }

  Path path(CommandReader arguments) {
    Place place = arguments.place();
    String path = arguments.string("a file name");
    return Input.resolve(session.home(), path, place);
  }
}
