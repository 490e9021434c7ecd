package org.inkhorn.tutorial;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.inkhorn.render.text.GoalText;
import org.inkhorn.render.text.PageText;
import org.inkhorn.render.text.TextStyle;
import org.inkhorn.render.text.Words;
import org.inkhorn.runtime.Stopped;
import org.inkhorn.shell.JournalKeeper;
import org.inkhorn.shell.Reply;
import org.inkhorn.shell.Shell;
import org.inkhorn.shell.ShellCommand;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Source;
import org.inkhorn.source.Sources;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.workspace.files.Session;
import org.inkhorn.workspace.files.TypedLine;
import org.inkhorn.workspace.interpreter.Keyword;
import org.inkhorn.workspace.state.FailedStep;

/** Plays one lesson in a shell. */
public final class Tutor {
  private static final String WORDS =
      "`hint` helps, `solution` shows an answer, `again` restarts the exercise, `next` skips it, and `quit` leaves.";

  private final Lesson lesson;
  private final TutorialFolder folder;
  private final Shell shell;
  private final Session session;
  private final TextStyle style;
  private final Consumer<String> screen;
  private final Supplier<Optional<String>> keyboard;

  /** The shell shows its own replies. The keyboard gives nothing at the end of the input. */
  public Tutor(
      Lesson lesson,
      TutorialFolder folder,
      Shell shell,
      TextStyle style,
      Consumer<String> screen,
      Supplier<Optional<String>> keyboard) {
    this.lesson = lesson;
    this.folder = folder;
    this.shell = shell;
    this.session = shell.session();
    this.style = style;
    this.screen = screen;
    this.keyboard = keyboard;
  }

  /**
   * Poses the exercises that are not passed, or all if none is left. False if the user left before
   * the end.
   */
  public boolean play() throws IOException {
    List<Exercise> passed = folder.isDone(lesson) ? List.of() : folder.passed(lesson);
    List<Exercise> exercises = lesson.exercises();
    int start = (int) exercises.stream().takeWhile(passed::contains).count();
    if (start > 0) {
      say(
          "# "
              + lesson.number()
              + ". "
              + lesson.title()
              + "\n\nYou go on from exercise "
              + position(start)
              + ". `show` prints what came before.\n");
    }
    for (Exercise earlier : exercises.subList(0, start)) {
      setUp(earlier);
      run(earlier.solution());
    }
    setUp(exercises.get(start));
    for (int i = start; i < exercises.size(); i++) {
      Session before = session.fork();
      if (passed.contains(exercises.get(i))) {
        screen.accept("You passed exercise " + position(i) + " earlier.\n");
      } else if (!pose(exercises.get(i), i == start)) {
        return false;
      }
      if (i + 1 < exercises.size()) {
        moveOn(before, exercises.get(i), exercises.get(i + 1));
      }
    }
    say(lesson.ending());
    return true;
  }

  /** Keeps the user's own proof, unless what follows needs the lesson's. */
  private void moveOn(Session before, Exercise done, Exercise next) throws IOException {
    if (!done.condition().isStage()
        && done.condition().mark(session.state(), done.solution()).passed()) {
      try {
        setUp(next);
        return;
      } catch (InputError | FailedStep clash) {
        screen.accept(
            "The lesson needs a name that you have used, so it goes on from its own solution.");
      }
    }
    session.returnTo(before);
    run(done.solution());
    setUp(next);
  }

  private void setUp(Exercise exercise) throws IOException {
    folder.writeFiles(exercise);
    run(exercise.setup());
    session.forgetUndo();
  }

  /** Runs the lesson's own commands, quietly. */
  private void run(String text) {
    new CommandSplitter(new Source(lesson.file(), text))
        .forEachRemaining(
            command -> {
              if (!isForThePromptOnly(command)) {
                session.run(command);
              }
            });
  }

  private boolean isForThePromptOnly(Command command) {
    return Keyword.of(command)
        .map(keyword -> keyword.kind() == Keyword.Kind.PROMPT)
        .orElseGet(
            () -> ShellCommand.of(command, session.state()).equals(Optional.of(ShellCommand.VIEW)));
  }

  /** False if the user leaves. */
  private boolean pose(Exercise exercise, boolean first) throws IOException {
    say(exercise.text());
    if (first) {
      say(WORDS);
    }
    Path subject =
        folder.path().resolve(lesson.file() + "-" + (lesson.exercises().indexOf(exercise) + 1));
    try (JournalKeeper journal =
        shell.keepJournal(JournalKeeper.Client.TUTORIAL, folder.path(), subject)) {
      boolean goesOn = work(exercise, journal);
      if (goesOn) {
        journal.discardAll();
      } else {
        journal.cutShort();
      }
      return goesOn && !shell.hasQuit();
    }
  }

