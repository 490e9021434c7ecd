package org.inkhorn.server.web.desk;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.inkhorn.server.document.Snapshot;
import org.inkhorn.server.document.check.Sentence;
import org.inkhorn.shell.ShellCommand;
import org.inkhorn.source.Source;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.tutorial.Exercise;
import org.inkhorn.tutorial.Lesson;
import org.inkhorn.tutorial.PassCondition;
import org.inkhorn.tutorial.PassCondition.Mark;
import org.inkhorn.workspace.interpreter.Keyword;
import org.jspecify.annotations.Nullable;

/** An exercise as a script to go on with: the lesson so far, with the earlier exercises solved. */
public record ExerciseSheet(Lesson lesson, int index) {
  /** What the page shows beside the script. The texts are Markdown. */
  public record Instructions(
      int lesson,
      String title,
      int number,
      int count,
      String text,
      String note,
      List<String> hints,
      String solution,
      String ending,
      @Nullable String previous,
      @Nullable String next) {}

  Exercise exercise() {
    return lesson.exercises().get(index);
  }

  String name() {
    return BundledTexts.inLesson(lesson, String.valueOf(index + 1));
  }

  /** The text that the user starts from. It ends where the answer goes. */
  String opening() {
    List<String> parts = new ArrayList<>();
    for (Exercise earlier : lesson.exercises().subList(0, index)) {
      parts.add(without(earlier.setup(), ExerciseSheet::isForThePrompt));
      parts.add(without(earlier.solution(), c -> isForThePrompt(c) || isQuery(c)));
    }
    parts.add(without(exercise().setup(), ExerciseSheet::isForThePrompt));
    StringBuilder script = new StringBuilder();
    for (String part : parts) {
      boolean parted =
          !script.isEmpty() && !part.isEmpty() && commands(part).get(0).isDeclaration();
      script.append(parted ? "\n" : "").append(part);
    }
    return script.toString();
  }

  Instructions instructions(@Nullable String previous, @Nullable String next) {
    Exercise exercise = exercise();
    int count = lesson.exercises().size();
    return new Instructions(
        lesson.number(),
        lesson.title(),
        index + 1,
        count,
        exercise.text(),
        note(),
        exercise.hints(),
        without(exercise.solution(), ExerciseSheet::isForThePrompt),
        index + 1 == count ? lesson.ending() : "",
        previous,
        next);
  }

  /** The lessons are written for the prompt, which has a few commands that no script holds. */
  private String note() {
    String text = exercise().text();
    List<String> notes = new ArrayList<>();
    if (text.contains("`view ")) {
      notes.add("On this page, do not type `view`: the switch above the goal does its job.");
    }
    if (text.contains("`undo`")) {
      notes.add("In place of `undo`, delete the line.");
    }
    if (text.contains("`export")) {
      notes.add("In place of typing `export`, use the Export button.");
    }
    return String.join(" ", notes);
  }

  /**
   * The user may add to the lesson's commands, but not change them, or any claim could be made
   * easy.
   *
   * @param answers whether a query, which a check skips, has an answer
   * @param exported whether the script has been exported
   */
  Mark mark(Snapshot snapshot, Predicate<Sentence> answers, boolean exported) {
    if (!snapshot.isChecked()) {
      return new Mark(false, "");
    }
    PassCondition condition = exercise().condition();
    boolean runs = condition.verb().equals("run");
    List<Command> given = commands(opening());
    int found = 0;
    StringBuilder accepted = new StringBuilder(exported ? "export\n" : "");
    for (Sentence sentence : snapshot.sentences()) {
      Command command = sentence.command();
      if (found < given.size() && words(command).equals(words(given.get(found)))) {
        found++;
      } else if (isQuery(command)
          ? runs && answers.test(sentence)
          : sentence.status() == Sentence.Status.DONE) {
        accepted.append(command.cursor().rest()).append('\n');
      }
    }
    if (found < given.size()) {
      return new Mark(false, "the lesson's own commands have been changed; undo that, or revert");
    }
    Mark mark = condition.mark(snapshot.lastState(), accepted.toString());
    return mark.passed() && !snapshot.isAccepted()
        ? new Mark(false, "the script still has an error, or a step that was stopped")
        : mark;
  }

  private static List<String> words(Command command) {
    return command.tokens().stream().map(Token::text).toList();
  }

  private static List<Command> commands(String text) {
    List<Command> commands = new ArrayList<>();
    new CommandSplitter(new Source("", text)).forEachRemaining(commands::add);
    return commands;
  }

  private static String without(String text, Predicate<Command> dropped) {
    return commands(text).stream()
        .filter(dropped.negate())
        .map(command -> command.text() + "\n")
        .collect(Collectors.joining());
  }

  private static boolean isQuery(Command command) {
    return Keyword.of(command).filter(word -> word.kind() == Keyword.Kind.QUERY).isPresent();
  }

  private static boolean isForThePrompt(Command command) {
    return command.startsWith(ShellCommand.VIEW.usage().name())
        || Keyword.of(command).filter(word -> word.kind() == Keyword.Kind.PROMPT).isPresent();
  }
}
