package org.inkhorn.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.inkhorn.tactic.Engine;
import org.inkhorn.workspace.batch.FileRun;
import org.inkhorn.workspace.batch.Report;
import org.inkhorn.workspace.interpreter.Input;
import org.inkhorn.workspace.verdict.Verdict;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Verdicts where two features of the language meet. */
class CombinedFeaturesTest {
  private static final String ONE_AND_NONE = "inductive P(Int) | P(1).\ninductive Q(Int).\n";
  private static final String PARTIAL =
      """
      def f(Int): Int | f(x) = 1 if x > 0.
      def id(Int): Int | id(x) = x.
      lemma returns: x > 0 ==> exists r. f(x, r).
        fold f.c1 with x := x
        valid
      qed
      """;

  @TempDir Path folder;
  private Dialogue user;

  @BeforeEach
  void open() {
    user = new Dialogue(folder);
  }

  @AfterEach
  void close() {
    user.close();
  }

  @Test
  void aWitnessNamedLikeAParameterDoesNotMakeTwoDisjunctionsOne() throws IOException {
    user.type(
        ONE_AND_NONE
            + """
            theorem some: (exists p1. P(p1)) || Q(7).
              left
              fold P.c1
              valid
            qed
            theorem seven: P(7) || (exists p2. Q(p2)).
              apply some
              valid
            qed
            """);
    assertThat(user.proved()).containsExactly("some");
    user.type("disprove\nunfold a1; unfold a2; valid");
    assertThat(user.type("qed")).contains("seven: refuted");
    user.type("export \"out.ih\"");
    assertThat(Dialogue.provedBy(folder, "import \"out.ih\".")).containsExactly("some");
  }

  @Test
  void anAssumptionIsPolymorphicInTheWitnessesOfADisjunction() {
    user.type(
        ONE_AND_NONE
            + """
            inductive Differ(a, a) | Differ(x, y) :- x != y.
            assume two: (exists x: a, y: a. Differ(x, y)) || Q(0).
            theorem wrong: n = 0.
              refute with n := 1
            """);
    assertThat(user.type("qed")).contains("wrong: unknown", "polymorphic assumption two");
  }

  @Test
  void anExportDoesNotRefuteWhatAPolymorphicAssumptionImplies() {
    user.type(
        """
        assume one: forall x: a, y: a. x = y.
        theorem at_all_types: forall x: Bool, y: Bool. x = y.
          refute with x := true, y := false
        qed
        export "out.ih"
        """);
    try (Engine engine = new Engine(news -> {})) {
      Report export = FileRun.check("out.ih", () -> Input.read(folder.resolve("out.ih")), engine);
      assertThat(export.failure()).isNull();
      assertThat(export.standings())
          .singleElement()
          .satisfies(goal -> assertThat(goal.verdict()).isEqualTo(Verdict.UNKNOWN))
          .satisfies(goal -> assertThat(goal.reason()).endsWith("assumption at_all_types_2"));
    }
  }

  @Test
  void aQuantifierHidesAVariableOnlyInItsBody() {
    user.type(
        """
        def at(Int -> Bool, Int): Bool | at(p, x) = (exists x. x < 0) && p(x).
        theorem parameter: at(fun y -> y = 1, 1) && !at(fun y -> y = 1, 2).
          simp
        qed
        theorem captured: at(fun y -> (exists k. k > 3) && y > k, 1) = (1 > k).
          simp
        qed
        """);
    assertThat(user.proved()).contains("parameter", "captured");
    assertThat(user.type("def g(Int): Bool | g(x) = (exists z. z > 0) && z > x."))
        .contains("there is no variable z");
  }

  @Test
  void aConditionOnWhatComesOfACallDoesNotShowThatItReturns() {
    user.type(PARTIAL + "theorem direct: x > 3 ==> f(x) = 1.\nunfold a1; valid");
    assertThat(user.type("qed")).contains("direct: proved").doesNotContain("whenever");
    user.type("theorem circular: x > id(f(x)), id(f(x)) >= 0 ==> f(x) = 1.\nunfold a1; valid");
    assertThat(user.type("qed")).contains("circular: proved, whenever `f` returns");
  }