  /** Runs again what was typed in this exercise when the user last left it, and returns that. */
  private String takeUp(JournalKeeper journal) {
    int setup = session.lines().size();
    Optional<Reply.Resumed> resumed;
    try {
      resumed = journal.resumeLatest();
    } catch (InputError | Stopped notNow) {
      screen.accept("Your earlier work on this exercise was not taken up; `resume` tries again.");
      return "";
    }
    if (session.now().number > 0) {
      boolean whole = resumed.flatMap(Reply.Resumed::shortfall).isEmpty();
      say(
          "You are back where you left this exercise, after "
              + Words.count(session.now().number, "command")
              + (whole ? "" : "; the next one no longer works")
              + ". `tree` shows the steps, and `again` restarts it.");
    }
    return String.join("\n", session.lines().stream().skip(setup).map(TypedLine::text).toList())
        + "\n";
  }

  /** True once the exercise is passed or skipped. */
  private boolean work(Exercise exercise, JournalKeeper journal) throws IOException {
    StringBuilder accepted = new StringBuilder(takeUp(journal));
    showGoal();
    Iterator<String> hints = exercise.hints().iterator();
    PassCondition.Mark mark = exercise.condition().mark(session.state(), accepted.toString());
    while (!mark.passed()) {
      String typed = shell.hasQuit() ? null : keyboard.get().orElse(null);
      if (typed == null) {
        return false;
      }
      String word = typed.strip().replaceFirst("\\.$", "");
      if (word.equals("hint") && hints.hasNext()) {
        say(hints.next());
        screen.accept(
            style.faint(
                hints.hasNext()
                    ? "`hint` again says more."
                    : "From now on, `hint` lists steps that it has checked; `solution` shows an answer."));
      } else if (word.equals("solution")) {
        showSolution(exercise);
      } else if (word.equals("again")) {
        session.undo(Integer.MAX_VALUE);
        journal.record();
        accepted.setLength(0);
        say(exercise.text());
        showGoal();
      } else if (word.equals("next")) {
        session.undo(Integer.MAX_VALUE);
        screen.accept("Skipped. It will be waiting when you next take this lesson.\n");
        return true;
      } else {
        if (enter(typed)) {
          accepted.append(typed).append('\n');
        }
        PassCondition.Mark now = exercise.condition().mark(session.state(), accepted.toString());
        if (word.equals("help")) {
          say("In the tutorial, " + WORDS);
        }
        if (!now.reason().isEmpty() && !now.equals(mark)) {
          say(
              "**Not yet:** "
                  + now.reason()
                  + ". `undo` takes back a command, and `again` restarts the exercise.");
        }
        mark = now;
      }
    }
    folder.pass(lesson, exercise);
    String passed = "Exercise " + position(lesson.exercises().indexOf(exercise)) + " passed.";
    screen.accept("\n" + style.strong(passed) + "\n");
    journal.discardAll();
    pause(exercise);
    return true;
  }

  /** Without it, the next page would push the user's result off the screen. */
  private void pause(Exercise exercise) {
    if (shell.isInteractive()) {
      screen.accept(style.faint("Press Enter to go on, or try more commands first."));
      Session passed = session.fork();
      while (!shell.hasQuit()) {
        String typed = keyboard.get().orElse("quit");
        if (typed.isBlank() || typed.strip().equals("next")) {
          break;
        }
        if (typed.strip().equals("solution")) {
          showSolution(exercise);
        } else {
          enter(typed);
        }
      }
      if (!session.state().equals(passed.state()) && !shell.hasQuit()) {
        session.returnTo(passed);
        screen.accept(style.faint("What you tried since the exercise is undone."));
      }
    }
  }

  private boolean enter(String typed) {
    return shell.enter(Sources.of(Shell.TYPED, typed), 1);
  }

  private void showSolution(Exercise exercise) {
    say("One answer, from the start of the exercise:\n\n```\n" + exercise.solution() + "```");
  }

  private String position(int index) {
    return (index + 1) + " of " + lesson.exercises().size();
  }

  private void showGoal() {
    screen.accept(new GoalText(session.state(), style).current());
  }

  private void say(String markdown) {
    screen.accept(PageText.of(markdown, style) + "\n");
  }
}
