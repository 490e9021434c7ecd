package org.inkhorn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.inkhorn.syntax.parse.Spelling;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Refutation by theorems, as a user meets it. */
class DisproveTest {
  private static final String NAT =
      "inductive Nat(Int) | zero: Nat(0) | succ: Nat(n) :- Nat(n - 1), n > 0.\n";
  private static final String STATED = NAT + "theorem down: Nat(n) ==> Nat(n - 1).\n";
  private static final String BY_THEOREMS =
      STATED
          + """
          disprove with n := 0
          case conclusion
          lemma natural: Nat(m) ==> m >= 0.
          induction a1; saturate
          qed
          apply natural
          valid
          fold Nat.zero
          valid
          qed
          """;
  private static final String BY_DERIVATION =
      STATED + "derive Nat.zero\ndisprove with n := 0\nunfold a1; valid\nqed\n";
  private static final String THROUGH_AN_OPEN_VALUE =
      """
      inductive Seen(Int) | it: Seen(5 div 0).
      theorem none: Seen(v) ==> false.
      disprove with v := 5 div 0
      fold Seen.it
      valid
      qed
      """;
  private static final String MEMBER =
      """
      type List(a) = Nil | Cons(head: a, tail: List(a)).
      inductive In(a, List(a)) | here: In(x, x :: xs) | there: In(x, y :: xs) :- In(x, xs).
      theorem tail: In(x, y :: xs) ==> In(x, xs).
      """;
  private static final String AT_AN_INSTANCE =
      MEMBER
          + """
          disprove with xs := [], x := true, y := true
          fold In.here with x := true, xs := []
          valid
          unfold a1; valid
          qed
          """;
  private static final String AT_AN_ARBITRARY_SET =
      MEMBER
          + """
          derive In.here with x := a#0, xs := [a#1]
          disprove with x := a#0, y := a#0, xs := [a#1]
          invert a1
          unfold a2; valid
          qed
          """;
  private static final String WITH_A_CALL_LEFT_OUT =
      """
      inductive Twice(Int, Int) | it: Twice(x, 2 * x).
      inductive Small(Int) | it: Small(x) :- x < 5.
      theorem small: Small(Twice(x)).
      disprove with x := 3
      fold Twice.it with x := 3
      valid
      unfold a1; unfold a2; valid
      qed
      """;

  @TempDir Path folder;

  private Invocation check(String script) throws IOException {
    return Invocation.of("check", Files.writeString(folder.resolve("script.ih"), script));
  }

  private String quoted(String name) {
    return Spelling.string(folder.resolve(name).toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        BY_THEOREMS,
        BY_DERIVATION,
        THROUGH_AN_OPEN_VALUE,
        AT_AN_INSTANCE,
        AT_AN_ARBITRARY_SET,
        WITH_A_CALL_LEFT_OUT
      })
  void isSavedExportedAndDrawn(String script) throws IOException {
    StringBuilder typed = new StringBuilder(script + "save " + quoted("saved.ih") + "\n");
    for (String extension : new String[] {"ih", "html", "dot", "tex"}) {
      typed.append("export ").append(quoted("out." + extension)).append('\n');
    }
    assertThat(Invocation.typing(typed.toString()).err()).isEmpty();
    assertThat(folder.resolve("out.html")).content().contains("counterexample", "Valid");
    for (String name : new String[] {"saved.ih", "out.ih"}) {
      assertThat(folder.resolve(name)).content().startsWith("format 2.");
      Invocation run = Invocation.of("check", folder.resolve(name));
      assertThat(run.err()).isEmpty();
      assertThat(run.code()).isEqualTo(1);
    }
  }

  @Test
  void theCounterexampleSaysWhatWasProved() throws IOException {
    assertThat(check(BY_THEOREMS).out())
        .contains(
            "Counterexample: n = 0",
            "Proved to hold: Nat(0)",
            "Nat(-1) does not hold: clause succ needs -1 > 0");
    assertThat(Invocation.of("check", "--json", folder.resolve("script.ih")).out())
        .contains("\"counterexample\":{\"n\":\"0\"}");
  }

