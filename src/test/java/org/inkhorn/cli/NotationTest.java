package org.inkhorn.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Lists, aliases, block comments, named premises and connectives, as a user meets them. */
class NotationTest {
  private static final String LISTS =
      """
      type List(a) = Nil | Cons(head: a, tail: List(a)).
      inductive Mem(Int, List(Int)) | here: Mem(x, x :: _) | there: Mem(x, _ :: xs) :- Mem(x, xs).
      """;

  @TempDir Path folder;

  private Invocation check(String text, String... flags) throws IOException {
    Path file = Files.writeString(folder.resolve("a.ih"), text);
    return flags.length == 0
        ? Invocation.of("check", file)
        : Invocation.of("check", flags[0], file);
  }

  private static void assertHas(String expected, String text) {
    assertTrue(text.contains(expected), text);
  }

  private void assertProved(String text) throws IOException {
    Invocation run = check(text);
    assertEquals(0, run.code(), run.out() + run.err());
  }

  @Test
  void listsAreTheirConstructors() throws IOException {
    assertProved(
        LISTS
            + """
            type Bits = More(Bool, Bits) | End.
            lemma a: 1 + 1 :: [3] = Cons(2, Cons(3, Nil)), [true] = More(true, End), [[], [1]] != [].
              first [fail | cases [1] = []]; valid
            qed
            lemma b: m[0] = [x] ==> head((m : Array(Int, List(Int)))[0]) = x.
              valid
            qed
            """);
  }

  @Test
  void aListWithoutOneTypeIsRefused() throws IOException {
    assertHas("1:14: no type of lists is declared", check("lemma a: x = [1].").err());
    assertHas(
        "expected a term of type Int, but this is a list",
        check(LISTS + "lemma a: Mem([], []).").err());
    assertHas(
        "this list could be of type List or Ints; say which",
        check(LISTS + "type Ints = E | C(Int, Ints). lemma a: x = [1].").err());
    assertHas("expected", check(LISTS + "lemma a: Mem(1, [true]).").err());
  }

  @Test
  void blockCommentsNestSpanLinesAndAreSaved() throws IOException {
    Path saved = folder.resolve("saved.ih");
    String text =
        """
        /* one. /* two */
           qed -- three */
        lemma a: /* four */ x > 0 ==> x >= 0. /* five
        six */
          valid /* seven
          eight */
        qed
        """;
    Invocation run = Invocation.typing(text + "save \"" + saved + "\"\n");
    assertEquals("", run.err());
    String kept = Files.readString(saved);
    text.lines().forEach(line -> assertHas(line.strip(), kept));
    assertProved(kept);
    assertHas("2:1: this comment is never closed", check("type T.\n/* a /* b */\n").err());
  }

  @Test
  void anAliasIsItsTypeAndItsLookalikeGetsAWarning() throws IOException {
    String text =
        LISTS
            + """
            type IL = List(Int).
            alias Table(a) = Array(Int, List(a)).
            lemma a: forall t: Table(Bool). t[0] = [true] ==> List(1) != List(2).
              valid
            qed
            """;
    Invocation run = check(text);
    assertEquals(0, run.code());
    assertHas("a.ih:3:11: warning: ", run.err());
    assertHas("'alias'", run.err());
    assertHas("\"severity\":\"warning\"", check(text, "--json").out());
    assertHas("warning: this declares", Invocation.typing("type N = Int.\n").out());
    assertEquals("", check("type P = P(Int, Int). lemma a: P(1, 2) != P(2, 1).\nvalid\nqed").err());
  }

  @Test
  void formatOneKeepsItsWords() throws IOException {
    assertProved(
        """
        format 1.
        type alias = def | other(alias: Int).
        inductive def(Int) | alias: def(x) :- x<-1.
        tactic alias f = cases f.
        lemma alias: def@predicate(x) ==> x < 0.
          unfold a1
          alias (x = -2)
          valid
          valid
        qed
        """);
  }

