package org.inkhorn.cli.terminal;

import java.io.IOException;
import java.nio.file.Path;
import org.inkhorn.render.picture.Picture;
import org.inkhorn.render.reply.ReplyText;
import org.inkhorn.shell.GoalView;
import org.inkhorn.shell.JournalKeeper;
import org.inkhorn.shell.Reply;
import org.inkhorn.shell.Shell;
import org.inkhorn.source.Source;
import org.inkhorn.source.Sources;
import org.inkhorn.tactic.Engine;
import org.inkhorn.tutorial.Lesson;
import org.inkhorn.tutorial.Tutor;
import org.inkhorn.tutorial.TutorialFolder;
import org.inkhorn.workspace.files.Session;
import org.inkhorn.workspace.interpreter.Input;
import org.jspecify.annotations.Nullable;

/**
 * The loop that the terminal and the pipe share: it gives text to a shell, and prints the replies.
 */
public final class Repl implements AutoCloseable {
  private final Streams streams;
  private final ReplyText text;
  private final ProgressLine progress;
  private final Engine engine;
  private @Nullable Shell running;
  private boolean allAccepted = true;

  public Repl(Streams streams) {
    this.streams = streams;
    this.text =
        new ReplyText(streams.ink().viewing(this::view), streams.device() != Streams.Device.PIPE);
    this.progress = new ProgressLine(streams);
    this.engine = new Engine(progress);
  }

  /** False if a command from a pipe was refused. */
  public boolean run(@Nullable Input file, Path stateFolder) {
    Shell shell = shell(new Session(engine));
    try (Prompt prompt = prompt(shell)) {
      if (shell.isInteractive()) {
        say(
            text.style()
                .faint(
                    "Inkhorn. `help` lists the commands, Tab completes, and `quit` leaves.\nNew here? `inkhorn tutorial` has short lessons."));
      }
      if (file != null && !shell.open(file) && file.frontend().isPresent()) {
        return false;
      }
      try (JournalKeeper journal =
          shell.keepJournal(
              JournalKeeper.Client.REPL, stateFolder, file == null ? null : file.file())) {
        journal.offer();
        try {
          converse(shell, prompt);
        } catch (StandardOutput.Unwritable nobodyReads) {
          journal.cutShort();
          throw nobodyReads;
        }
        journal.leave();
      }
    }
    return allAccepted || shell.isInteractive();
  }

  /** Plays a lesson. False if the user left before its end. */
  public boolean teach(Lesson lesson, TutorialFolder folder) throws IOException {
    Shell shell = shell(new Session(engine, folder.path()));
    try (Prompt prompt = prompt(shell)) {
      return new Tutor(lesson, folder, shell, text.style(), this::say, prompt::read).play();
    }
  }

  private Shell shell(Session session) {
    Shell shell = new Shell(session, engine, Picture.EXPORTS, text.interactive(), this::show);
    running = shell;
    return shell;
  }

  private GoalView view() {
    return running == null ? GoalView.AUTO : running.view();
  }

  private static void converse(Shell shell, Prompt prompt) {
    int line = 1;
    for (String typed; !shell.hasQuit() && (typed = prompt.read().orElse(null)) != null; ) {
      Source source = Sources.of(Shell.TYPED, typed);
      shell.enter(source, shell.isInteractive() ? 1 : line);
      line += (int) source.text().chars().filter(c -> c == '\n').count() + 1;
    }
  }

  private Prompt prompt(Shell shell) {
    if (streams.device() == Streams.Device.TERMINAL) {
      try {
        return new TerminalPrompt(shell::state, engine::interrupt, text.style());
      } catch (IOException | IllegalStateException noEditing) {
        // Plain lines still work.
      }
    }
    return new PlainPrompt(streams, engine::interrupt);
  }

  private void show(Reply reply) {
    if (reply instanceof Reply.Failed failed
        && failed.failure() instanceof StandardOutput.Unwritable nobodyReads) {
      throw nobodyReads;
    }
    if (text.isComplaint(reply)) {
      allAccepted &= !(reply instanceof Reply.Failed);
      progress.clear();
      streams.complain(reply.accept(text));
    } else {
      say(reply.accept(text));
    }
  }

  private void say(String words) {
    progress.clear();
    streams.say(words);
  }

  @Override
  public void close() {
    engine.close();
  }
}
