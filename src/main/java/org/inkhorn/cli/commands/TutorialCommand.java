package org.inkhorn.cli.commands;

import java.io.IOException;
import java.util.List;
import org.inkhorn.cli.terminal.Repl;
import org.inkhorn.cli.terminal.StateFolder;
import org.inkhorn.cli.terminal.Streams;
import org.inkhorn.source.InputError;
import org.inkhorn.tutorial.Lesson;
import org.inkhorn.tutorial.TutorialFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** {@code inkhorn tutorial}. */
@CommandLine.Command(
    name = "tutorial",
    description = "Learn by doing: short lessons, with exercises that the kernel checks.")
public final class TutorialCommand extends Subcommand {
  @CommandLine.Parameters(
      paramLabel = "N",
      arity = "0..1",
      description = "The lesson to take; by default, the first that you have not finished.")
  private @Nullable Integer number;

  @CommandLine.Option(names = "--list", description = "List the lessons, and how far you are.")
  private boolean list;

  @Override
  public Integer call() {
    try {
      TutorialFolder folder =
          TutorialFolder.at(StateFolder.path().resolve("tutorial"), streams()::complain);
      if (list) {
        list(streams(), folder);
      } else {
        take(number, streams(), folder);
      }
      return 0;
    } catch (IOException failure) {
      throw new InputError(null, "the tutorial cannot keep its files: " + failure.getMessage());
    }
  }

  static void take(@Nullable Integer number, Streams streams, TutorialFolder folder)
      throws IOException {
    List<Lesson> lessons = Lesson.all();
    if (number != null && (number < 1 || number > lessons.size())) {
      throw new InputError(
          null,
          "the lessons are numbered from 1 to "
              + lessons.size()
              + "; `inkhorn tutorial --list` shows them");
    }
    int index = number == null ? 0 : number - 1;
    while (number == null && index < lessons.size() && folder.isDone(lessons.get(index))) {
      index++;
    }
    if (index == lessons.size()) {
      list(streams, folder);
      streams.say("You have finished them all. `inkhorn tutorial N` takes one again.");
      return;
    }
    try (Repl repl = new Repl(streams)) {
      boolean ended = repl.teach(lessons.get(index), folder);
      streams.say(
          !ended
              ? "`inkhorn tutorial "
                  + (index + 1)
                  + "` goes on from the first exercise that you have not passed."
              : index + 1 < lessons.size()
                  ? "Next: `inkhorn tutorial "
                      + (index + 2)
                      + "` ("
                      + lessons.get(index + 1).title()
                      + ")."
                  : "");
    }
  }

  static void list(Streams streams, TutorialFolder folder) throws IOException {
    for (Lesson lesson : Lesson.all()) {
      int passed = folder.passed(lesson).size();
      String progress =
          folder.isDone(lesson)
              ? "  (done)"
              : passed == 0 ? "" : "  (" + passed + " of " + lesson.exercises().size() + " passed)";
      streams.say(lesson.number() + ". " + lesson.title() + streams.ink().faint(progress));
    }
  }
}
