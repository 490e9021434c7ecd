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

/** A stored script is stamped with the lowest format that it needs. */
class FormatStampTest {
  private static final String START =
      """
      type L = Nil | Cons(Int, L).
      inductive Nat(Int) | zero: Nat(0) | succ: Nat(n) :- Nat(n - 1), n > 0.
      """;
  private static final String WITH_CUT =
      "lemma z: Nat(0).\ncut Nat(0)\nfold Nat.zero\nvalid\nvalid\nqed";

  @TempDir Path folder;

  private String stored(String command, String typed) throws IOException {
    Path file = folder.resolve(command + ".ih");
    String input = typed + "\n" + command + " " + Spelling.string(file.toString());
    assertThat(Invocation.typing(input).err()).isEmpty();
    assertThat(Invocation.of("check", file).err()).isEmpty();
    return Files.readString(file);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lemma z: Nat(0).\nfirst [valid | fold Nat.zero]; trivial\nqed",
        "lemma s: (a: Array(Int, Int))[1 := 2][1] = 2. -- not /* a comment */",
        "tactic cut = fold Nat.zero.\ntactic go = cut; valid.\nlemma z: Nat(0).\ngo\nqed",
        "tactic go using = auto using.",
        "lemma l: (cut) > 0 ==> (disprove) + cut > disprove.",
        "inductive Pos(Int, Bool) | it: Pos(x, x > 0).\nlemma c: !Pos(x) || x > 0.",
        "lemma m: Nat(-1) ==> false.\nname a1 as it\ninduction it\nqed",
        "lemma n: Nat(-1) ==> false.\ninduction a1\nqed"
      })
  void whatFormatOneHadStaysInIt(String typed) throws IOException {
    assertThat(stored("save", START + typed)).startsWith("format 1.");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        WITH_CUT,
        "tactic go = try cut true.",
        "tactic go l = auto 5 using l.",
        "alias I = Int.",
        "lemma l: !Nat(-1).",
        "lemma l: Nat(x) <=> x >= 0.",
        "lemma l: Nat(x) || x < 0.",
        "lemma l: Nat(x) as it ==> x >= 0.",
        "lemma l: (xs: L) = xs.\ninduction xs",
        "def one: Int | one = 1.",
        "lemma l: xs = [] ==> xs = Nil.",
        "lemma l: 1 :: Nil != Nil.",
        "/* a comment */ lemma l: 1 > 0.",
        "inductive Any(a) | it: Any(x)."
      })
  void whatIsNewNeedsFormatTwo(String typed) throws IOException {
    assertThat(stored("save", START + typed)).startsWith("format 2.");
  }

  @Test
  void anOldStampIsRaisedWhereItStands() throws IOException {
    assertThat(stored("save", "-- Mine.\nformat 1. -- The stamp.\n" + START + WITH_CUT))
        .startsWith("-- Mine.\nformat 2. -- The stamp.\n")
        .containsOnlyOnce("format");
  }

  @Test
  void anExportIsStampedByWhatItHolds() throws IOException {
    assertThat(stored("export", START + WITH_CUT)).startsWith("format 2.");
    assertThat(stored("export", START + "alias I = Int.")).startsWith("format 1.");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "true",
        "false",
        "exists. exists y. y > x",
        "(forall y. y > x) || x = x",
        "exists y: Real, b: Bool. true",
        "exists l: L, y. l = Cons(y, Nil), Nat(y), (exists x. x > y)",
        "Nat(x) || Nat(-x)"
      })
  void aCutIsReadAsItWasPrinted(String conclusion) throws IOException {
    String first =
        stored("export", START + "lemma l: Nat(x).\ncut " + conclusion + "\nsorry\nsorry\nqed");
    Files.delete(folder.resolve("export.ih"));
    assertThat(stored("export", first)).isEqualTo(first);
  }

  @Test
  void aDefinitionHidesANewTacticOnlyFromThenOn() throws IOException {
    String typed =
        """
        tactic before = cut true.
        tactic cut = fail "mine".
        lemma z: Nat(0).
        before; try cut; try valid
        cut@builtin true
        valid
        fold Nat.zero; valid
        qed
        """;
    assertThat(stored("export", START + typed)).contains("cut true");
    assertThat(Invocation.typing(START + typed.replace("try cut", "cut")).err()).contains("mine");
  }
}
