package org.inkhorn.cli.terminal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.inkhorn.render.text.AdviceText;
import org.inkhorn.render.text.Failures;
import org.inkhorn.render.text.GoalText;
import org.inkhorn.render.text.ResultText;
import org.inkhorn.render.text.TextStyle;
import org.inkhorn.render.text.TransitionText;
import org.inkhorn.runtime.Stopped;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;
import org.inkhorn.source.Source;
import org.inkhorn.source.Sources;
import org.inkhorn.syntax.elaborate.CommandReader;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.tactic.Engine;
import org.inkhorn.workspace.files.Session;
import org.inkhorn.workspace.state.Adviser;
import org.inkhorn.workspace.state.FailedStep;
import org.inkhorn.workspace.state.Input;
import org.inkhorn.workspace.state.Keyword;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.state.Transition;
import org.jspecify.annotations.Nullable;

/** The loop that the terminal and the pipe share, and the commands that work only in it. */
public final class Repl implements AutoCloseable {
  static final String TYPED = "<stdin>";

  private final Streams streams;
  private final TextStyle ink;
  private final ProgressLine progress;
  private final Engine engine;
  private final Session session;
  private boolean allAccepted = true;
  private boolean quit;

  /** The tutorial and editors keep their own record. */
  private @Nullable JournalPrompt keeper;

  private @Nullable Throwable refusal;

  public Repl(Streams streams) {
    this.streams = streams;
    this.ink = streams.ink();
    this.progress = new ProgressLine(streams);
    this.engine = new Engine(progress);
    this.session = new Session(engine);
  }

  /**
   * For {@link #answer}. The engine, which may write to this progress line, stays the caller's to
   * close.
   */
  Repl(Streams streams, Engine engine, Session session, ProgressLine progress) {
    this.streams = streams;
    this.ink = streams.ink();
    this.progress = progress;
    this.engine = engine;
    this.session = session;
  }

  /** Runs the commands of one text, and gives the failure that stopped them, if any did. */
  Optional<Throwable> answer(String text) {
    refusal = null;
    enter(Sources.of(TYPED, text), 1);
    return Optional.ofNullable(refusal);
  }

  boolean hasQuit() {
    return quit;
  }

  /** False if a command from a pipe was refused. */
  public boolean run(@Nullable Input file, Path stateFolder) {
    try (Prompt prompt = prompt()) {
      if (isInteractive()) {
        streams.say(
            ink.faint(
                "Inkhorn. `help` lists the commands, Tab completes, and `quit` leaves.\nNew here? `inkhorn tutorial` has short lessons."));
      }
      if (file != null && !read(file, session::open) && file.frontend().isPresent()) {
        return false;
      }
      try (JournalPrompt kept =
          new JournalPrompt(streams, session, stateFolder, file == null ? null : file.file())) {
        keeper = kept;
        kept.offer();
        try {
          converse(prompt);
        } catch (StandardOutput.Unwritable nobodyReads) {
          kept.cutShort();
          throw nobodyReads;
        }
        kept.leave();
      }
    }
    return allAccepted || isInteractive();
  }

  private void converse(Prompt prompt) {
    int line = 1;
    while (!quit) {
      Optional<String> text = prompt.read();
      if (text.isEmpty()) {
        break;
      }
      Source source = Sources.of(TYPED, text.get());
      enter(source, line);
      line += (int) source.text().chars().filter(c -> c == '\n').count() + 1;
    }
  }

  /** Before the answer is shown, so that whatever the user has seen accepted is on disk. */
  private void record() {
    if (keeper != null) {
      keeper.record();
    }
  }

  private void markSaved() {
    if (keeper != null) {
      keeper.markSaved();
    }
  }

  Prompt prompt() {
    if (streams.device() == Streams.Device.TERMINAL) {
      try {
        return new TerminalPrompt(session::state, engine::interrupt, ink);
      } catch (IOException | IllegalStateException noEditing) {
        // Plain lines still work.
      }
    }
    return new PlainPrompt(streams, engine::interrupt);
  }

  private boolean isInteractive() {
    return streams.device() != Streams.Device.PIPE;
  }

  /** Of several commands that were pasted together, those after a refused one are dropped. */
  private void enter(Source source, int firstLine) {
    CommandSplitter commands = new CommandSplitter(source, isInteractive() ? 1 : firstLine);
    while (commands.hasNext() && !quit) {
      Command command = commands.next();
      if (!attempt(() -> execute(command), source)) {
        if (commands.hasNext()) {
          streams.say("The commands after that one were not run.");
        }
        return;
      }
    }
    session.remark(commands.remainder());
    record();
  }

  private boolean attempt(Supplier<String> work, Source source) {
    try {
      String answer = work.get();
      record();
      progress.clear();
      streams.say(answer);
      return true;
    } catch (StandardOutput.Unwritable nobodyReads) {
      throw nobodyReads;
    } catch (RuntimeException | VirtualMachineError | LinkageError failure) {
      record();
      progress.clear();
      refusal = failure;
      report(failure, source);
      return false;
    }
  }