  @Test
  void jsonHasTheCallsAndTheReasonBesideAllTheValues() throws IOException {
    check(
        WITH_A_CALL_LEFT_OUT.substring(0, WITH_A_CALL_LEFT_OUT.indexOf("disprove"))
            + "derive Twice.it with x := 3\ndisprove with x := 3, r1 := 6\nunfold a1; valid\nqed");
    assertThat(Invocation.of("check", "--json", folder.resolve("script.ih")).out())
        .contains(
            "\"counterexample\":{\"x\":\"3\",\"r1\":\"6\"}",
            "\"calls\":[\"Twice(3) = 6\"]",
            "\"why\":\"Small(6) does not hold: clause it needs 6 < 5\"");
  }

  @Test
  void solveRefutesThroughAnOpenValue() throws IOException {
    String clauses =
        """
        (set-logic HORN)
        (declare-fun Rest (Int) Bool)
        (assert (Rest (mod 4 0)))
        (assert (forall ((n Int)) (=> (and (Rest n) (> (+ n 1) n)) false)))
        (check-sat)
        """;
    Path file = Files.writeString(folder.resolve("open.smt2"), clauses);
    assertThat(Invocation.of("solve", "--timeout", 60, file).out()).isEqualTo("unsat\n");
    Files.writeString(file, clauses.replace("(+ n 1)", "1"));
    assertThat(Invocation.of("solve", "--timeout", 60, file).out()).isEqualTo("unknown\n");
  }

  @Test
  void anUnfinishedDisproofIsNoVerdict() throws IOException {
    Invocation run = check(STATED + "derive Nat.zero\ndisprove with n := 0\n");
    assertThat(run.out()).contains("1 case is open in its disproof");
    assertThat(run.code()).isEqualTo(2);
  }

  @Test
  void withoutQedItIsStillNoProof() throws IOException {
    assertThat(check(BY_DERIVATION.replace("qed", "")).code()).isEqualTo(1);
  }

  @Test
  void sorryAndAssumptionsAreRefusedAtTheirStep() throws IOException {
    assertThat(check(STATED + "disprove with n := 1\nsorry\nsorry\nqed").err())
        .contains(":4:1: a refutation may not rest on sorry");
    assertThat(check("assume all: 0 = 1.\n" + STATED + "disprove with n := 1\napply all\n").err())
        .contains(":5:1: a refutation may not rest on an assumption, and so may not use all");
  }

  @Test
  void theAssumptionsMustAllowIt() throws IOException {
    String script =
        """
        type T.
        inductive Same(T, T) | it: Same(x, x).
        theorem same: Same(x, y).
        disprove with x := T#0, y := T#1
        unfold a1; valid
        qed
        """;
    assertThat(check(script).code()).isEqualTo(1);
    Invocation run = check(script + "assume single: (x: T) = y.");
    assertThat(run.out()).contains("its counterexample breaks the assumption single");
    assertThat(run.code()).isEqualTo(2);
    assertThat(check(script.replace("type T", "opaque type T")).code()).isEqualTo(3);
  }

  @Test
  void refutesAHornFileThroughAnOpenValue() throws IOException {
    Files.writeString(
        folder.resolve("open.smt2"),
        """
        (set-logic HORN)
        (declare-fun Seen (Int) Bool)
        (assert (Seen (mod 5 0)))
        (assert (forall ((v Int)) (=> (Seen v) false)))
        (check-sat)
        """);
    Invocation run = check("import \"open.smt2\".\ndisprove\nfold Seen.base\nvalid\nqed");
    assertThat(run.err()).isEmpty();
    assertThat(run.code()).isEqualTo(1);
  }

  @Test
  void theOtherClaimsOfAGroupStayOpen() throws IOException {
    Invocation run =
        check(
            NAT
                + """
                lemma up: Nat(n) ==> Nat(n + 1) and all: Nat(n).
                case all
                disprove with n := -1
                unfold a1; valid
                qed
                """);
    assertThat(run.out()).contains("all: refuted", "up: unknown");
  }

  @Test
  void termsAtWhichTheClaimPlainlyHoldsAreRefused() throws IOException {
    assertThat(check("theorem t: x > 0.\ndisprove with x := 1").err())
        .contains("t holds at these terms");
    assertThat(check("theorem t: x > 0.\ndisprove with x := 0; valid").err())
        .contains("disprove stands on a line of its own");
  }
}
