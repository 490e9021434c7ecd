package org.inkhorn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssumptionsTest {
  private static final String THEORY =
      """
      type T. function f(Int): Int.
      inductive Nat(Int) | Nat(0) | Nat(x + 1) :- Nat(x).
      inductive Twice(Int, Int) | Twice(0, 0) | Twice(x, r + 2) :- Twice(x - 1, r), x > 0.
      inductive Pos(Int) | Pos(x) :- f(x) > 0.
      """;
  private static final String FALSE_CLAIM = "theorem t: n > 0.\nrefute with n := 0\nqed\n";
  private static final String ABSURD = "theorem t: 3 = 4.\napply m.ax\nvalid\nqed\n";

  @TempDir private Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace('\'', '"').replace(';', '\n'));
  }

  private String check(String script) throws IOException {
    Invocation run = Invocation.of("check", write("main.ih", script));
    assertThat(run.err()).isEmpty();
    return run.lastLine();
  }

  @Test
  void theVerdictAndTheExportNameTheAssumptionThatIsUsed() throws IOException {
    write("inner.ih", "assume ax: 1 = 2.");
    Path outer = write("outer.ih", "import 'inner.ih' as m. assume ax: 1 = 1.;" + ABSURD);
    Path export = folder.resolve("export.ih");
    assertThat(Invocation.of("prove", "--export", export, outer).lastLine())
        .isEqualTo("result: proved, assuming m.ax");
    assertThat(Files.readString(export)).contains("assume m.ax: 1 = 2.", "assume ax: 1 = 1.");
    assertThat(Invocation.of("check", "--json", export).out())
        .contains("\"assumptions\":[\"m.ax\"]");
  }

  @Test
  void aCounterexampleInDoubtIsNotCalledARefutation() {
    assertThat(Invocation.typing("assume ax: 1 = 2.\n" + FALSE_CLAIM).out())
        .contains("`qed` records the counterexample, and the claim stays unknown")
        .doesNotContain("records the refutation");
    assertThat(Invocation.typing("assume ax: 1 = 1.\n" + FALSE_CLAIM).out())
        .contains("`qed` records the refutation");
  }

  @Test
  void twoAssumptionsOfOneNameAreBothListed() throws IOException {
    write("inner.ih", "assume ax: 1 = 2.");
    assertThat(
            check(
                "import 'inner.ih' as m. assume ax: 1 = 2.;"
                    + ABSURD
                    + "theorem u: 5 = 6.;apply ax;valid;qed"))
        .isEqualTo("result: proved, assuming m.ax, ax");
  }

  @Test
  void anAssumptionThatArrivesTwiceKeepsItsPrefix() throws IOException {
    write("a.ih", "assume ax: 1 = 2.");
    write("b.ih", "assume ax: 1 = 2.;theorem u: 5 = 6.;apply ax;valid;qed");
    write("both.ih", "import 'a.ih'. import 'b.ih'.");
    assertThat(check("import 'both.ih' as m. assume ax: 1 = 1."))
        .isEqualTo("result: proved, assuming m.ax");
  }

  @Test
  void aSorryIsNamedWhereItStands() throws IOException {
    write("inner.ih", "lemma ax: 1 = 2.;sorry;qed");
    Path outer = write("outer.ih", "import 'inner.ih' as m. lemma ax: 1 = 1.;valid;qed;" + ABSURD);
    assertThat(Invocation.of("check", outer).out())
        .contains("\nt: unknown (it rests on sorry, in m.ax)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "assume a: x + 1 > x. ~ refuted",
        "assume a: f(x) >= 0. assume b: f(0) = 7. ~ refuted",
        "assume a: Nat(x) ==> x >= 0. ~ refuted",
        "assume a: Nat(3). ~ refuted",
        "assume a: Twice(x, r) ==> r = 2 * x. ~ refuted",
        "assume a: Twice(x, r), Twice(x, s) ==> r = s. ~ refuted",
        "assume a: Pos(x). ~ refuted",
        "assume a: T#0 = x. ~ refuted",
        "assume a: 1 = 2. ~ unknown (a counterexample does not count: the assumption a is false)",
        "assume a: Nat(x) ==> x < 3. ~ unknown (a counterexample does not count: the assumption a is false)",
        "assume a: Twice(1, 3). ~ unknown (a counterexample does not count: the assumption a is false)",
        "assume a: Pos(1). assume b: f(x) < 0. ~ unknown (its counterexample and the assumptions cannot all hold)",
        "assume a: Nat(x) ==> x < 900. ~ unknown (its counterexample could not be checked against the assumption a)",
        "assume a: Nat(-1). ~ unknown (its counterexample could not be checked against the assumption a)",
      })
  void aCounterexampleCountsOnlyIfTheAssumptionsCanHold(String assumed, String verdict)
      throws IOException {
    assertThat(check(THEORY + assumed + ";" + FALSE_CLAIM)).isEqualTo("result: " + verdict);
  }

  @Test
  void aLaterAssumptionCountsToo() throws IOException {
    assertThat(check("assume a: 1 = 1.;" + FALSE_CLAIM + "assume b: 1 = 2."))
        .isEqualTo("result: unknown (a counterexample does not count: the assumption b is false)");
  }

  @Test
  void aCounterexampleMayNotPickASetThatAnAssumptionRulesOut() throws IOException {
    String claim = "theorem t: x = T#0.;refute with x := T#1;qed";
    assertThat(check("type T. assume one: x = T#5.;" + claim))
        .isEqualTo("result: unknown (its counterexample breaks the assumption one)");
    assertThat(check("type T. assume two: x = T#5 || x = T#6.;" + claim))
        .isEqualTo("result: refuted");
  }

  @Test
  void theSearchIsHeldToTheSameCheck() throws IOException {
    Path file = write("main.ih", THEORY + "assume a: Nat(x) ==> x < 3.;theorem t: n > 0.");
    Invocation run = Invocation.of("prove", "--json", file);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.out()).contains("the assumption a is false").doesNotContain("refuted");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "(forall ((x Int)) (> (+ x 1) x)) ~ refuted",
        "(forall ((x Int)) (> x 5)) ~ unknown (a counterexample does not count: the assumption assumption is false)",
        "(par (a) (forall ((x a)) (exists ((y a) (z a)) (distinct x y z)))) ~ unknown (its counterexample cannot be checked at all sorts against the polymorphic assumption assumption)"
      })
  void soIsAConjectureWithAssertions(String asserted, String verdict) throws IOException {
    Path file = write("a.smt2", "(assert " + asserted + ") (prove (forall ((n Int)) (> n 0)))");
    assertThat(Invocation.of("prove", file).lastLine()).isEqualTo("result: " + verdict);
  }

  @Test
  void aPrefixKeepsAConjecturesNeedForTermination() throws IOException {
    write("loop.smt2", "(define-fun-rec f ((x Int)) Int (+ 1 (f x))) (prove (= (f 2) 42))");
    write("inner.ih", "import 'loop.smt2'.");
    assertThat(Invocation.of("prove", write("main.ih", "import 'inner.ih' as m.")).lastLine())
        .isNotEqualTo("result: proved")
        .contains("does not return");
  }
}
