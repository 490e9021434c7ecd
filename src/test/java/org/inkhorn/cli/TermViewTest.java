package org.inkhorn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TermViewTest {
  private static final String LISTS =
      """
      type List(a) = Nil | Cons(head: a, tail: List(a)).
      def append(List(a), List(a)): List(a)
        | append([], ys) = ys
        | append(x :: xs, ys) = x :: append(xs, ys).
      def rev(List(a)): List(a) | rev([]) = [] | rev(x :: xs) = append(rev(xs), [x]).
      """;
  private static final String NUMBERS =
      """
      def sign(Int): Int | zero: sign(n) = 0 if n = 0 | other: sign(n) = 1.
      def down(Int): Int | down(n) = n - 1 if n > 0.
      """;
  private static final String TREES =
      """
      type Tree = Leaf | Node(Tree, Tree).
      inductive Full(Tree, Int)
        | leaf: Full(Leaf, 0)
        | node: Full(Node(l, r), n + 1) :- Full(l, n), Full(r, n).
      """;

  @TempDir Path folder;

  private static String goal(String typed) {
    Invocation run = Invocation.typing(typed + "\n");
    assertThat(run.err()).isEmpty();
    return run.out().substring(run.out().lastIndexOf("Goal ")).replaceAll("Other open.*\n", "");
  }

  private static final String REVERSE =
      LISTS
          + """
          lemma rev_snoc: rev(append(xs, [y])) = y :: rev(xs).
            induction xs; simp
          qed
          theorem rev_rev: rev(rev(xs)) = xs.
            induction xs; simp
          """;

  @Test
  void anInductionReadsAsItWouldOnPaper() {
    assertThat(goal(REVERSE))
        .isEqualTo(
            """
            Goal 1 of 1 in rev_rev, case Cons
              Γ  IH1: rev(rev(xs1)) = xs1
              ⊢  rev(append(rev(xs1), [x])) = x :: xs1
            """);
    assertThat(goal(REVERSE + "rewrite rev_snoc")).endsWith("xs1\n  ⊢  rev(rev(xs1)) = xs1\n");
  }

  @Test
  void aGuardThatIsNegativeIsNotTakenForTheConclusion() {
    assertThat(goal(NUMBERS + "theorem t: sign(x) != 2.\nunfold a1\ncase other"))
        .endsWith("  φ  x ≠ 0\n  ⊢  1 ≠ 2\n");
  }

  @Test
  void aConclusionThatWeakenDropsLeavesFalse() {
    assertThat(goal(NUMBERS + "theorem t: x != 3 ==> sign(x) = 2.\nweaken to x != 3"))
        .endsWith("  φ  x ≠ 3\n  ⊢  ⊥\n");
  }

  @Test
  void aPartialCallIsSaidToReturnEvenIfNothingUsesIt() {
    assertThat(goal(NUMBERS + "theorem t: down(x, r), sign(x, s) ==> x > 0."))
        .endsWith("in t\n  A  a1: down(x) returns\n  ⊢  x > 0\n");
    assertThat(goal(NUMBERS + "theorem t: exists r. down(x, r), r < x."))
        .endsWith("  ⊢  ∃r. down(x) = r, r < x\n");
  }

  @Test
  void aHypothesisIsShownAtEachSmallerAtom() {
    String typed = "view terms\ntheorem t: Full(t, n) ==> n >= 0.\ninduct a1\nunfold a1\n";
    assertThat(goal(TREES + typed)).endsWith("case leaf\n  ⊢  0 ≥ 0\n");
    assertThat(goal(TREES + typed + "case node"))
        .endsWith(
            """
              Γ  IH1: n - 1 ≥ 0   on a2
                 IH1: n - 1 ≥ 0   on a3
              A  a2: Full(l, n - 1)   smaller for IH1
                 a3: Full(r, n - 1)   smaller for IH1
              ⊢  n ≥ 0
            """);
  }

  @Test
  void aVariableOfAHypothesisDoesNotCaptureOneOfTheGoal() {
    assertThat(
            goal(
                """
                inductive Down(Int, Int) | step: Down(x, y) :- Down(y, 0).
                view terms
                theorem t: Down(x, 2 * y) ==> x > y.
                induct a1
                unfold a1
                """))
        .contains("IH1: ∀y1. 2 * y1 = 0 ⟹ 2 * y > y1");
  }

  @Test
  void anUnfoldedAtomComesBackWhenItsCaseIsDropped() {
    assertThat(
            goal(
                TREES
                    + "view terms\nlemma t: Full(t, n) ==> n > 5.\nunfold a1\ncase node\nweaken a2"))
        .contains("a1: Full(Node(l, r), n)");
  }

  @Test
  void relationsArePlainUntilTermsAreAskedFor() {
    String typed = TREES + "theorem t: Full(t, n) ==> n >= 0.\n";
    assertThat(goal(typed)).endsWith("  φ  n < 0\n  ⊢  ⊥\n");
    assertThat(goal(typed + "view terms\ncases n = 1\nundo")).endsWith("Full(t, n)\n  ⊢  n ≥ 0\n");
    assertThat(goal(NUMBERS + "theorem t: sign(x) < 2.\nview plain"))
        .endsWith("in t\n  A  a1: sign(x, r1)\n  φ  r1 ≥ 2\n  ⊢  ⊥\n");
  }

  @Test
  void aTacticCalledViewHidesTheCommand() {
    assertThat(Invocation.typing("tactic view = valid.\ntheorem t: x = x.\nview\nqed\n").out())
        .contains("t: proved");
  }

  @Test
  void aFileSkipsView(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(folder.resolve("v.ih"), "theorem t: x = x.\nview terms\nvalid\nqed\n");
    assertThat(Invocation.of("check", file).lastLine()).isEqualTo("result: proved");
  }

  @Test
  void sharedTermsKeepTheirNames() {
    String chain =
        IntStream.range(0, 60)
            .mapToObj(i -> "append(x%d, x%d, x%d)".formatted(i, i, i + 1))
            .collect(Collectors.joining(", "));
    assertThat(goal(LISTS + "theorem t: " + chain + " ==> x60 = x0."))
        .contains("x4 = append(append(")
        .hasSizeLessThan(4000);
  }

  @Test
  void aVariableIsToldFromAnAtomOfItsName() {
    String typed = TREES + "theorem t: Full(a1, a2) ==> a2 >= 0.\ncases ?a1 = Leaf\ncase no\n";
    assertThat(goal(typed)).contains("a1: Full(?a1, a2)", "?a1 ≠ Leaf");
    assertThat(goal(typed + "view terms")).contains("a1: Full(?a1, a2)");
  }

  @Test
  void aLemmaIsShownInTermsAndAsItIsHeld() {
    assertThat(
            Invocation.typing(LISTS + "assume twice: rev(rev(xs)) = xs.\nlemmas\nshow twice\n")
                .out())
        .contains("twice: rev(rev(xs)) = xs  -- assumed\n  held as rev(")
        .doesNotContain("rev.unique");
  }

  @Test
  void jsonKeepsTheJudgmentAndGainsTheTerms() {
    List<JsonObject> goals =
        Invocation.typing(
                """
                {"command": "def inc(Int): Int | inc(n) = n + 1.\\ntheorem t: inc(x) > x."}
                {"command": "view plain"}
                """,
                "--json")
            .out()
            .lines()
            .map(line -> JsonParser.parseString(line).getAsJsonObject())
            .map(reply -> reply.getAsJsonArray("goals").get(0).getAsJsonObject())
            .toList();
    assertThat(goals.get(0).remove("terms").toString())
        .isEqualTo("{\"hypotheses\":[],\"atoms\":[],\"formula\":[],\"head\":\"inc(x) > x\"}");
    assertThat(goals.get(0)).isEqualTo(goals.get(1));
    assertThat(goals.get(0).get("head").getAsString()).isEqualTo("⊥");
  }

  private String importing(String name, String text) throws IOException {
    return "import \"" + Files.writeString(folder.resolve(name), text) + "\".\n";
  }

  private String ocaml() throws IOException {
    return importing(
        "f.ml",
        """
        let rec size l = match l with [] -> 0 | _ :: r -> 1 + size r
        let first l = match l with x :: _ -> x
        let rec noisy n = if n <= 0 then read_int () else noisy (n - 1)
        let check n = assert (n <> 3)
        """);
  }

  @Test
  void anOcamlFunctionIsCalledOnlyIfItHasOneResult() throws IOException {
    assertThat(goal(ocaml() + "theorem t: check_fails(k) ==> noisy(size(l)) = first(l)."))
        .contains(": check_fails(k)\n", ": noisy(size(l), r2)\n", ": first(l) returns\n")
        .endsWith("  ⊢  r2 = first(l)\n");
  }

  @Test
  void aScriptMayTakeTheNameOfAnImportedLemma() throws IOException {
    Invocation run =
        Invocation.typing(ocaml() + "lemma `size.total`: x = x.\nvalid\nqed\nshow `size.total`\n");
    assertThat(run.err()).isEmpty();
    assertThat(run.lastLine()).isEqualTo("size.total: x = x  -- proved");
  }

  @Test
  void importedLemmasStayOutOfPick() throws IOException {
    assertThat(
            goal(
                ocaml()
                    + "theorem t: size(l, a), size(l, b) ==> a = b.\ntry (pick h from lemmas in apply h)\nview plain"))
        .endsWith("  φ  a ≠ b\n  ⊢  ⊥\n");
  }
}
