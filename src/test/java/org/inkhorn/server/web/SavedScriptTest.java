package org.inkhorn.server.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.inkhorn.Slow;
import org.junit.jupiter.api.Test;

/** After a save, {@code check} finds on disk what the page showed, or the page says why not. */
class SavedScriptTest extends Serving {
  private static final String SCRIPT = "theorem t: z = z.\n  auto 0\nqed\n";
  private static final String STEPS =
      """
      inkhorn steps 1

      auto in t, by induction
        goal z != z
        goal ==> false
        valid
      end
      """;

  private String save(String text) {
    tab.edit(text).ok();
    tab.checked();
    return tab.call("save").ok().json().get("messages").toString();
  }

  @Test
  void aFileOfStepsFollowsItsScript() throws IOException {
    Path steps = write("m.ih.steps", STEPS);
    tab.create("m.ih", SCRIPT);
    assertThat(save(SCRIPT.replace(" t:", " u:"))).contains("are in m.ih.steps");
    assertThat(steps).content().contains("auto in u,").doesNotContain("auto in t,");

    // Neither a step that has only moved nor a proof that is broken loses its entry.
    assertThat(save("\n" + SCRIPT.replace(" t:", " u:"))).isEqualTo("[]");
    assertThat(save("theorem u: z = z.\n  aut\nqed\n")).isEqualTo("[]");
    assertThat(steps).content().contains("auto in u,");

    save("theorem u: z = z.\n  valid\nqed\n");
    assertThat(steps).content().startsWith("inkhorn steps 1").doesNotContain("auto in");
  }

  @Test
  @Slow
  void itGainsWhatASearchFinds() throws IOException {
    Path steps = write("m.ih.steps", "");
    tab.create("m.ih", "");
    save(NAT + "lemma natural: Nat(n) ==> n >= 0.\n  auto 50\nqed\n");
    assertThat(steps).content().contains("auto in natural,");
    Path other = write("n.ih.steps", "");
    tab.call("save", "to", "n.ih").ok();
    assertThat(other).hasSameTextualContentAs(steps);
  }

  @Test
  void noneIsStartedAndNoOtherFileIsWrittenOver() throws IOException {
    tab.create("m.ih", "");
    save(NAT);
    assertThat(root.toFile().list()).containsExactly("m.ih");

    Path steps = write("m.ih.steps", "my notes\n");
    save(NAT + "\n");
    assertThat(steps).hasContent("my notes");

    Path outside = around.resolve("outside.steps");
    Files.delete(steps);
    Files.createSymbolicLink(steps, outside);
    save(NAT);
    assertThat(outside).doesNotExist();
    Files.writeString(outside, STEPS);
    save(NAT + "\n");
    assertThat(outside).hasContent(STEPS);
  }

  @Test
  void anImportWithUnsavedEditsIsNamed() throws IOException {
    write("nat.ih", "");
    tab.open("nat.ih").ok();
    tab.edit(NAT).ok();
    tab.create("m.ih", "");
    assertThat(save("import \"nat.ih\".\n"))
        .contains("It imports nat.ih, whose edits are not saved");
    tab.open("nat.ih").ok();
    tab.call("save").ok();
    tab.open("m.ih").ok();
    assertThat(save("import \"nat.ih\".\n\n")).isEqualTo("[]");
  }
}
