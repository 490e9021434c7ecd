package org.inkhorn.tutorial;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.inkhorn.source.Sources;

/**
 * A page of tutorials/, as exercises. tutorials/README.md describes the marks in it.
 *
 * @param ending the text after the last exercise
 */
public record Lesson(
    int number, String file, String title, List<Exercise> exercises, String ending) {
  private static final Pattern LINK = Pattern.compile("\\]\\((\\d+-[\\w-]+\\.md)\\)");
  private static final Pattern EXERCISE =
      Pattern.compile(
          "(?s)(.*?)<!-- check: (.*?) -->(.*?)<details><summary>Solution</summary>(.*?)</details>");
  private static final Pattern HINT =
      Pattern.compile("(?s)<details><summary>Hint</summary>(.*?)</details>");
  private static final Pattern COMMANDS = Pattern.compile("(?ms)^```ih\n(.*?)^```");
  private static final Pattern FILE =
      Pattern.compile("(?ms)<!-- file: (\\S+) -->\\s*^```\\w+\n(.*?)^```");

  /** The lessons that tutorials/README.md links to, in order. */
  public static List<Lesson> all() {
    List<Lesson> lessons = new ArrayList<>();
    for (String file : found(LINK, Sources.bundled("tutorials/README.md").text())) {
      lessons.add(read(lessons.size() + 1, file));
    }
    return lessons;
  }

  private static Lesson read(int number, String file) {
    String page = Sources.bundled("tutorials/" + file).text();
    List<Exercise> exercises = new ArrayList<>();
    int end = 0;
    for (Matcher next = EXERCISE.matcher(page);
        next.region(end, page.length()).lookingAt();
        end = next.end()) {
      String text = next.group(1);
      exercises.add(
          new Exercise(
              text,
              String.join("", found(COMMANDS, text)),
              FILE.matcher(text)
                  .results()
                  .collect(Collectors.toMap(shown -> shown.group(1), shown -> shown.group(2))),
              PassCondition.read(next.group(2)),
              found(HINT, next.group(3)),
              String.join("", found(COMMANDS, next.group(4)))));
    }
    return new Lesson(
        number,
        file,
        page.lines().findFirst().orElseThrow().replaceFirst("^# \\d+\\. ", ""),
        exercises,
        page.substring(end));
  }

  private static List<String> found(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(match -> match.group(1)).toList();
  }
}
