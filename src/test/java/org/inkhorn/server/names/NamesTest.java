package org.inkhorn.server.names;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.inkhorn.server.document.Snapshot;
import org.inkhorn.server.names.NamesBench.Cursor;
import org.inkhorn.shell.NameKind;
import org.inkhorn.shell.Suggestion;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NamesTest {
  private static final String NAT =
      """
      -- The numbers from 0.
      inductive Nat(Int)
        | zero: Nat(0)
        -- One more.
        | step: Nat(n + 1) :- Nat(n).
      """;
  private static final String NATURAL =
      """
      /* No number is negative. */
      lemma natural: Nat(k) ==> k >= 0.
        induct a1; unfold a1
        case step
          apply IH1; valid
        valid
      qed
      """;

  private final NamesBench bench = new NamesBench();
  private final Names names = bench.names;

  @TempDir Path folder;

  @AfterEach
  void close() {
    bench.close();
  }

  private Cursor open(String marked) {
    return bench.open(folder.resolve("main.ih"), marked);
  }

  private NameHover hover(String marked) {
    Cursor at = open(marked);
    return names.hover(at.snapshot(), at.offset()).orElseThrow();
  }

  private List<FileEdits> rename(String marked, String name) {
    Cursor at = open(marked);
    return names.rename(at.snapshot(), at.offset(), name);
  }

  private String renamed(String marked, String name) {
    return rename(marked, name).get(0).result();
  }

  private void assertRefused(String marked, String name, String why) {
    assertThatThrownBy(() -> rename(marked, name))
        .isInstanceOf(RenameRefused.class)
        .hasMessageContaining(why);
  }

  private List<String> completions(String marked) {
    Cursor at = open(marked);
    return names.complete(at.snapshot(), at.offset()).suggestions().stream()
        .map(Suggestion::text)
        .toList();
  }

  @Test
  void hoverShowsTheDeclarationItsCommentAndItsStatus() {
    assertThat(hover(NAT + NATURAL + "lemma l: true.\n apply nat‸ural"))
        .extracting(NameHover::declaration, NameHover::comment, NameHover::status)
        .containsExactly("lemma natural: Nat(k) ==> k >= 0.", "No number is negative.", "proved");
    assertThat(hover(NAT + "lemma l: Nat(1).\n fold Nat.st‸ep"))
        .extracting(NameHover::declaration, NameHover::comment, NameHover::status)
        .containsExactly("step: Nat(n + 1) :- Nat(n)", "One more.", "a clause of Nat");
    assertThat(hover("lemma ‸l: false.\n sorry\nqed").status()).contains("unknown", "sorry");
    assertThat(hover("lemma l: ‸x > 0.5.").declaration()).isEqualTo("x: Real");
    assertThat(hover(NAT + NATURAL.replace("unfold a1", "unfold ‸a1")).declaration())
        .isEqualTo("a1: Nat(k)");
    assertThat(hover("lemma l: true.\n va‸lid").comment()).startsWith("Close a goal");
    assertThat(hover("-- Gives up.\ntactic t = sorry.\nlemma l: true.\n ‸t").comment())
        .isEqualTo("Gives up.");
  }

  @Test
  void aDefinitionMayBeInTheLibraryOrInAnotherLanguage() throws IOException {
    Cursor at = open("import \"std:list\" as l.\nlemma t: l.re‸v(xs) = xs.");
    NameLocation found = names.definition(at.snapshot(), at.offset()).orElseThrow();
    assertThat(Names.libraryText(found.file()).lines().toList().get(found.line()))
        .startsWith("def rev(");
    assertRefused("import \"std:list\".\nlemma t: re‸v(xs) = xs.", "r", "standard library");
    Files.writeString(
        folder.resolve("p.smt2"),
        "(set-logic HORN)\n(declare-fun P (Int) Bool)\n(assert (P 0))\n(check-sat)\n");
    String importer = "import \"p.smt2\" as m.\nlemma t: m.‸P(0).";
    at = open(importer);
    assertThat(names.definition(at.snapshot(), at.offset()).orElseThrow().line()).isEqualTo(1);
    assertRefused(importer, "Q", "p.smt2");
  }

  @Test
  void namesGoByScopeAndNotBySpelling() {
    String lemmas =
        "lemma %s: x = x. -- x\n valid\nqed\nlemma b: %s > 0 ==> (forall %s. %3$s = %3$s).\n"
            + " apply %1$s with x := %2$s; fail \"x\"";
    assertThat(renamed(lemmas.formatted("‸x", "x", "x").replace("apply ‸", "apply "), "same"))
        .isEqualTo(lemmas.formatted("same", "x", "x"));
    assertThat(renamed(lemmas.formatted("x", "‸x", "x").replace(":= ‸", ":= "), "y"))
        .isEqualTo(lemmas.formatted("x", "y", "x"));
    String shared = "type B = B(len: Int).\ninductive %s(Int, Int, Int).\n";
    assertThat(renamed(shared.formatted("‸len") + "lemma l: len(len(b), 1, 2).", "P"))
        .endsWith("lemma l: P(len(b), 1, 2).");
  }

  @Test
  void renameFollowsTheNamesThatAreMadeFromAName() {
    assertThat(renamed("type T = ‸C(Int).\nlemma l: C_1(C(0)) = 0.", "`a b`"))
        .isEqualTo("type T = `a b`(Int).\nlemma l: `a b_1`(`a b`(0)) = 0.");
    String text =
        "def f(Int): Int\r\n | f(0) = 1.\r\nlemma f.total: exists r. f(0, r).\r\n"
            + " apply f.unique\r\n fold `f`.c1";
    assertThat(renamed(text.replace("def f", "def ‸f"), "g"))
        .isEqualTo(text.replaceAll("`f`|\\bf\\b", "g"));
  }

  @Test
  void aCaseLabelBelongsToThePredicateThatWasUnfolded() {
    String other = "inductive Other(Int) | step: Other(0).\n";
    assertThat(renamed(NAT + other.replace("step", "‸step") + NATURAL, "only"))
        .isEqualTo(NAT + other.replace("step", "only") + NATURAL);
    assertThat(renamed(NAT + other + NATURAL.replace("step", "‸step"), "next"))
        .isEqualTo(NAT.replace("step", "next") + other + NATURAL.replace("step", "next"));
  }

  @Test
  void renameReachesImportersThatAreNotOpen() throws IOException {
    Path user = Files.createDirectory(folder.resolve("sub")).resolve("user.ih");
    Files.writeString(folder.resolve("main.ih"), NAT);
    Files.writeString(folder.resolve("between.ih"), "import \"main.ih\" as m.");
    Files.writeString(folder.resolve("stranger.ih"), NAT);
    String text =
        "import \"../between.ih\" as b.\nlemma l: b.m.Nat(0).\n fold b.m.Nat.zero; valid\nqed";
    Files.writeString(user, text);
    List<FileEdits> edits = rename(NAT.replace("e Nat", "e ‸Nat"), "N");
    assertThat(edits).extracting(FileEdits::version).containsExactly(1, null);
    assertThat(edits.get(1).result()).isEqualTo(text.replace("Nat", "N"));
    bench.documents.close(folder.resolve("main.ih"));
    Files.writeString(folder.resolve("main.ih"), edits.get(0).result());
    assertThat(bench.verdicts(user, edits.get(1).result())).containsExactly("proved");

    Files.writeString(user, text);
    Cursor at = open(NAT.replace("zero", "‸zero"));
    assertThat(names.references(at.snapshot(), at.offset(), false))
        .extracting(l -> l.file().getFileName() + ":" + l.line() + ":" + l.column())
        .containsExactly("user.ih:2:14");
  }

  @Test
  void renameRefusesWhatIsIllegalTakenOrCaptured() {
    String nat = NAT.replace("e Nat", "e ‸Nat");
    assertRefused(nat, "two words", "not a name");
    assertRefused(nat, "with", "keyword");
    assertRefused(nat, "a.b", "dot");
    assertRefused(nat, "Domain", "built in");
    assertRefused(nat + "inductive Q.", "Q", "taken by the predicate at main.ih:6");
    assertRefused(NAT.replace("zero", "‸zero"), "step", "taken");
    assertRefused("lemma l: ‸x < y.", "y", "taken");
    assertRefused("lemma l: ‸x < y.", "X", "small letter");
    assertRefused("lemma l: ‸x > 0 ==> (forall y. y < x).", "y", "captured");
    assertRefused("function ‸c: Int.\nlemma l: x > 0.", "x", "captured");
    assertRefused("type ‸T.\ninductive P(a).", "a", "captured");
    assertRefused("tactic t ‸a = unfold a; valid.", "valid", "captured");
  }

  @Test
  void renameRefusesWhatCouldBreakAProofUnseen() throws IOException {
    String proof = "lemma l: Nat(‸n) ==> n >= 0.\n unfold a1\n valid\n cases n1 = 0";
    assertRefused(NAT + proof, "k", "n1 at main.ih:9");
    assertRefused("tactic t = apply l.\nlemma ‸l: true.", "k", "wherever its tactic is used");
    assertRefused(
        "import \"std:list\".\ndef ‸p(Int): Bool | p(x) = x > 0.\n"
            + "lemma l: filter(p, xs) = xs.\n apply filter_p.total",
        "q",
        "filter_p.total");
    Files.writeString(
        folder.resolve("main.ih.steps"),
        "inkhorn steps 1\n\nauto in l, by induction\n  goal a1: Nat(n)\n  unfold a1\nend\n");
    assertRefused(NAT.replace("e Nat", "e ‸Nat"), "N", "main.ih.steps");
  }

  @Test
  void aFileWithErrorsStillHasItsNames() {
    String broken = "lemma a: Nat(x +) ==> Nat(\nlemma b: Nat(y)\n  fold Nat.zero\nqed\n";
    assertThat(renamed(NAT.replace("e Nat", "e ‸Nat") + broken, "N"))
        .isEqualTo((NAT + broken).replace("Nat", "N"));
  }

  @Test
  void noBeginningOfAFileMakesAQuestionFail() throws IOException {
    String text =
        "import \"std:nat\" as n.\nalias A(a) = Array(a, a).\ntype T(a) = C(x: a, Int) | D.\n"
            + "def f(a -> a, Int): Int | l: f(g, y) = if y > 0 then 1 else 0 if y > 1 decreasing y.\n"
            + "tactic t u = pick h from atoms in (u; unfold h).\n"
            + NAT
            + "lemma p: Nat(k) as s ==> exists j. j = k and q: true.\n case p\n"
            + " have z: k = k\n fold Domain(Int).succ with n := k\n t (valid)\nqed";
    for (int end = 0; end <= text.length(); end++) {
      Snapshot snapshot =
          bench.documents.open(folder.resolve("main.ih"), end, text.substring(0, end)).snapshot();
      assertThat(names.complete(snapshot, end).span().end()).isEqualTo(end);
      assertThat(names.outline(snapshot))
          .allMatch(entry -> entry.span().start() <= entry.nameSpan().start())
          .allMatch(entry -> entry.nameSpan().end() <= entry.span().end());
      names.hover(snapshot, end).ifPresent(hover -> assertThat(hover.declaration()).isNotBlank());
    }
  }

  @Test
  void theOutlineNestsPartsAndInnerLemmas() {
    List<OutlineEntry> outline =
        names.outline(
            open(NAT + "theorem t: Nat(0).\n lemma inner: true.\n valid\n qed\n sorry\nqed")
                .snapshot());
    assertThat(outline).extracting(OutlineEntry::detail).containsExactly("(Int)", "Nat(0)");
    assertThat(outline.get(0).children())
        .extracting(OutlineEntry::name)
        .containsExactly("zero", "step");
    assertThat(outline.get(1).children()).extracting(OutlineEntry::name).containsExactly("inner");
  }

  @Test
  void completionFitsThePlace() throws IOException {
    String proof = NAT + NATURAL + "lemma l: Nat(m) as known ==> m > -1.\n induct a1; unfold a1\n ";
    assertThat(completions(NAT + "le‸")).contains("lemma", "def").doesNotContain("valid", "save");
    assertThat(completions(proof + "‸")).contains("valid", "induction", "qed", "lemma");
    assertThat(completions(proof + "apply ‸")).containsExactly("IH1", "natural");
    assertThat(completions(proof + "apply natural with ‸")).startsWith("k", "m");
    assertThat(completions(proof + "first [valid | unfold ‸")).containsExactly("known", "a1");
    assertThat(completions(proof + "case ‸")).containsExactly("zero", "step");
    assertThat(completions(proof + "fold Nat.‸")).containsExactly("Nat.zero", "Nat.step");
    assertThat(completions(proof + "-- apply ‸")).isEmpty();
    assertThat(completions(NAT + "lemma l: first > 0 ==> fi‸\nfunction later: Int."))
        .startsWith("first", "Nat")
        .doesNotContain("later", "fi", "valid");
    assertThat(completions(NAT + "type T.\ninductive P(‸"))
        .contains("T", "Int")
        .doesNotContain("Nat");
    assertThat(completions("lemma l: true.‸")).isEmpty();
    Files.writeString(folder.resolve("other.ih"), "");
    assertThat(completions("import \"‸")).contains("other.ih", "std:list");
    Cursor at = open(proof + "apply nat‸");
    Completions found = names.complete(at.snapshot(), at.offset());
    assertThat(found.span().start()).isEqualTo(at.offset() - 3);
    assertThat(found.suggestions())
        .contains(new Suggestion("natural", NameKind.LEMMA, "Nat(k) ⟹ k ≥ 0"));
  }
}
