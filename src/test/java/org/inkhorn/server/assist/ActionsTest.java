package org.inkhorn.server.assist;

import static org.inkhorn.server.assist.EditedScript.LISTS;
import static org.inkhorn.server.assist.EditedScript.NAT;
import static org.inkhorn.server.assist.OfferedAction.Kind.AUTO;
import static org.inkhorn.server.assist.OfferedAction.Kind.CASES;
import static org.inkhorn.server.assist.OfferedAction.Kind.EXPAND;
import static org.inkhorn.server.assist.OfferedAction.Kind.HINT;
import static org.inkhorn.server.assist.OfferedAction.Kind.LEMMA;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Objects;
import org.inkhorn.Slow;
import org.inkhorn.server.assist.script.Cursor;
import org.inkhorn.workspace.verdict.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Slow
class ActionsTest {
  private static final String NATURAL = "lemma l: Nat(n) ==> n >= 0.\n";

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n"})
  void caseLinesAndHintsMakeAProof(String newline) {
    EditedScript script =
        new EditedScript(NAT, NATURAL + "  induct a1\n  ‸unfold a1 -- two\nqed\n", newline)
            .act(CASES);
    assertEquals(
        NATURAL
            + "  induct a1\n  unfold a1 -- two\n  case zero\n    ‸sorry\n  case succ\n    sorry\nqed\n",
        script.text());
    assertEquals(Verdict.UNKNOWN, script.check());
    assertEquals(List.of(AUTO, HINT), script.actions());
    assertEquals(Verdict.PROVED, script.act(HINT).act(HINT).check());
    assertEquals(List.of(), script.actions());
  }

  @Test
  void onlyTheMissingCaseLinesAreInserted() {
    String start = NATURAL + "  unfold a1‸\n  case zero\n    valid\n";
    assertEquals(
        start.replace("‸", "") + "  case succ\n    ‸sorry\nqed\n",
        new EditedScript(NAT, start).act(CASES).text());
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n"})
  void autoIsRunAndThenReplacedByItsLemmasAndSteps(String newline) {
    EditedScript script =
        new EditedScript(LISTS, "-- Twice.\ntheorem t: rev(rev(xs)) = xs.‸\n", newline).act(AUTO);
    assertEquals("-- Twice.\ntheorem t: rev(rev(xs)) = xs.\n  auto‸\nqed\n", script.text());
    String text = script.act(EXPAND).text();
    assertFalse(text.contains("auto"), text);
    assertTrue(text.startsWith("lemma ") && text.contains("qed\n\n-- Twice.\ntheorem t"), text);
    assertTrue(text.contains("\n  case "), text);
    assertEquals(Verdict.PROVED, script.check());
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n"})
  void aLemmaIsStatedAboveTheCommentsUnderANameThatStaysFree(String newline) {
    String rest =
        "-- About Nat.\n" + NATURAL + "  ‸sorry\nqed\nlemma l_aux: 1 > 0.\n  valid\nqed\n";
    EditedScript script = new EditedScript(NAT, rest, newline);
    OfferedAction action =
        Actions.stating(
            "lemma l_aux: Nat(n) ==> n != -1.",
            Cursor.at(script.snapshot(), script.cursor()),
            script.cursor());
    script.apply(Objects.requireNonNull(action.change()));
    assertEquals(
        "lemma l_aux_2: Nat(n) ==> n != -1.\n  ‸sorry\nqed\n\n" + rest.replace("‸", ""),
        script.text());
    assertEquals(Verdict.UNKNOWN, script.check());
  }

  /** It waits for a search to fail. */
  @Test
  void aFailedSearchOffersItsLemma() {
    String sorts =
        """
        def below(Int, Ints): Ints
          | below(p, []) = []
          | below(p, x :: xs) = if x < p then x :: below(p, xs) else below(p, xs).
        def from(Int, Ints): Ints
          | from(p, []) = []
          | from(p, x :: xs) = if x >= p then x :: from(p, xs) else from(p, xs).
        def quick(Ints): Ints
          | quick([]) = []
          | quick(p :: xs) = app(quick(below(p, xs)), p :: quick(from(p, xs))).
        def insert(Int, Ints): Ints
          | insert(x, []) = [x]
          | insert(x, y :: ys) = if x <= y then x :: y :: ys else y :: insert(x, ys).
        def isort(Ints): Ints
          | isort([]) = []
          | isort(x :: xs) = insert(x, isort(xs)).

        """;
    // On integers, auto proves it.
    EditedScript script =
        new EditedScript(
                (LISTS + sorts).replace("(Int, ", "(Real, "),
                "theorem same: quick(xs) = isort(xs).\n  auto‸\nqed\n")
            .act(LEMMA);
    assertTrue(script.text().startsWith("lemma same_aux: "), script.text());
    assertEquals("same_aux", script.view().statement());
  }

  @Test
  void aCounterexampleIsWrittenOut() {
    EditedScript script =
        new EditedScript(NAT, "theorem t: Nat(n) ==> n != 1.\n  au‸to\nqed\n").act(EXPAND);
    assertTrue(script.text().contains("\n  refute"), script.text());
    assertEquals(Verdict.REFUTED, script.check());
  }

  @Test
  void nothingIsResolvedThatIsNotListed() {
    EditedScript script = new EditedScript(NAT, NATURAL + "  induct a1‸");
    assertThrows(ActionUnavailable.class, () -> script.act(EXPAND));
    assertThrows(ActionUnavailable.class, () -> script.act(LEMMA));
  }
}
