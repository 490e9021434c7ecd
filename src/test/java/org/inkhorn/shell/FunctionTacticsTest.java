package org.inkhorn.shell;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code simp}, {@code rewrite}, {@code destruct}, and induction on values and calls. */
class FunctionTacticsTest {
  private static final String THEORY =
      """
      type L = Nil | Cons(Int, L).
      def app(L, L): L | app([], ys) = ys | app(x :: xs, ys) = x :: app(xs, ys).
      def rev(L): L | rev([]) = [] | rev(x :: xs) = app(rev(xs), [x]).
      def first(L): Int | first(x :: _) = x.
      def keep(L): L | keep([]) = [] | keep(x :: xs) = x :: keep(xs) if x > 0 | keep(_ :: xs) = keep(xs).
      lemma app_nil: app(xs, []) = xs.
      induction xs; simp
      qed
      """;

  @TempDir Path folder;
  private Dialogue dialogue;

  @BeforeEach
  void start() {
    dialogue = new Dialogue(folder);
  }

  @AfterEach
  void stop() {
    dialogue.close();
  }

  private void state(String claim) {
    dialogue.type(THEORY + "theorem goal1: " + claim + ".");
  }

  private void assertSays(String expected, String typed) {
    String said = dialogue.type(typed);
    assertTrue(said.contains(expected), said);
  }

  private void assertProves(String tactics) {
    String said = dialogue.type(tactics + "\nqed");
    assertTrue(dialogue.proved().contains("goal1"), said);
  }

  @Test
  void textbookProofsCheckAndSoDoTheirExports() throws IOException {
    Path file = Path.of("src/test/resources/simp/lists.ih").toAbsolutePath();
    List<String> claims =
        Pattern.compile("(?m)^(?:lemma|theorem) (\\w+)")
            .matcher(Files.readString(file))
            .results()
            .map(found -> found.group(1))
            .toList();
    String said = dialogue.type("load \"" + file + "\"\nexport \"out.ih\"");
    assertEquals(claims, dialogue.proved(), said);
    assertFalse(Files.readString(folder.resolve("out.ih")).contains(" simp"));
    assertTrue(Dialogue.provedBy(folder, "load \"out.ih\"").containsAll(claims));
  }

  @Test
  void aStuckGoalKeepsItsHypothesisAndLosesItsSpentCalls() {
    state("rev(rev(xs)) = xs");
    dialogue.type("induction xs\nsimp");
    String left = dialogue.type("simp");
    assertTrue(left.startsWith("simp evaluated rev; left one goal."), left);
    assertTrue(
        left.endsWith("IH1: rev(rev(xs1)) = xs1\n  ⊢  rev(app(rev(xs1), [x])) = x :: xs1"), left);
    assertSays("simp changed nothing.", "simp");
    assertSays("this goal has no atom a1", "unfold a1");
  }

  @Test
  void aHeadWithManyCallsIsEvaluated() {
    state(
        "exists p, q, r, s, t. app([1], [2], p), rev(p, q), rev([1], r), rev([2], s), app(r, s, t), q != t");
    assertProves("simp");
  }

  @Test
  void aFalseClaimStaysOpenInTheCaseWhereItFails() {
    state("keep(xs) = xs");
    dialogue.type("induction xs\nsimp");
    assertSays("φ  x ≤ 0\n  ⊢  xs1 = x :: xs1", "simp");
    dialogue.type("qed");
    assertFalse(dialogue.proved().contains("goal1"));
  }

  @Test
  void simpIsOneUndoAndIsSavedAsTyped() throws IOException {
    state("app(app(xs, ys), zs) = app(xs, app(ys, zs))");
    dialogue.type("induction xs\nsimp\nsimp\nundo");
    assertProves("simp");
    assertTrue(dialogue.saved("saved.ih").contains("induction xs; simp"));
  }

  @Test
  void anEndlessLemmaIsLeftOutAndNamed() {
    dialogue.type(THEORY);
    dialogue.type("lemma more: app(xs, ys) = app(app(xs, []), ys).\nsimp app_nil\nqed");
    dialogue.type("lemma wrong: app(xs, ys) = ys.");
    assertSays("did not rewrite with more", "simp more");
  }

  @Test
  void endlessEvaluationStopsAtTheBound() {
    dialogue.type("def spin(Int): Int | spin(n) = spin(n + 1).\ntheorem t: spin(0) = 1.");
    assertSays("stopped at its bound", "simp");
  }

  @Test
  void rewritingInACircleLosesNoCall() {
    dialogue.type(THEORY);
    dialogue.type("lemma back: app(rev(xs), [x]) = rev(x :: xs).\nsimp\nqed");
    dialogue.type("lemma circle: app(rev(xs), [x]) != [].");
    dialogue.type("simp back");
    dialogue.type("destruct rev(xs); simp\nqed");
    assertTrue(dialogue.proved().contains("circle"));
  }

  @Test
  void rewriteShowsThePatternThatItSought() {
    state("rev(xs) = xs");
    assertSays("nothing in this goal has the form app(xs, ", "rewrite app_nil");
    assertSays("did you mean app_nil?", "rewrite app_nl");
  }

  @Test
  void rewriteGoesBothWaysAndTakesAnInstance() {
    state("rev(app(xs, [])) = rev(xs)");
    assertSays("nothing in this goal", "rewrite app_nil with xs := rev(xs)");
    dialogue.type("rewrite <- app_nil with xs := rev(xs)");
    assertProves("rewrite app_nil with xs := xs\nsimp");
  }

  @Test
  void rewriteRefusesAConditionThatDoesNotHold() {
    state("keep([x]) = [x]");
    dialogue.type("lemma kept: x > 0 ==> keep([x]) = [x].\nsimp\nqed\ngoal goal1");
    assertSays("only under a condition", "rewrite kept");
  }

  @Test
  void applyMakesATotalCallAndNamesAPartialOne() {
    state("first(x :: xs) = x");
    dialogue.type("lemma some: first(xs) > 0 ==> xs != [].\nunfold a1\nvalid\nqed\ngoal goal1");
    assertSays("Made the call app(rev(xs), ", "apply app_nil with xs := rev(xs)");
    assertSays("lacks the call first(xs)", "apply some with xs := xs");
    assertSays("lacks the call first(xs)", "cases first(xs) > 0");
  }

  @Test
  void fieldsAreNamedByTheEquationsOrByTheUser() {
    state("rev(ys) = ys");
    dialogue.type("destruct ys");
    assertSays("rev(x :: xs) = x :: xs", "case Cons");
    dialogue.type("undo\nundo\ndestruct ys as y rest");
    assertSays("rev(y :: rest) = y :: rest", "case Cons");
    dialogue.type("destruct rest");
    assertSays("rev(y :: x :: xs)", "case Cons.Cons");
    dialogue.type("undo\nundo");
    assertSays("more names than fields", "destruct rest as p q s");
    assertSays("already has a variable y", "destruct rest as y");
    assertSays("destruct takes a value of a datatype", "destruct y");
  }

  @Test
  void inductionPrefersAnAtomToAVariableOfTheSameName() {
    dialogue.type(Dialogue.NAT + "theorem t: Nat(n) ==> n >= 0.");
    assertSays("no atom or variable m", "induction m");
    assertSays("case yes.zero", "induction n");
    assertSays("No goals are left", "undo\nname a1 as n\ninduction n");
  }
}
