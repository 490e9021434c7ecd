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
import org.inkhorn.workspace.verdict.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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
