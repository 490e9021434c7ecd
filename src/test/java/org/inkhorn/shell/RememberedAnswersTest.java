package org.inkhorn.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RememberedAnswersTest {
  @TempDir Path folder;

  /** An {@code auto 0} has no time to search. */
  @Test
  void anAnswerOutlastsUndoAndACrash() {
    try (Dialogue user = new Dialogue(folder)) {
      user.type(Dialogue.NAT + "lemma natural: Nat(n) ==> n >= 0.");
      assertThat(user.type("auto 0")).contains("out of time");
      user.type("auto 60\nundo\nauto 0\nqed");
      assertThat(user.proved()).containsExactly("natural");
    }
    try (Dialogue user = new Dialogue(folder)) {
      user.type("resume\nsave \"m.ih\" steps");
    }
    assertThat(folder.resolve("m.ih")).content().contains("auto 0");
    assertThat(Dialogue.provedBy(folder, "load \"m.ih\"")).containsExactly("natural");
  }
}
