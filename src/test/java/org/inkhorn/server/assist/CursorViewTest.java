package org.inkhorn.server.assist;

import static org.inkhorn.server.assist.EditedScript.LISTS;
import static org.inkhorn.server.assist.EditedScript.NAT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.inkhorn.shell.GoalView;
import org.junit.jupiter.api.Test;

class CursorViewTest {
  private static final String PROOF =
      """
      lemma natural: Nat(n) ==> n >= 0.
        induct a1
        unfold a1
        case zero
          valid
        case succ
          sorry
      qed
      """;

  private static EditedScript at(String marked) {
    return new EditedScript(NAT, PROOF.replace(marked.replace("‸", ""), marked));
  }

  private static List<String> cases(CursorView view) {
    return view.goals().stream().map(ShownGoal::caseName).toList();
  }

  private static List<String> news(List<GoalRow> rows) {
    return rows.stream()
        .filter(row -> row.novelty() != GoalRow.Novelty.SAME)
        .map(row -> row.novelty() + " " + row.named())
        .toList();
  }

  @Test
  void aTacticShowsItsGoalAtItsStartAndItsResultFurtherOn() {
    assertEquals(List.of(""), cases(at("‸unfold a1").view()));
    assertEquals(List.of("zero", "succ"), cases(at("u‸nfold a1").view()));
    assertEquals(List.of("succ"), cases(at("valid‸").view()));
    assertEquals(List.of("succ"), cases(at("sorry‸").view()));
    assertEquals(List.of(""), cases(at("‸lemma").view()));
    assertEquals(List.of(), cases(at("q‸ed").view()));
    assertEquals("", at("qed\n‸").view().statement());
  }

  @Test
  void rowsSayWhatTheTacticDidToThem() {
    ShownGoal inducted = at("induct a1‸").view().goals().get(0);
    assertEquals(List.of("CHANGED a1: Nat(n)"), news(inducted.atoms()));
    assertEquals(GoalRow.Novelty.NEW, inducted.hypotheses().get(0).novelty());
    ShownGoal unfolded = at("case succ‸").view().goals().get(0);
    assertEquals(List.of("NEW a2: Nat(n - 1)"), news(unfolded.atoms()));
    assertEquals(List.of("NEW n > 0"), news(unfolded.formulas()));
    assertEquals(List.of(), news(unfolded.hypotheses()));
    ShownGoal weakened =
        new EditedScript(NAT, "lemma l: Nat(n), Nat(m) ==> n >= 0.\n  weaken a2‸")
            .view()
            .goals()
            .get(0);
    assertEquals(List.of("a2: Nat(m)"), weakened.gone().stream().map(GoalRow::named).toList());
  }

  @Test
  void aGoalAboutFunctionsIsInTermsUnlessThePlainViewIsChosen() {
    EditedScript script =
        new EditedScript(LISTS, "lemma l: rev(rev(xs)) = xs.\n  induction xs; simp‸");
    ShownGoal goal = script.view().goals().get(0);
    assertTrue(goal.inTerms());
    assertEquals(GoalRow.Novelty.CHANGED, goal.conclusion().novelty());
    assertEquals(List.of("xs1", "x"), goal.variables());
    assertFalse(
        CursorView.at(script.snapshot(), script.cursor(), GoalView.PLAIN).goals().get(0).inTerms());
  }

  @Test
  void theTreeHasTheWholeProofWithItsRanges() {
    EditedScript script = at("‸valid");
    List<ProofNode> tree = script.view().tree();
    assertEquals(
        List.of(
            "-1  induct a1 UNFINISHED",
            "0  unfold a1 UNFINISHED",
            "1 zero valid CLOSED *",
            "1 succ sorry SORRY"),
        tree.stream()
            .map(
                n ->
                    n.parent()
                        + " "
                        + n.caseName()
                        + " "
                        + n.text()
                        + " "
                        + n.status()
                        + (n.current() ? " *" : ""))
            .toList());
    tree.forEach(
        node ->
            assertEquals(node.text(), script.snapshot().text().substring(node.from(), node.to())));
  }

  @Test
  void afterAnErrorTheGoalIsTheOneThatItStoppedAt() {
    for (String text :
        List.of(
            "  unfold a1\n  unfold a7‸\n  valid\nqed",
            "  unfold a1\n  unfold a7\n  valid‸\nqed",
            "  unfold a1\nqed‸")) {
      CursorView view = new EditedScript(NAT, "lemma l: Nat(n) ==> n >= 0.\n" + text).view();
      assertEquals(List.of("zero", "succ"), cases(view), text);
      assertFalse(view.messages().isEmpty(), text);
    }
  }

  @Test
  void aHoverHasTheGoalBeforeAndAfter() {
    EditedScript script = at("va‸lid");
    assertEquals(
        """
        Goal 1 of 2 in natural, case zero
          Γ  IH1: Nat(n) ⟹ n ≥ 0
               its Nat(n) needs a smaller atom, and there is none yet
          A  a1: Nat(n)
          φ  n < 0
             n = 0
          ⊢  ⊥

        After valid:
        The goal is closed.""",
        GoalHover.at(script.snapshot(), script.cursor(), GoalView.AUTO).orElseThrow().text());
    assertEquals(Optional.empty(), GoalHover.at(script.snapshot(), 3, GoalView.AUTO));
  }

  @Test
  void aCounterexampleIsADerivation() {
    CursorView view =
        new EditedScript(
                NAT,
                "theorem t: Nat(n) ==> n != 1.\n  derive Nat.zero\n  derive Nat.succ with n := 1\n  refute with n := 1\nqed‸")
            .view();
    ShownCounterexample shown = Objects.requireNonNull(view.counterexample());
    assertEquals(List.of(new ShownCounterexample.Binding("n", "1")), shown.values());
    assertEquals(
        List.of(
            new ShownCounterexample.DerivedAtom("Nat(1)", "Nat.succ", "n = 1", List.of(1)),
            new ShownCounterexample.DerivedAtom("Nat(0)", "Nat.zero", "", List.of())),
        shown.atoms());
    assertEquals("1 ≠ 1 does not hold", shown.why());
    assertEquals(view, new Gson().fromJson(new Gson().toJson(view), CursorView.class));
  }
}
