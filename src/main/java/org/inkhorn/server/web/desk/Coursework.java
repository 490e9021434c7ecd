package org.inkhorn.server.web.desk;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.inkhorn.server.document.Snapshot;
import org.inkhorn.server.document.check.Sentence;
import org.inkhorn.tutorial.Exercise;
import org.inkhorn.tutorial.Lesson;
import org.inkhorn.tutorial.PassCondition.Mark;
import org.inkhorn.tutorial.TutorialFolder;

/** Marks the exercises, and shares the record of those passed with {@code inkhorn tutorial}. */
public final class Coursework {
  /** An exercise in the menu. */
  public record ExerciseEntry(String path, boolean passed) {}

  /** A lesson in the menu. */
  public record LessonEntry(int number, String title, List<ExerciseEntry> exercises) {}

  private final List<ExerciseSheet> sheets;
  private final TutorialFolder progress;
  private final Predicate<Sentence> answers;
  private final Set<String> exported = ConcurrentHashMap.newKeySet();

  /** {@code answers} says whether a query such as {@code eval} has an answer. */
  public Coursework(Desk desk, TutorialFolder progress, Predicate<Sentence> answers) {
    this.sheets = desk.bundled().sheets();
    this.progress = progress;
    this.answers = answers;
  }

  public List<LessonEntry> lessons() throws IOException {
    List<LessonEntry> lessons = new ArrayList<>();
    for (Lesson lesson : sheets.stream().map(ExerciseSheet::lesson).distinct().toList()) {
      List<Exercise> passed = progress.passed(lesson);
      List<ExerciseEntry> exercises =
          sheets.stream()
              .filter(sheet -> sheet.lesson().number() == lesson.number())
              .map(sheet -> new ExerciseEntry(sheet.name(), passed.contains(sheet.exercise())))
              .toList();
      lessons.add(new LessonEntry(lesson.number(), lesson.title(), exercises));
    }
    return lessons;
  }

  /** Empty unless the text is an exercise. */
  public Optional<ExerciseSheet.Instructions> instructions(SharedText text) {
    return sheet(text)
        .map(
            sheet -> {
              int at = sheets.indexOf(sheet);
              return sheet.instructions(
                  at == 0 ? null : sheets.get(at - 1).name(),
                  at + 1 == sheets.size() ? null : sheets.get(at + 1).name());
            });
  }

  public void noteExport(SharedText text) {
    exported.add(text.name());
  }

  /** Empty unless the text is an exercise. A pass is recorded. */
  public Optional<Mark> mark(SharedText text, Snapshot snapshot) {
    return sheet(text)
        .map(
            sheet -> {
              Mark mark = sheet.mark(snapshot, answers, exported.contains(text.name()));
              return mark.passed() ? recordPass(sheet, mark) : mark;
            });
  }

  private synchronized Mark recordPass(ExerciseSheet sheet, Mark mark) {
    try {
      if (!progress.passed(sheet.lesson()).contains(sheet.exercise())) {
        progress.pass(sheet.lesson(), sheet.exercise());
      }
      return mark;
    } catch (IOException failure) {
      return new Mark(true, "that cannot be recorded in " + progress.path());
    }
  }

  private Optional<ExerciseSheet> sheet(SharedText text) {
    return sheets.stream().filter(sheet -> sheet.name().equals(text.name())).findFirst();
  }
}
