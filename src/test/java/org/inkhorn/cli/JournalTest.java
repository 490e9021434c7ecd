package org.inkhorn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.PATH;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.inkhorn.cli.terminal.Streams;
import org.inkhorn.render.text.TextStyle;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.tactic.builtin.Tactics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalTest {
  private static final Path FROZEN = Path.of("src/test/resources/journals/version-1.journal");
  private static final String MULT = "examples/mult.ih";

  @TempDir Path folder;

  /** All that a REPL prints. {@code atEnd} runs while it still waits for input. */
  private String run(Streams.Device device, String typed, Runnable atEnd, Object... arguments) {
    ByteArrayOutputStream screen = new ByteArrayOutputStream();
    PrintStream print = new PrintStream(screen, true, UTF_8);
    InputStream in =
        new SequenceInputStream(
            new ByteArrayInputStream(typed.getBytes(UTF_8)),
            new ByteArrayInputStream(new byte[0]) {
              @Override
              public void close() {
                atEnd.run();
              }
            });
    new Main(new Streams(in, print, print, device, TextStyle.PLAIN), () -> Duration.ZERO, folder)
        .run(Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
    return screen.toString(UTF_8);
  }

  private String type(String typed, Object... arguments) {
    return run(Streams.Device.DUMB_TERMINAL, typed, () -> {}, arguments);
  }

  private String pipe(String typed, Object... arguments) {
    return run(Streams.Device.PIPE, typed, () -> {}, arguments);
  }

  private List<Path> journals() throws IOException {
    return Golden.filesIn(folder.resolve("journals").toString(), "");
  }

  private Path leave(String name, String text) throws IOException {
    return Files.writeString(
        Files.createDirectories(folder.resolve("journals")).resolve(name + ".journal"), text);
  }

  private String naming(String command, String file) {
    return command + " " + Spelling.string(folder.resolve(file).toString());
  }

  @Test
  void workLeftAtQuitIsOfferedUntilItIsSaved() throws IOException {
    assertThat(type("induct a1\nunfold a9\nunfold a1 -- why\ncase step\nundo\nquit\n", MULT))
        .contains("it is kept");
    assertThat(type("", "examples/sum.ih")).doesNotContain("Unsaved", "it is kept");
    String offer =
        "Unsaved work from earlier:\n  1. examples/mult.ih, just now, as far as: unfold a1\n`resume` takes it up, and `discard` deletes it.\n";
    assertThat(Files.readString(Path.of("docs/keeping.md"))).contains(offer);
    assertThat(type("resume\nredo\n" + naming("save", "s.ih") + "\n", MULT))
        .contains(offer, "case zero", "Redone: case step")
        .doesNotContain("it is kept");
    assertThat(folder.resolve("s.ih"))
        .content()
        .endsWith("  induct a1\n  unfold a1 -- why\n  case step\n");
    assertThat(journals()).isEmpty();
  }

  @Test
  void resumedWorkKnowsWhatWasLoadedAndWhatWasTyped() throws IOException {
    String text = "format 1.\ntheorem a: x = x.\n%stheorem b: y = y.\nvalid\nqed\n";
    Path file = Files.writeString(folder.resolve("s.ih"), text.formatted(""));
    type(naming("load", "s.ih") + "\nvalid\nqed\n");
    assertThat(type("resume\n" + naming("save", "s.ih") + "\nundo 3\n"))
        .contains("as far as " + naming("load", "s.ih"));
    assertThat(file).hasContent(text.formatted("  valid\nqed\n"));
  }

  @Test
  void aFrozenJournalResumesWithoutSearchOrItsFile() throws IOException {
    leave("a", Files.readString(FROZEN));
    assertThat(pipe("resume\nredo\n" + naming("save", "s.ih"))).contains("Redone: qed", "Saved");
    assertThat(folder.resolve("s.ih"))
        .content(UTF_8)
        .contains("-- à faire\n  auto 0\nqed")
        .doesNotContain("sorry");
  }

  @Test
  void aRecordCutAtAnyByteLosesOnlyItself() throws IOException {
    String whole = Files.readString(FROZEN);
    int start = whole.indexOf("{\"at\":4");
    for (int end = start; end < whole.indexOf('\n', start); end += 5) {
      leave("a", whole.substring(0, end));
      assertThat(pipe("resume\nqed\n" + naming("save", "s.ih"))).contains("t: proved");
      assertThat(journals()).isEmpty();
    }
  }

  @Test
  void aJournalIsCheckedLikeAnyScript() throws IOException {
    leave("a", Files.readString(FROZEN).replace("n != -1", "n != 1"));
    assertThat(pipe("resume\nqed\n")).contains("Resumed in part").doesNotContain("t: proved");
  }

  @Test
  void searchesAreJournalledAsWhatTheyFound() throws IOException {
    type(
        "auto 61\nqed\nlemma wrong: Mult(x, y, r) ==> r >= x.\nauto 61\nlemma square: Mult(x, y, r) ==> r = x * y.\ncases x > 0; auto 61\n",
        MULT);
    Path journal = journals().get(0);
    // With no time, a search could find nothing.
    Files.writeString(journal, Files.readString(journal).replace("auto 61", "auto 0"));
    assertThat(pipe("resume\nqed\nqed\ngoals\n"))
        .contains("square: proved", "wrong: refuted")
        .doesNotContain("in part");
  }

  @Test
  void workThatUsesEquationsAsAxiomsResumes() throws IOException {
    String text =
        "(declare-datatype N ((Z) (S (p N)))) (declare-fun f (N) Int)"
            + "(assert (forall ((n N)) (%s (f (S n)) 1))) (assert (not (forall ((n N)) (> (f (S n)) 0))))";
    // An inequality is still read as an equation once was.
    Files.writeString(folder.resolve("f.smt2"), text.formatted(">="));
    type(naming("import", "f.smt2") + ".\napply assumption\nvalid\n");
    Files.writeString(folder.resolve("f.smt2"), text.formatted("="));
    assertThat(pipe("resume\nqed\n")).contains("goal: proved").doesNotContain("in part");
  }

  @Test
  void aVanishedImportLosesNoCommand() throws IOException {
    Path library = Files.writeString(folder.resolve("nat.ih"), Tactics.EXAMPLE_THEORY);
    type(naming("import", "nat.ih") + ".\ntheorem t: Nat(n) ==> n >= 0.\ninduct a1\n");
    Files.delete(library);
    assertThat(type("resume\n" + naming("save", "s.ih") + "\n"))
        .contains("Resumed in part", "no such file", "3 commands");
    assertThat(folder.resolve("s.ih")).content().contains("-- theorem t:", "-- induct a1");
    Files.writeString(library, Tactics.EXAMPLE_THEORY);
    assertThat(type("resume\n")).contains("IH1").doesNotContain("in part");
    assertThat(journals()).hasSize(1);
  }

  @Test
  void aFileChangedMeanwhileIsWrittenOverOnlyByForce() throws IOException {
    Path file = Files.writeString(folder.resolve("s.ih"), "theorem t: x = x.\n");
    type("valid\n", file);
    Files.writeString(file, "theorem other: y = y.\n");
    assertThat(type("resume\n" + naming("save", "s.ih") + "\n", file))
        .contains("has changed since", "changed outside");
    assertThat(file).hasContent("theorem other: y = y.");
    assertThat(type(naming("export", "s.ih") + "\n")).contains("was not loaded here");
    type(
        "resume\n" + naming("save", "s.ih") + " force\nqed\n" + naming("save", "s.ih") + "\n",
        file);
    assertThat(file).content().endsWith("theorem t: x = x.\n  valid\nqed\n");
  }

  @Test
  void aPipeKeepsItsInputAndLeavesTheOfferStanding() throws IOException {
    type("induct a1\n", MULT);
    assertThat(pipe("unfold a1\n", MULT))
        .contains("Unsaved work", "case zero")
        .doesNotContain("IH1");
    assertThat(journals()).hasSize(1);
    assertThat(pipe("discard\nresume\n", MULT)).contains("Discarded", "there is no unsaved work");
    assertThat(journals()).isEmpty();
  }

  @Test
  void twoReplsKeepTheirWorkApart() {
    List<String> second = new ArrayList<>();
    run(
        Streams.Device.DUMB_TERMINAL,
        "induct a1\n",
        () -> second.add(type("resume\nunfold a2\n", MULT)),
        MULT);
    assertThat(second.get(0)).contains("there is no unsaved work");
    assertThat(pipe("resume 1\nresume 2\n", MULT))
        .contains("as far as: induct a1", "as far as: unfold a2", "is kept");
    assertThat(pipe("resume list\n")).contains("as far as: induct a1", "as far as: unfold a2");
  }

  @Test
  void anUnwritableFolderGivesOneWarning() throws IOException {
    Files.writeString(folder.resolve("journals"), "in the way");
    assertThat(type("induct a1\nunfold a1\nundo\n", MULT))
        .containsOnlyOnce("warning: cannot write the journal")
        .contains("case zero")
        .doesNotContain("it is kept");
  }

  @Test
  void aJournalHasTheLowestFormatThatItsCommandsNeed() throws IOException {
    type("induct a1\nquit\n", MULT);
    assertThat(journals().get(0)).content().startsWith("{\"journal\":1,");
    type("resume\ncut abs(x) >= x\nvalid\nquit\n", MULT);
    assertThat(journals()).singleElement(PATH).content().startsWith("{\"journal\":2,");
    assertThat(type("resume\n", MULT)).contains("Goal 1 of 1", "abs(x) ≥ x");
  }

  @Test
  void oldJournalsGoAndNewerFormatsAreLeftAlone() throws IOException {
    String text = Files.readString(FROZEN);
    Path old =
        Files.setLastModifiedTime(
            leave("old", text), FileTime.from(Instant.now().minus(Duration.ofDays(91))));
    Path newer = leave("newer", text.replace("\"journal\":1", "\"journal\":3"));
    assertThat(pipe("")).isEmpty();
    assertThat(journals()).containsExactly(newer).doesNotContain(old);
    Files.delete(newer);
    for (int i = 0; i < 55; i++) {
      leave("j" + i, text);
    }
    assertThat(pipe("")).contains("and 47 more");
    assertThat(journals()).hasSize(50);
  }
}
