package org.inkhorn.cli.terminal;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import org.inkhorn.render.text.GoalText;
import org.inkhorn.render.text.PageText;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Source;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.tactic.Engine;
import org.inkhorn.tutorial.Exercise;
import org.inkhorn.tutorial.Lesson;
import org.inkhorn.tutorial.PassCondition;
import org.inkhorn.workspace.files.Session;
import org.inkhorn.workspace.state.FailedStep;
import org.inkhorn.workspace.state.Keyword;

/** Plays one lesson in a REPL. */
public final class Tutor {
  private static final String WORDS =
      "`hint` helps, `solution` shows an answer, `again` restarts the exercise, `next` skips it, and `quit` leaves.";

  private final Streams streams;
  private final Lesson lesson;
  private final TutorialFolder folder;
  private final Session session;
  private final Repl repl;
  private final ProgressLine progress;

  public Tutor(
      Streams streams, Engine engine, ProgressLine progress, Lesson lesson, TutorialFolder folder) {
    this.streams = streams;
    this.lesson = lesson;
    this.folder = folder;
    this.session = new Session(engine, folder.path());
    this.repl = new Repl(streams, engine, session, progress);
    this.progress = progress;
  }

  /** Goes on from the first exercise that is not passed. False if the user left before the end. */
  public boolean play() throws IOException {
    int start = folder.isDone(lesson) ? 0 : folder.firstOpen(lesson);
    List<Exercise> exercises = lesson.exercises();
    if (start > 0) {
      say(
          "# "
              + lesson.number()
              + ". "
              + lesson.title()
              + "\n\nYou go on from exercise "
              + (start + 1)
              + " of "
              + exercises.size()
              + ". `show` prints what came before.\n");
    }
    for (Exercise passed : exercises.subList(0, start)) {
      setUp(passed);
      run(passed.solution());
    }
    setUp(exercises.get(start));
    try (Prompt prompt = repl.prompt()) {
      for (int i = start; i < exercises.size(); i++) {
        Session before = session.fork();
        if (!set(exercises.get(i), i == start, prompt)) {
          return false;
        }
        if (i + 1 < exercises.size()) {
          moveOn(before, exercises.get(i), exercises.get(i + 1));
        }
      }
    }
    say(lesson.ending());
    return true;
  }

  /** Keeps the user's own proof, unless what follows needs the lesson's. */
  private void moveOn(Session before, Exercise done, Exercise next) throws IOException {
    if (!done.aim().isStage() && done.aim().mark(session.state(), done.solution()).passed()) {
      try {
        setUp(next);
        return;
      } catch (InputError | FailedStep clash) {
        streams.say(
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
              if (Keyword.of(command)
                  .filter(keyword -> keyword.kind() == Keyword.Kind.PROMPT)
                  .isEmpty()) {
                session.run(command);
              }
            });
    progress.clear();
  }

  /** False if the user leaves. */
  private boolean set(Exercise exercise, boolean first, Prompt prompt) throws IOException {
    say(exercise.text());
    if (first) {
      say(WORDS);
    }
    showGoal();
    StringBuilder accepted = new StringBuilder();
    Iterator<String> hints = exercise.hints().iterator();
    PassCondition.Mark mark = exercise.aim().mark(session.state(), "");
    while (!mark.passed()) {
      String typed = repl.hasQuit() ? null : prompt.read().orElse(null);
      if (typed == null) {
        return false;
      }
      String word = typed.strip().replaceFirst("\\.$", "");
      if (word.equals("hint") && hints.hasNext()) {
        say(hints.next());
        streams.say(
            streams
                .ink()
                .faint(
                    hints.hasNext()
                        ? "`hint` again says more."
                        : "From now on, `hint` lists steps that it has checked; `solution` shows an answer."));
      } else if (word.equals("solution")) {
        showSolution(exercise);
      } else if (word.equals("again")) {
        session.undo(Integer.MAX_VALUE);
        accepted.setLength(0);
        say(exercise.text());
        showGoal();
      } else if (word.equals("next")) {
        session.undo(Integer.MAX_VALUE);
        streams.say("Skipped. It will be waiting when you next take this lesson.\n");
        return true;
      } else {
        if (repl.answer(typed).isEmpty()) {
          accepted.append(typed).append('\n');
        }
        PassCondition.Mark now = exercise.aim().mark(session.state(), accepted.toString());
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
    streams.say(
        "\n"
            + streams
                .ink()
                .strong(
                    "Exercise "
                        + (lesson.exercises().indexOf(exercise) + 1)
                        + " of "
                        + lesson.exercises().size()
                        + " passed.")
            + "\n");
    pause(exercise, prompt);
    return !repl.hasQuit();
  }

  /** Without it, the next page would push the user's result off the screen. */
  private void pause(Exercise exercise, Prompt prompt) {
    if (streams.device() != Streams.Device.PIPE) {
      streams.say(streams.ink().faint("Press Enter to go on, or try more commands first."));
      Session passed = session.fork();
      while (!repl.hasQuit()) {
        String typed = prompt.read().orElse("quit");
        if (typed.isBlank() || typed.strip().equals("next")) {
          break;
        }
        if (typed.strip().equals("solution")) {
          showSolution(exercise);
        } else {
          repl.answer(typed);
        }
      }
      if (!session.state().equals(passed.state()) && !repl.hasQuit()) {
        session.returnTo(passed);
        streams.say(streams.ink().faint("What you tried since the exercise is undone."));
      }
    }
  }

  private void showSolution(Exercise exercise) {
    say("One answer, from the start of the exercise:\n\n```\n" + exercise.solution() + "```");
  }

  private void showGoal() {
    streams.say(new GoalText(session.state(), streams.ink()).current());
  }

  private void say(String markdown) {
    streams.say(PageText.of(markdown, streams.ink()) + "\n");
  }
}