  @Test
  void premisesKeepTheirNamesInEachPartAndAfterAbort() throws IOException {
    assertProved(
        LISTS
            + """
            lemma a: Mem(y, ys), Mem(x, []) as absurd ==> Mem(1, xs) <=> x = 2.
            abort
            goal a
              unfold absurd; valid
              unfold absurd; valid
            qed
            """);
    assertHas("choose another name", check(LISTS + "lemma a: Mem(x, l) as a2 ==> false.").err());
    assertHas("only an atom", check(LISTS + "lemma a: x > 0 as h ==> false.").err());
  }

  @Test
  void premisesKeepTheirNamesThroughAnImportAndARefutedSibling() throws IOException {
    Files.writeString(
        folder.resolve("open.ih"), LISTS + "theorem a: Mem(x, []) as absurd ==> false.\n");
    assertProved("import \"open.ih\".\nunfold absurd; valid\nqed\n");
    assertProved("import \"open.ih\" as m.\nunfold absurd; valid\nqed\n");
    Invocation run =
        check(
            LISTS
                + """
                lemma a: x > 0 and b: Mem(x, []) as absurd ==> false.
                  refute with x := 0
                qed
                  unfold absurd; valid
                qed
                """);
    assertEquals("", run.err());
    assertHas("b: proved", run.out());
  }

  @Test
  void showKnowsAnAlias() {
    String alias = "alias Table(a) = Array(Int, List(a)).";
    assertHas(alias, Invocation.typing(LISTS + alias + "\nshow Table\n").out());
  }

  @Test
  void aDisjunctionIsShownSplitSharedAndExported() throws IOException {
    Path exported = folder.resolve("out.ih");
    Invocation run =
        Invocation.typing(
            LISTS
                + """
                lemma inv: Mem(x, y :: xs) <=> x = y || Mem(x, xs).
                  case forward
                    unfold a1
                    fold (b || Mem(x, l)).left
                    valid
                    fold (b || Mem(x, l)).right; valid
                  fold Mem.here; valid
                  fold Mem.there; valid
                qed
                lemma shared: Mem(z, 1 :: l) ==> z = 1 || Mem(z, l).
                  apply inv
                  valid
                qed
                lemma split: Mem(z, [1]) ==> z = 1.
                  apply inv to a1
                  unfold a2
                  case right
                    unfold a3; valid
                  case left
                    valid
                qed
                """
                + "export \""
                + exported
                + "\"\n");
    assertEquals("", run.err());
    assertHas("Took: apply inv.forward to a1", run.out());
    assertHas("Took: fold (p1 ∨ Mem(p2, p3)).left", run.out());
    assertHas("a1: Mem(z, 1 :: l)", run.out());
    assertHas("a2: z = 1 ∨ Mem(z, l)", run.out());
    String script = Files.readString(exported);
    assertFalse(script.contains("::"), script);
    assertProved(script);
  }

  @Test
  void whatNoHeadCanSayIsRefused() throws IOException {
    assertHas(
        "3:21: a negated atom cannot mention a witness",
        check(LISTS + "lemma a: exists y. !Mem(y, l).").err());
    assertHas(
        "cannot stand inside a formula",
        check(LISTS + "inductive Out(Int) | Out(x) :- !Mem(x, []).").err());
    assertHas("eval takes", Invocation.typing(LISTS + "eval Mem(1, []) || Mem(1, [1])\n").err());
  }

  @Test
  void aCallIsAPremiseOfEveryPart() {
    String shown =
        Invocation.typing(
                """
                inductive P(Int). inductive F(Int, Int).
                lemma a: P(x) <=> P(F(x)).
                show a.forward
                show a.backward
                """)
            .out();
    assertHas("a.forward: P(x), F(x, r1) ⟹ P(r1)", shown);
    assertHas("a.backward: F(x, r1), P(r1) ⟹ P(x)", shown);
  }
}
