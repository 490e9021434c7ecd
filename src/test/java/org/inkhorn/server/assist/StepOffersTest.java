package org.inkhorn.server.assist;

import static org.inkhorn.server.assist.EditedScript.LISTS;
import static org.inkhorn.server.assist.EditedScript.MULT;
import static org.inkhorn.server.assist.EditedScript.NAT;
import static org.inkhorn.server.assist.Subject.Kind.ATOM;
import static org.inkhorn.server.assist.Subject.Kind.CONCLUSION;
import static org.inkhorn.server.assist.Subject.Kind.HYPOTHESIS;
import static org.inkhorn.server.assist.Subject.Kind.VARIABLE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.inkhorn.runtime.Stopped;
import org.inkhorn.workspace.verdict.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StepOffersTest {
  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n"})
  void aWholeProofIsClickedThroughThoughInnerCasesHaveTheNamesOfOuterOnes(String newline) {
    EditedScript script =
        new EditedScript(
                MULT,
                "theorem t: Mult(x, y, r1), Acc(x, y, a, r2) ==> r1 + a = r2.‸ -- 😀\n",
                newline)
            .click(ATOM, "a1", "induct a1")
            .click(ATOM, "a1", "unfold a1")
            .click(ATOM, "a2", "unfold a2");
    assertEquals(Verdict.UNKNOWN, script.check());
    script
        .click(CONCLUSION, "", "valid")
        .click(CONCLUSION, "", "valid")
        .click(ATOM, "a2", "invert a2")
        .click(HYPOTHESIS, "IH1", "apply IH1 to a3 a4")
        .click(CONCLUSION, "", "valid");
    assertEquals(
        """
        theorem t: Mult(x, y, r1), Acc(x, y, a, r2) ==> r1 + a = r2. -- 😀
          induct a1
          unfold a1
          case zero
            unfold a2
            case zero
              valid
            case step
              valid
          case step
            invert a2
            apply IH1 to a3 a4
            valid‸
        qed
        """,
        script.text());
    assertEquals(Verdict.PROVED, script.check());
  }

  @Test
  void aProofAboutFunctionsIsClickedThrough() {
    EditedScript script =
        new EditedScript(LISTS, "lemma nil: app(xs, Nil) = xs.‸")
            .click(VARIABLE, "xs", "induction xs; simp");
    assertEquals("lemma nil: app(xs, Nil) = xs.\n  induction xs; simp‸\nqed", script.text());
    assertEquals(Verdict.PROVED, script.check());
  }

  @Test
  void onlyWhatTheKernelAcceptsIsOffered() {
    EditedScript script = new EditedScript(NAT, "lemma l: Nat(n) ==> n >= 0.\n  induct a1‸");
    assertEquals(List.of(), script.steps(HYPOTHESIS, "IH1"));
    assertEquals(
        List.of("trivial"),
        script.steps(CONCLUSION, "").stream().map(OfferedStep::tactic).toList());
    assertEquals(List.of(), script.steps(ATOM, "a1; sorry"));
    assertEquals(
        List.of("invert a1", "unfold a1"),
        script.steps(ATOM, "a1").stream().map(OfferedStep::tactic).toList());
  }

  @Test
  void anAtomOffersTheLemmasAndClausesThatFitIt() {
    EditedScript script =
        new EditedScript(
            NAT,
            "lemma l: Nat(n) ==> n >= 0.\n  sorry\nqed\nlemma m: Nat(k) ==> Nat(k + 1).‸\nqed");
    assertEquals(
        "adds k ≥ 0",
        script.steps(ATOM, "a1").stream()
            .filter(step -> step.tactic().equals("apply l to a1"))
            .findFirst()
            .orElseThrow()
            .effect());
    script
        .click(ATOM, "a1", "apply l to a1")
        .click(CONCLUSION, "", "refine Nat.succ")
        .click(CONCLUSION, "", "valid")
        .check();
  }

  @Test
  void aStepGoesUnderTheCaseLineOfItsGoalOrBringsOne() {
    String start = "lemma l: Nat(-1) ==> false.\n\tunfold a1";
    EditedScript script =
        new EditedScript(NAT, start + "‸\n\tcase zero /* one\n two */\n")
            .click(CONCLUSION, "", "valid")
            .click(CONCLUSION, "", "valid");
    assertEquals(
        start + "\n\tcase zero /* one\n two */\n\t\tvalid\n\tcase succ\n\t\tvalid‸\nqed\n",
        script.text());
    assertEquals(Verdict.PROVED, script.check());
  }

  @Test
  void commandsThatShareALineAreKeptApart() {
    for (String rest : List.of("‸ sorry\nqed", "‸ qed", "‸ lemma m: 2 > 1. valid\nqed")) {
      assertEquals(
          Verdict.PROVED,
          new EditedScript("", "lemma l: 1 > 0." + rest).click(CONCLUSION, "", "valid").check(),
          rest);
    }
  }

  @Test
  void aStepGoesOnTheBlankLineThatTheCursorIsOn() {
    String start = "lemma l: 1 > 0.\n  -- plain\n";
    String next = "lemma m: 2 > 0.\n";
    Map.of(
            "  ‸\nqed",
            "  valid‸\nqed",
            "‸",
            "  valid‸\nqed\n",
            "‸\n" + next,
            "  valid‸\nqed\n\n" + next)
        .forEach(
            (rest, edited) ->
                assertEquals(
                    start + edited,
                    new EditedScript("", start + rest, "\r\n")
                        .click(CONCLUSION, "", "valid")
                        .text()));
  }

  @Test
  void theClaimsOfAGroupShareAnInductionAndGetTheirCaseLines() {
    EditedScript script =
        new EditedScript(NAT, "lemma p: Nat(n) ==> n >= 0 and q: Nat(n) ==> n > -2.‸")
            .click(ATOM, "a1", "induct a1 a1")
            .act(OfferedAction.Kind.CASES);
    assertTrue(
        script.text().endsWith("  induct a1 a1\n  case p\n    ‸sorry\n  case q\n    sorry\nqed"),
        script.text());
    assertEquals(
        Verdict.PROVED,
        script.click(CONCLUSION, "", "trivial").click(CONCLUSION, "", "trivial").check());
  }

  @Test
  void aFinishedProofOffersItsQed() {
    assertEquals(
        "lemma l: 1 > 0.\n  valid\nqed‸",
        new EditedScript("", "lemma l: 1 > 0.\n  valid‸").click(CONCLUSION, "", "qed").text());
  }

  @Test
  void anInterruptCancels() {
    EditedScript script = new EditedScript(NAT, "lemma l: Nat(n) ==> n >= 0.‸");
    Thread.currentThread().interrupt();
    assertThrows(Stopped.class, () -> script.steps(ATOM, "a1"));
    assertTrue(Thread.interrupted());
    assertFalse(script.steps(ATOM, "a1").isEmpty());
  }
}