  @Test
  void twoImportsKeepTheirCopiesApart() throws IOException {
    String file =
        "import \"std:list\".\ndef %s(List(Int)): List(Int) | %1$s(xs) = map(fun x -> %s, xs).\n";
    Files.writeString(folder.resolve("up.ih"), file.formatted("up", "x + 1"));
    Files.writeString(folder.resolve("down.ih"), file.formatted("down", "x - 1"));
    Files.writeString(folder.resolve("both.ih"), "import \"down.ih\".\nimport \"up.ih\".\n");
    for (String name : new String[] {"up", "down", "down", "both", "up"}) {
      assertThat(user.type("import \"" + name + ".ih\".")).contains("Imported");
    }
    user.type(
        """
        theorem each: up([5]) = [6] && down([5]) = [4].
          simp
        qed
        theorem named: map_fun([5]) = [6] && map_fun2([5]) = [4].
          simp
        qed
        theorem shared: map(fun y -> y - 1, xs) = down(xs).
          simp
        qed
        theorem one: map_fun2(xs, ys), map_fun2(xs, zs) ==> ys = zs.
          apply map_fun2.unique to a1 a2
          valid
        qed
        export "out.ih"
        """);
    assertThat(user.proved()).containsExactly("each", "named", "shared", "one");
    assertThat(Dialogue.provedBy(folder, "import \"out.ih\"."))
        .contains("map_fun.unique", "map_fun2.unique")
        .endsWith("each", "named", "shared", "one");
  }

  @Test
  void aStatementInPartsTakesUpItsName() throws IOException {
    user.type(ONE_AND_NONE + "theorem t: P(x) <=> Q(x).\nassume u: P(x) || Q(x) ==> x = 1.");
    user.type("theorem v: P(1).\ntheorem w.left: P(1).");
    for (String again :
        new String[] {
          "lemma t: P(1).", "assume t: P(1).", "lemma u: P(1).", "lemma v: P(x) <=> Q(x)."
        }) {
      assertThat(user.type(again)).contains("there is already a statement called");
    }
    assertThat(user.type("theorem w: P(1).")).contains("Goal 1 of 1 in w");
    Files.writeString(folder.resolve("t.ih"), "theorem t: 1 = 1.\n");
    assertThat(user.type("import \"t.ih\".")).contains("already a statement called t");
  }

  @Test
  void anEscapeCannotSpellAGeneratedVariable() {
    user.type("def at(Int -> Int, Int): Int | at(g, k) = g(k).");
    assertThat(user.type("def h(Int): Int | h(`r\\u{a}0`) = at(const(1), `r\\u{a}0`)."))
        .contains("cannot hold a line end");
    assertThat(user.type("theorem t: at(fun x -> x + `x\\u{a}0`, 1) = 2."))
        .contains("cannot hold a line end");
  }

  @Test
  void aFunctionNamedLikeAnInnerFormStaysUnknown() {
    user.type(
        """
        function `|BRANCH`(Bool, Int, Int): Int.
        def z(Int): Int | z(x) = `|BRANCH`(true, 1, 2).
        theorem same: z(0) = `|BRANCH`(true, 1, 2).
          simp
        qed
        theorem wrong: z(0) = 1.
          simp
        qed
        """);
    assertThat(user.proved()).containsExactly("same");
  }

  @Test
  void aPartialCallCountsInsideANamedDisjunction() {
    user.type(
        ONE_AND_NONE
            + PARTIAL
            + """
            theorem inside: (exists y. Q(f(y))) || Q(0) as either ==> false.
              unfold either
              unfold a3
              unfold a2
            """);
    assertThat(user.type("qed")).contains("inside: proved, whenever `f` returns");
  }
}
