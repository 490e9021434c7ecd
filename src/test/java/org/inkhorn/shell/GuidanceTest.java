package org.inkhorn.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.inkhorn.Slow;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Hints, replies and refusals speak of what the user sees, and say what to type. */
@Slow
class GuidanceTest {
  private static final String LISTS =
      """
      type List(a) = Nil | Cons(head: a, tail: List(a)).
      def app(List(a), List(a)): List(a) | app([], ys) = ys | app(x :: xs, ys) = x :: app(xs, ys).
      inductive Sub(List(a), List(a)) | nil: Sub([], []) | skip: Sub(xs, y :: ys) :- Sub(xs, ys).
      """;

  @TempDir Path folder;
  private Dialogue user;

  @BeforeEach
  void open() {
    user = new Dialogue(folder);
    user.type(LISTS);
  }

  @AfterEach
  void close() {
    user.close();
  }

  @Test
  void aHintAboutFunctionsIsALineThatClosesTheGoal() {
    user.type("theorem one: app([x], ys) = x :: ys.");
    assertThat(user.type("hint")).endsWith("\n  simp  -- closes the goal");
    user.type("simp\nqed\ntheorem right: app(xs, []) = xs.");
    assertThat(user.type("hint")).endsWith("\n  induction xs; simp  -- closes the goal");
    user.type("induction xs; simp\nqed");
    user.type("def same(List(a)): List(a) | same(xs) = app(xs, []).");
    user.type("function some: List(Int).\ntheorem both: same(some) = some.");
    assertThat(user.type("hint")).endsWith("\n  simp right  -- closes the goal");
  }

  @Test
  void aHintSaysWhereToSeeTheAtomsThatItNames() {
    user.type("def down(Int): Int | down(n) = if n <= 0 then 0 else down(n - 1).");
    user.type("theorem zero: down(n) = 0.");
    assertThat(user.type("hint")).contains("induct a1", "`view plain` shows the atoms");
    user.type("abort\ntheorem shown: Sub(xs, ys) ==> xs = [].");
    assertThat(user.type("hint")).contains("induct a1").doesNotContain("view plain");
  }

  @Test
  void aHintPutsInductionBeforeCallsThatNothingAsksFor() {
    user.type("theorem swapped: app(xs, ys) = app(ys, xs).");
    assertThat(user.type("hint"))
        .contains("first:\n  induction xs; simp")
        .doesNotContain("app.total");
  }

  @Test
  void refuteRunsTheCallsAtTheGivenValues() {
    user.type("theorem swapped: app(app(xs, ys), []) = app(ys, xs).");
    assertThat(user.type("refute with xs := [7], ys := [7]")).contains("gave no counterexample");
    assertThat(user.type("refute with xs := [7]")).contains("needs a definite value");
    assertThat(user.type("refute with xs := [7, 80, 9], ys := [412]")).contains("[7, 80, 9, 412]");
    assertThat(user.type("qed")).contains("swapped: refuted");
    user.type("export \"out.ih\"");
    try (Dialogue other = new Dialogue(folder)) {
      assertThat(other.type("load \"out.ih\"\ngoals")).contains("refuted");
    }
  }

  @Test
  void aLineNamesTheCasesThatItClosed() {
    user.type("theorem right: app(xs, []) = xs.");
    assertThat(user.type("induction xs")).doesNotContain("closed");
    user.type("undo");
    assertThat(user.type("induction xs; simp")).contains(", and closed the cases Nil, Cons.");
    user.type("qed\ntheorem empty: Sub(xs, ys) ==> xs = [].");
    assertThat(user.type("induction a1")).contains(", and closed the case nil.", "case skip");
  }

  @Test
  void refusalsAndTreesWriteListsAsTheGoalDoes() {
    user.type("theorem wrong: Sub([1], []).");
    assertThat(user.type("refine Sub.skip")).contains("y :: ys").doesNotContain("Cons", "Nil");
    user.type("abort\ntheorem other: xs = [1] ==> xs = [2].");
    assertThat(user.type("valid")).contains("xs = [1]");
    user.type("cases xs = [3]");
    assertThat(user.type("tree")).contains("cases xs = [3]");
  }

  @Test
  void applyingAClausePointsToRefineAndFold() {
    user.type("theorem one: Sub([], [1]).");
    assertThat(user.type("apply Sub.skip")).contains("`refine Sub.skip`", "`fold Sub.skip`");
    assertThat(user.type("apply Sub.other")).contains("no hypothesis or proved lemma");
  }

  @Test
  void unfoldingAFunctionByNamePointsToSimp() {
    user.type("theorem twice: app(app(xs, []), []) = xs.");
    assertThat(user.type("unfold app")).contains("a1, a2; `view plain` shows them, and `simp`");
  }

  @Test
  void arithmeticFromOtherLanguagesIsGivenItsSpelling() {
    assertThat(user.type("theorem t: n % 2 < 2.")).contains("`x mod y`");
    assertThat(user.type("def half(Int): Int | half(n) = n / 2.")).contains("`div` divides");
    assertThat(user.type("def half(Real): Int | half(x) = x / 2.")).contains("`div` divides");
    assertThat(user.type("theorem t: true / 2 = 1.")).contains("expected").doesNotContain("div");
  }

  @Test
  void theDefinitionOfferedForMinCanBePasted() {
    user.type(user.type("theorem t: min(x, y) <= x.").split("`", -1)[1]);
    user.type("theorem t: min(x, y) <= x.\nsimp\nqed");
    assertThat(user.proved()).contains("t");
  }
}
