package org.inkhorn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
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

class TutorialTest {
  private static final List<Lesson> LESSONS = Lesson.all();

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
        .hasSize(8);
    for (Lesson lesson : LESSONS) {
      assertThat(lesson.ending()).doesNotContain("**Exercise", "<details>");
      assertThat(lesson.exercises())
          .allSatisfy(
              exercise -> {
                assertThat(exercise.text()).containsOnlyOnce("**Exercise");
                assertThat(exercise.hints()).isNotEmpty();
              });
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void theSolutionsPass(int number) throws IOException {
    List<Exercise> exercises = LESSONS.get(number - 1).exercises();
    Invocation played =
        play(number, exercises.stream().map(Exercise::solution).collect(Collectors.joining()));
    assertThat(played.err()).isEmpty();
    assertThat(played.code()).as(played.out()).isZero();
    assertThat(played.out())
        .contains("Exercise " + exercises.size() + " of " + exercises.size() + " passed.")
        .doesNotContain("Not yet", "<!--", "```");
    if (Files.exists(folder.resolve("lengths.ih"))) {
      assertThat(Invocation.of("check", folder.resolve("lengths.ih")).lastLine())
          .startsWith("result: proved");
    }
  }

  @Test
  void shortCutsDoNotPass() throws IOException {
    Invocation played =
        play(
            1,
            "next\nsorry\nqed\nagain\nauto\nqed\nagain\nassume it: Mult(x, 1, x).\napply it\nvalid\nqed\nundo 99\ntheorem once: 1 = 1.\n");
    assertThat(played.out())
        .contains("only postpones", "without `auto`", "rests on an assumption")
        .doesNotContain("passed.");
    assertThat(played.err()).contains("there is already a statement called once");
    assertThat(play(2, "next\nnext\nsorry\n").out())
        .contains("only postpones")
        .doesNotContain("passed.");
    assertThat(play(8, "next\nbreadth_first\nqed\n").out())
        .contains("a tactic called `lockstep`")
        .doesNotContain("passed.");
  }

  @Test
  void progressIsRememberedButNotASkip() throws IOException {
    play(2, "induct a1\nunfold a1\nnext\nquit\n");
    Invocation resumed = play(2, "hint\nhint\nhint\nsolution\n");
    assertThat(resumed.out())
        .contains(
            "You go on from exercise 3 of 4",
            "case zero",
            "so type `unfold a2`",
            "The kernel accepts these steps",
            "    unfold a2\n    valid");
  }

  @Test
  void aNameOfTheUsersDoesNotBreakTheLesson() throws IOException {
    Invocation played =
        play(1, "next\nlemma times_zero: 1 = 1.\nvalid\nqed\nsaturate\nqed\ninvert a1\nqed\n");
    assertThat(played.out()).contains("goes on from its own solution", "Exercise 3 of 3 passed.");
  }

  @Test
  void aClaimIsTestedOnlyOnATerminal() throws IOException {
    String typed = "theorem guess: Mult(x, y, r) ==> r != 0.\n";
    assertThat(play(1, typed, Streams.Device.DUMB_TERMINAL).out())
        .contains("guess is false.", "r = 0", "by Mult.");
    assertThat(play(1, typed).out()).doesNotContain("is false");
    assertThat(
            play(1, "theorem fine: Mult(x, 0, r) ==> r = 0.\n", Streams.Device.DUMB_TERMINAL).out())
        .doesNotContain("is false");
  }
}
