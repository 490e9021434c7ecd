package org.inkhorn.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.inkhorn.shell.Dialogue.NAT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReopeningTest {
  @TempDir Path folder;

  private static final String POSTPONED =
      NAT
          + """
          lemma natural: Nat(n) ==> n >= 0.
            induct a1
            unfold a1
            case succ
              sorry -- later
            case zero
              valid
          qed
          lemma above: Nat(n) ==> n > -1.
            apply natural
            valid
          qed
          theorem top: Nat(n) ==> n > -2.
            apply above
            valid
          qed
          """;

  @Test
  void whatUsedTheTheoremIsProvedAndTheJournalAndTheFileAgree() throws IOException {
    Files.writeString(folder.resolve("m.ih"), POSTPONED);
    try (Dialogue user = new Dialogue(folder)) {
      assertThat(user.type("load \"m.ih\"\ngoal top")).contains("type `goal natural`");
      assertThat(user.type("goal natural")).contains("Goal 1 of 1 in natural, case succ");
      user.type("apply IH1\nvalid");
      assertThat(user.type("qed")).isEqualTo("natural: proved\nabove: proved\ntop: proved");
    }
    try (Dialogue user = new Dialogue(folder)) {
      user.type("resume");
      assertThat(user.proved()).containsExactly("natural", "above", "top");
      assertThat(user.saved("m.ih"))
          .endsWith(POSTPONED.replace("sorry -- later", "apply IH1\n    valid\n    -- later"));
      assertThat(user.type("export \"e.ih\"")).doesNotContain("open");
    }
    assertThat(Dialogue.provedBy(folder, "load \"m.ih\"")).hasSize(3);
    assertThat(Dialogue.provedBy(folder, "load \"e.ih\"")).hasSize(3);
  }

  @Test
  void aProofThatNeedsALaterLemmaIsSavedAfterIt() throws IOException {
    try (Dialogue user = new Dialogue(folder)) {
      user.type(POSTPONED + "lemma late: Nat(n) ==> n >= 0.\ninduction a1\napply IH1\nvalid\nqed");
      user.type("goal natural\napply late to a1\nvalid\nqed");
      assertThat(user.proved()).hasSize(4);
      assertThat(user.saved("m.ih")).contains("sorry", "goal natural\n");
    }
    assertThat(Dialogue.provedBy(folder, "load \"m.ih\"")).hasSize(4);
  }

  @Test
  void theLibraryOutlastsAReopening() {
    try (Dialogue user = new Dialogue(folder)) {
      user.type("import \"std:list\".\nlemma a: length(rev(xs)) = length(xs).\nsorry\nqed");
      user.type("goal a\nsimp length_rev");
      assertThat(user.type("qed")).isEqualTo("a: proved");
    }
  }

  @Test
  void aSplitStatementIsReopenedAndSavedByItsName() throws IOException {
    String stated = "lemma both: Nat(n) <=> Nat(n + 0).\n";
    try (Dialogue user = new Dialogue(folder)) {
      user.type(NAT + stated + "valid\nsorry\nqed\ngoal both\nvalid\nqed");
      assertThat(user.proved()).containsExactly("both.forward", "both.backward");
      assertThat(user.saved("m.ih")).endsWith(stated + "  valid\n  valid\nqed\n");
    }
  }

  @Test
  void aReopenedProofThatWasSavedHalfDoneIsFinishedInItsFile() throws IOException {
    String halfDone = POSTPONED + "goal natural\n    apply IH1\n";
    Files.writeString(folder.resolve("m.ih"), halfDone);
    try (Dialogue user = new Dialogue(folder)) {
      user.type("load \"m.ih\"\nvalid\nqed");
      assertThat(user.saved("m.ih")).endsWith(halfDone + "    valid\nqed\n");
    }
    assertThat(Dialogue.provedBy(folder, "load \"m.ih\"")).hasSize(3);
  }

  @Test
  void blockCommentsBesideASorryOutliveIt() throws IOException {
    Files.writeString(
        folder.resolve("m.ih"),
        """
        lemma a: x = x.
          /* one */ sorry /* two,
          three */
        qed
        lemma b: y = y.
          sorry /* four */
        qed
        """);
    try (Dialogue user = new Dialogue(folder)) {
      user.type("load \"m.ih\"\ngoal a\nvalid\nqed\ngoal b\nvalid\nqed");
      assertThat(user.saved("m.ih"))
          .contains("/* one */ /* two,", "three */", "/* four */")
          .doesNotContain("sorry");
    }
    assertThat(Dialogue.provedBy(folder, "load \"m.ih\"")).containsExactly("a", "b");
  }

  @Test
  void noCircleProvesAFalseClaim() {
    try (Dialogue user = new Dialogue(folder)) {
      user.type("lemma a: x > 0.\nsorry\nqed\nlemma b: x > 0.\napply a with x := x\nvalid\nqed");
      assertThat(user.type("goal a\napply b with x := x\nvalid\nqed")).contains("b is not proved");
      user.type(
          "lemma c: x > 0.\napply b with x := x\nvalid\nqed\napply c with x := x\nvalid\nqed");
      assertThat(user.proved()).isEmpty();
      assertThat(user.type("refute with x := 0\nqed")).contains("a: refuted");
      assertThat(user.proved()).isEmpty();
    }
  }

  @Test
  void aProofUnderWayAndAPolymorphicInstanceFollow() {
    try (Dialogue user = new Dialogue(folder)) {
      user.type(
          """
          inductive Same(a, a) | same: Same(x, x).
          lemma equal: Same(x, y) ==> x = y.
          sorry
          qed
          theorem close: Same(x + 1, y) ==> x < y.
          apply equal
          goal equal
          invert a1
          qed
          valid
          qed""");
      assertThat(user.proved()).containsExactly("equal", "close");
    }
  }

  @Test
  void aSecondSorryStillCounts() {
    try (Dialogue user = new Dialogue(folder)) {
      user.type(POSTPONED + "goal natural\napply IH1\nsorry\nqed");
      assertThat(user.proved()).isEmpty();
      user.type("goal natural\nvalid\nqed");
      assertThat(user.proved()).hasSize(3);
    }
  }
}
