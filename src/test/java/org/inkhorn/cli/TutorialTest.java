package org.inkhorn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.inkhorn.Slow;
import org.inkhorn.cli.terminal.Repl;
import org.inkhorn.cli.terminal.Streams;
import org.inkhorn.render.text.TextStyle;
import org.inkhorn.tutorial.Exercise;
import org.inkhorn.tutorial.Lesson;
import org.inkhorn.tutorial.TutorialFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Slow
class TutorialTest {
  private static final List<Lesson> LESSONS = Lesson.all();
  private static final Pattern OUTPUT = Pattern.compile("(?ms)^```output\n(.*?)^```");

  /** Skips the exercises on functions that open each of the first two lessons. */
  private static final String TO_PREDICATES = "next\n".repeat(3);

  @TempDir Path folder;

  private Invocation play(int number, String typed) throws IOException {
    return play(number, typed, Streams.Device.PIPE);
  }

  /** The code is 0 if the lesson reached its end. */
  private Invocation play(int number, String typed, Streams.Device device) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Streams streams =
        new Streams(
            new ByteArrayInputStream(typed.getBytes(StandardCharsets.UTF_8)),
            new PrintStream(out, true, StandardCharsets.UTF_8),
            new PrintStream(err, true, StandardCharsets.UTF_8),
            device,
            TextStyle.PLAIN);
    boolean ended;
    try (Repl repl = new Repl(streams)) {
      ended = repl.teach(LESSONS.get(number - 1), TutorialFolder.at(folder, streams::complain));
    }
    return new Invocation(
        ended ? 0 : 1, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  private static String solutions(List<Exercise> exercises) {
    return exercises.stream().map(Exercise::solution).collect(Collectors.joining());
  }

  /** The file is what version 0.1.0 stored for someone who had passed every exercise. */
  @Test
  void progressFromTheFirstReleaseCountsForTheSameExercises() throws IOException {
    Files.copy(Path.of("src/test/resources/tutorial/progress-0.1.0"), folder.resolve("progress"));
    TutorialFolder stored = TutorialFolder.at(folder, warning -> {});
    List<List<Integer>> passed = new ArrayList<>();
    for (Lesson lesson : LESSONS) {
      passed.add(
          stored.passed(lesson).stream().map(e -> lesson.exercises().indexOf(e) + 1).toList());
    }
    assertThat(passed)
        .hasToString(
            "[[4, 5, 6], [4, 5, 6, 7], [1, 2, 3], [1, 2, 3], [1, 2, 3], [1, 2, 3], [1, 2, 3], [1, 2, 3], []]");
    Invocation played = play(2, solutions(LESSONS.get(1).exercises().subList(0, 3)));
    assertThat(played.code()).as(played.out()).isZero();
    assertThat(played.out())
        .contains("You passed exercise 7 of 7 earlier.")
        .doesNotContain("Exercise 4.");
    assertThat(stored.isDone(LESSONS.get(1))).isTrue();
  }

  @Test
  void anExerciseThatWasLeftHalfDoneComesBack() throws IOException {
    Streams.Device person = Streams.Device.DUMB_TERMINAL;
    play(1, "lemma mine: x + 1 > x.\nquit\n", person);
    assertThat(play(1, "valid\nqed\nquit\n", person).out())
        .contains("back where you left this exercise, after 1 command", "mine: proved");
    play(1, "next\nquit\n", person);
    assertThat(play(1, "quit\n", person).out()).doesNotContain("back where", "mine");
  }

  @Test
  void theListHasEveryPageAndEveryExercise() throws IOException {
    assertThat(LESSONS.stream().map(lesson -> Path.of("tutorials", lesson.file())))
        .containsExactlyElementsOf(
            Golden.filesIn("tutorials", ".md").stream()
                .filter(page -> !page.endsWith("README.md"))
                .toList())
        .hasSize(9);
    for (Lesson lesson : LESSONS) {
      assertThat(lesson.ending()).doesNotContain("**Exercise", "<details>");
      assertThat(lesson.exercises())
          .as("progress tells exercises apart by these")
          .map(exercise -> exercise.condition().verb() + " " + exercise.condition().object())
          .doesNotHaveDuplicates();
      assertThat(lesson.exercises())
          .allSatisfy(
              exercise -> {
                assertThat(exercise.text()).containsOnlyOnce("**Exercise");
                assertThat(exercise.hints()).isNotEmpty();
              });
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9})
  void theSolutionsPass(int number) throws IOException {
    List<Exercise> exercises = LESSONS.get(number - 1).exercises();
    Invocation played = play(number, solutions(exercises));
    assertThat(played.err()).isEmpty();
    assertThat(played.code()).as(played.out()).isZero();
    assertThat(played.out())
        .contains("Exercise " + exercises.size() + " of " + exercises.size() + " passed.")
        .doesNotContain("Not yet", "<!--", "```");
    // The page's own copy is indented on the screen, so only a real reply can match.
    OUTPUT
        .matcher(Files.readString(Path.of("tutorials", LESSONS.get(number - 1).file())))
        .results()
        .forEach(quoted -> assertThat(played.out()).contains("\n" + quoted.group(1)));
    if (Files.exists(folder.resolve("lengths.ih"))) {
      assertThat(Invocation.of("check", folder.resolve("lengths.ih")).lastLine())
          .startsWith("result: proved");
    }
  }

  @Test
  void validPointsToSimpOnlyWhereThereIsACall() throws IOException {
    Streams.Device person = Streams.Device.DUMB_TERMINAL;
    assertThat(play(1, "next\nvalid\n", person).err()).contains("`simp` evaluates it first");
    assertThat(play(3, "valid\n", person).err())
        .contains("φ is not contradictory")
        .doesNotContain("simp");
  }

  @Test
  void aHeadWithNothingLeftIsShownAsTrue() throws IOException {
    assertThat(play(9, "repeat constructor\n").out()).contains("  ⊢  true\n");
  }

  @Test
  void shortCutsDoNotPass() throws IOException {
    Invocation played =
        play(
            1,
            TO_PREDICATES
                + "next\nsorry\nqed\nagain\nauto\nqed\nagain\nassume it: Mult(x, 1, x).\napply it\nvalid\nqed\nundo 99\ntheorem once: 1 = 1.\n");
    assertThat(played.out())
        .contains("only postpones", "without `auto`", "rests on an assumption")
        .doesNotContain("passed.");
    assertThat(played.err()).contains("there is already a statement called once");
    assertThat(play(2, TO_PREDICATES + "next\nnext\nsorry\n").out())
        .contains("only postpones")
        .doesNotContain("passed.");
    assertThat(play(8, "next\nbreadth_first\nqed\n").out())
        .contains("a tactic called `lockstep`")
        .doesNotContain("passed.");
  }

  @Test
  void progressIsRememberedButNotASkip() throws IOException {
    play(2, solutions(LESSONS.get(1).exercises().subList(0, 5)) + "next\nquit\n");
    Invocation resumed = play(2, "hint\nhint\nhint\nsolution\n");
    assertThat(resumed.out())
        .contains(
            "You go on from exercise 6 of 7",
            "case zero",
            "so type `unfold a2`",
            "The kernel accepts these steps",
            "    unfold a2\n    valid");
  }

  @Test
  void aNameOfTheUsersDoesNotBreakTheLesson() throws IOException {
    Invocation played =
        play(
            1,
            TO_PREDICATES
                + "next\nlemma times_zero: 1 = 1.\nvalid\nqed\nsaturate\nqed\ninvert a1\nqed\n");
    assertThat(played.out()).contains("goes on from its own solution", "Exercise 6 of 6 passed.");
  }

  @Test
  void aClaimIsTestedOnlyOnATerminal() throws IOException {
    String typed = TO_PREDICATES + "theorem guess: Mult(x, y, r) ==> r != 0.\n";
    assertThat(play(1, typed, Streams.Device.DUMB_TERMINAL).out())
        .contains("guess is false.", "r = 0", "by Mult.");
    assertThat(play(1, typed).out()).doesNotContain("is false");
    assertThat(
            play(
                    1,
                    TO_PREDICATES + "theorem fine: Mult(x, 0, r) ==> r = 0.\n",
                    Streams.Device.DUMB_TERMINAL)
                .out())
        .doesNotContain("is false");
  }
}
