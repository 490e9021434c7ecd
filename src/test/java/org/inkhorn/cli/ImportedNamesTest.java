package org.inkhorn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImportedNamesTest {
  @TempDir private Path folder;

  @BeforeEach
  void writeLibraries() throws IOException {
    for (String name : new String[] {"one", "two"}) {
      Files.writeString(folder.resolve(name + ".ih"), "function c: Int. type T.");
      Files.writeString(
          folder.resolve(name + ".smt2"), "(declare-datatype L ((nil) (cons (tail L))))");
      Files.writeString(folder.resolve(name + "-k.smt2"), "(declare-const k Int)");
    }
    Files.writeString(
        folder.resolve("sum.ml"), "let rec sum l = match l with [] -> 0 | h :: t -> h + sum t");
    Files.writeString(folder.resolve("sum.ih"), "import \"sum.ml\" as b. lemma l: b.sum(Nil) = 0.");
    Files.writeString(folder.resolve("list.ih"), "type L = nil | cons(tail: L).");
    Files.writeString(
        folder.resolve("uses.ih"), "import \"list.ih\". import \"one.ih\". import \"one-k.smt2\".");
  }

  private Invocation translate(String script) throws IOException {
    return Invocation.of(
        "translate",
        "--to",
        "ih",
        Files.writeString(folder.resolve("main.ih"), script.replace('\'', '"')));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '"',
      value = {
        "import 'one.ih' as m. function c: Int. theorem t: m.c = c. ~ c = v2.c",
        "function c: Int. import 'uses.ih' as m. theorem t: c = m.c. ~ c = v2.c",
        "import 'one.ih' as a. import 'two.ih' as b. theorem t: a.c = b.c. ~ c = v2.c",
        "import 'one.ih' as a. import 'one.ih' as b. theorem t: a.T#0 = a.T#1 || b.T#0 = b.T#1. ~ T#0 = T#1 || v2.T#0 = v2.T#1",
        "import 'sum.ml' as a. import 'sum.ml' as b. import 'sum.ih'. theorem t: a.sum(Nil, 0). ~ a.sum(Nil, 0)",
        "import 'one.ih'. import 'two.ih'. theorem t: c > 0. ~ c > 0",
        "import 'uses.ih' as m. import 'one.ih'. theorem t: c > m.c + 1. ~ c > c + 1",
        "import 'uses.ih' as m. import 'list.ih'. theorem t: nil is m.nil. ~ nil is nil",
        "import 'one.smt2' as a. import 'two.smt2'. theorem t: nil is a.nil. ~ a.nil is a.nil",
        "import 'one.smt2' as a. import 'two.smt2' as b. theorem t: b.nil is a.nil. ~ a.nil is a.nil",
        "import 'list.ih' as a. import 'two.smt2' as b. theorem t: nil is b.nil. ~ ?nil is nil",
        "import 'uses.ih' as m. import 'list.ih'. function nil: Int. theorem t: nil > 0. ~ nil@function > 0",
        "import 'uses.ih' as m. import 'list.ih'. type L = nil. theorem t: nil is nil. ~ v2.nil is v2.nil"
      })
  void eachNameMeansWhatItsFileDeclared(String script, String claim) throws IOException {
    Invocation run = translate(script);
    assertThat(run.lastLine()).as(run.err()).isEqualTo("theorem t: " + claim + ".");
  }

  @Test
  void aTranslatedFunctionIsNotAnEarlierOneOfItsName() throws IOException {
    Invocation run = translate("import 'uses.ih' as m. import 'two-k.smt2'. theorem t: k = m.k.");
    assertThat(run.lastLine()).as(run.err()).isEqualTo("theorem t: v2.k = k.");
  }

  private Path importingTwoTypes(String rest) throws IOException {
    Files.writeString(folder.resolve("single.ih"), "type T. assume one: x = T#0.");
    Files.writeString(
        folder.resolve("any.smt2"), "(declare-sort T 0) (prove (forall ((x T) (y T)) (= x y)))");
    return Files.writeString(
        folder.resolve("main.ih"), "import \"single.ih\" as m. import \"any.smt2\".\n" + rest);
  }

  @Test
  void whatIsAssumedOfOneTypeSaysNothingOfATranslatedNamesake() throws IOException {
    Invocation run = Invocation.of("prove", importingTwoTypes("function g(T): m.T."));
    assertThat(run.out()).as(run.err()).contains("goal: refuted").doesNotContain("note");
    assertThat(run.lastLine()).isEqualTo("result: refuted");
  }

  @Test
  void aScriptThatNeedsThemToBeOneTypeStillLoads() throws IOException {
    Invocation run =
        Invocation.of(
            "check",
            importingTwoTypes(
                "goal goal\napply m.one with x := x\napply m.one with x := y\nvalid\nqed"));
    assertThat(run.lastLine()).as(run.err()).isEqualTo("result: proved, assuming m.one");
    assertThat(run.out()).contains("note: the type T of any.smt2 is taken to be an earlier type");
  }

  /** Goes on with a proof that holds only if the equation is an axiom. */
  private Invocation checkWithAxiom(String before, String after) throws IOException {
    Files.writeString(
        folder.resolve("f.smt2"),
        """
        (declare-datatype N ((Z) (S (p N)))) (declare-fun f (N) Int)
        (assert (forall ((n N)) (= (f (S n)) 1)))
        (assert (not (forall ((n N)) (> (f (S n)) 0))))
        """);
    String proof = "import \"f.smt2\" as e.\ngoal e.goal\napply e.assumption\nvalid\nqed\n";
    return Invocation.of("check", importingTwoTypes(before + proof + after));
  }

  @Test
  void aScriptThatNeedsAxiomsKeepsItsTypesApart() throws IOException {
    Invocation run = checkWithAxiom("", "");
    assertThat(run.err()).isEmpty();
    assertThat(run.out()).doesNotContain("earlier type");
  }

  @Test
  void aScriptMayNeedBothAxiomsAndOneType() throws IOException {
    Invocation run =
        checkWithAxiom(
            "goal goal\napply m.one with x := x\napply m.one with x := y\nvalid\nqed\n", "");
    assertThat(run.lastLine()).as(run.err()).startsWith("result: proved");
  }

  @Test
  void aLaterFaultDoesNotUndoAProofFromAxioms() throws IOException {
    Invocation run = checkWithAxiom("", "theorem t: x > 0.\nvalid\n");
    assertThat(run.err()).contains("not contradictory").doesNotContain("apply e.assumption");
  }
}
