package org.inkhorn.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.inkhorn.shell.Dialogue.NAT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReloadTest {
  @TempDir Path folder;

  private static final String CLAIM = NAT + "theorem t: Nat(n) ==> n >= 0.\n";

  private void edit(String text) throws IOException {
    Files.writeString(folder.resolve("m.ih"), text);
  }

  @Test
  void whatWasTypedIsSetAsideAndOneUndoBringsItBackEvenAfterACrash() throws IOException {
    edit(CLAIM);
    try (Dialogue user = new Dialogue(folder)) {
      user.type("load \"m.ih\"\ninduct a1\nunfold a1");
      edit(CLAIM.replace("theorem", "lemma first: x = x.\ntheorem"));
      assertThat(user.type("reload"))
          .contains("Set aside 2 commands that you had not saved, from: induct a1", "in first");
    }
    try (Dialogue user = new Dialogue(folder)) {
      assertThat(user.type("resume")).contains("in first");
      assertThat(user.type("undo")).contains("Undone: reload", "Goal 1 of 2 in t, case zero");
      assertThat(user.type("redo\nvalid\nqed\nreload")).contains("first: proved", "2 unproved");
      assertThat(user.saved("m.ih")).containsOnlyOnce("inductive").doesNotContain("unfold");
    }
  }

  @Test
  void theManualShowsARealReply() throws IOException {
    edit(CLAIM);
    try (Dialogue user = new Dialogue(folder)) {
      user.type("load \"m.ih\"\ninduct a1\nunfold a1");
      String reply = user.type("reload").replace(folder.resolve("m.ih").toString(), "m.ih");
      assertThat(Files.readString(Path.of("docs/keeping.md")))
          .contains("inkhorn> reload\n" + reply.substring(0, reply.indexOf("Goal 1")));
    }
  }

  @Test
  void itStandsAtTheStepThatNowFails() throws IOException {
    try (Dialogue user = new Dialogue(folder)) {
      user.type(CLAIM + "induct a1\nunfold a1\nvalid\napply IH1\nvalid\nqed");
      edit(user.saved("m.ih").replace("apply IH1", "apply IH2"));
      assertThat(user.type("reload")).contains("m.ih:8:", "case succ").doesNotContain("Set aside");
      user.type("undo");
      assertThat(user.proved()).containsExactly("t");
      assertThat(user.saved("other.ih")).doesNotContain("IH2");
    }
  }

  @Test
  void withoutAFileNothingChanges() throws IOException {
    try (Dialogue user = new Dialogue(folder)) {
      assertThat(user.type("theorem t: x = x.\nreload")).contains("no file is open");
      user.type("valid\nqed\nsave \"m.ih\"");
      Files.delete(folder.resolve("m.ih"));
      assertThat(user.type("reload")).contains("m.ih");
      assertThat(user.proved()).containsExactly("t");
    }
  }

  @Test
  void aTacticOfThatNameHidesIt() {
    assertThat(Dialogue.provedBy(folder, "tactic reload = valid.\ntheorem t: x = x.\nreload\nqed"))
        .containsExactly("t");
  }
}