  private String execute(Command command) {
    Keyword keyword = Keyword.of(command).orElse(null);
    if (keyword == null
        || keyword.kind() == Keyword.Kind.DECLARATION
        || keyword.kind() == Keyword.Kind.SCRIPT) {
      return advance(command, keyword == Keyword.THEOREM || keyword == Keyword.LEMMA);
    }
    CommandReader arguments = command.cursor();
    arguments.next();
    return keyword.kind() == Keyword.Kind.QUERY
        ? new Queries(session.state(), engine, ink).answer(keyword, arguments)
        : control(keyword, command, arguments);
  }

  /** Runs a command that may stand in a file. A claim that a person has typed is also tested. */
  private String advance(Command command, boolean statesClaim) {
    Transition done = session.run(command);
    record();
    String text = new TransitionText(done.state(), ink).of(done.event());
    if (!isInteractive() || !statesClaim) {
      return text;
    }
    streams.say(text);
    return new Adviser(engine, done.state())
        .test()
        .map(new AdviceText(done.state(), ink)::warning)
        .orElse("");
  }

  /** Runs a command that works only at the prompt. */
  private String control(Keyword keyword, Command command, CommandReader arguments) {
    return switch (keyword) {
      case UNDO -> moved("Undone", "There is nothing to undo.", session.undo(count(arguments)));
      case REDO -> moved("Redone", "There is nothing to redo.", session.redo(count(arguments)));
      case LOAD -> {
        Path file = path(arguments);
        arguments.end();
        read(placed(command, () -> Input.read(file)), session::load);
        yield "";
      }
      case SAVE, EXPORT -> {
        Path file = path(arguments);
        Saving saving =
            new Saving(session, file, arguments.accept("force"), isInteractive(), this::markSaved);
        arguments.end();
        yield placed(command, keyword == Keyword.SAVE ? saving::save : saving::export);
      }
      case RESUME, DISCARD -> {
        JournalPrompt kept = keeper;
        if (kept == null) {
          throw new InputError(command.place(), "only the plain REPL keeps a journal");
        }
        yield placed(
            command,
            () -> keyword == Keyword.RESUME ? kept.resume(arguments) : kept.discard(arguments));
      }
      case QUIT -> {
        arguments.end();
        quit = true;
        yield "";
      }
      default -> throw new IllegalStateException(keyword + " is not a command of the prompt");
    };
  }

  private boolean read(Input file, Consumer<Input> reader) {
    State before = session.state();
    String name = file.source().name();
    boolean whole =
        attempt(
            () -> {
              reader.accept(file);
              return new TransitionText(session.state(), ink).opened(name);
            },
            file.source());
    if (!whole && !session.state().equals(before)) {
      streams.say(
          "The commands of "
              + name
              + " before that one are loaded; `save` keeps the rest as comments.");
      streams.say(new GoalText(session.state(), ink).current());
    }
    return whole;
  }

  private String moved(String verb, String otherwise, List<String> commands) {
    record();
    if (commands.isEmpty()) {
      return otherwise;
    }
    String last = commands.get(commands.size() - 1);
    streams.say(
        ink.faint(
            verb
                + ": "
                + (commands.size() == 1
                    ? last
                    : commands.size() + " commands, as far as " + last)));
    return new GoalText(session.state(), ink).current();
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

  private Path path(CommandReader arguments) {
    Place place = arguments.place();
    String path = arguments.string("a file name");
    return Input.resolve(session.home(), path, place);
  }

  /** Gives an error about a whole file the place of the command that named it. */
  private static <T> T placed(Command command, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputError error) {
      throw error.place().isPresent() ? error : new InputError(command.place(), error.problem());
    }
  }

  private void report(Throwable failure, Source source) {
    Place typedAt =
        Failures.place(failure).filter(place -> place.file().equals(TYPED)).orElse(null);
    if (failure instanceof Stopped) {
      streams.say((isInteractive() ? "\r" : "") + "Interrupted. That command has changed nothing.");
    } else if (typedAt != null
        && failure instanceof FailedStep step
        && step.noAnswer().isPresent()) {
      streams.say(Failures.problem(failure) + ". Nothing has changed.");
      streams.say(new ResultText(step.state(), ink).leads(step.noAnswer().get()));
    } else if (typedAt != null && isInteractive()) {
      if (typedAt.column() > 1 || typedAt.line() > 1) {
        String line =
            source
                .text()
                .lines()
                .skip(typedAt.line() - 1L)
                .findFirst()
                .orElse("")
                .replace('\t', ' ');
        streams.complain(ink.pointing(line, typedAt.column()));
      }
      streams.complain(ink.bad("error: ") + Failures.problem(failure));
    } else {
      allAccepted = false;
      streams.complain(Failures.located(failure));
    }
  }

  @Override
  public void close() {
    engine.close();
  }
}
