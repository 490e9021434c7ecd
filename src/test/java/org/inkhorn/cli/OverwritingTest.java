package org.inkhorn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.inkhorn.syntax.parse.Spelling;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What becomes of a file's text when it is written over. */
class OverwritingTest {
  private static final String PROVED = "format 1.\n-- Précieux.\ntheorem t: x = x.\nvalid\nqed\n";
  private static final String NATURALS =
      """
      format 1.
      inductive Nat(Int) | zero: Nat(0) | succ: Nat(n) :- Nat(n - 1).
      """;
  private static final String BY_INDUCTION =
      "  induct a1\n  unfold a1\n    valid\n    apply IH1\n    valid\nqed\n";

  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void name() {
    file = folder.resolve("m.ih");
  }

  /** An @ stands for the file. */
  private String naming(String commands) {
    return commands.replace("@", Spelling.string(file.toString()));
  }

  private Invocation type(String commands, Object... arguments) {
    return Invocation.typing(naming(commands), arguments);
  }

  private Path backup(int number) {
    return folder.resolve("m.ih.~" + number + "~");
  }

  /** The file after these commands and a save. */
  private String saved(String text, String commands) throws IOException {
    Files.writeString(file, text);
    assertThat(type(commands + "save @\n", file).err()).isEmpty();
    assertThat(backup(1)).doesNotExist();
    return Files.readString(file);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "load @\nundo\nsave @",
        "load @\nundo\ntheorem t: x = x.\nvalid\nqed\nsave @",
        "theorem other: y = y.\nsave @"
      })
  void droppingTextNeedsForceAndLeavesABackup(String commands) throws IOException {
    Files.writeString(file, PROVED);
    assertThat(type(commands).err()).contains("would lose", "line 2: -- Précieux.", " force`");
    assertThat(file).content(UTF_8).isEqualTo(PROVED);
    assertThat(backup(1)).doesNotExist();
    Files.writeString(backup(1), "earlier");
    assertThat(type(commands + " force").out()).contains("The old text is in " + backup(2));
    assertThat(file).content(UTF_8).doesNotContain("Précieux");
    assertThat(backup(1)).hasContent("earlier");
    assertThat(backup(2)).content(UTF_8).isEqualTo(PROVED);
    assertThat(Invocation.of("check", folder).out()).doesNotContain("~");
  }

  @Test
  void soDoesUndoingAPartOfTheFile() throws IOException {
    Files.writeString(file, PROVED);
    assertThat(type("undo 2\nsave @", file).err()).contains("lose 2 lines, from line 4: valid");
    assertThat(type("undo 2\nredo 2\nsave @", file).err()).isEmpty();
    assertThat(file).content(UTF_8).isEqualTo(PROVED);
  }

  @Test
  void theSameStepsInAnotherProofDoNotMakeUpForOnesThatGo() throws IOException {
    Files.writeString(file, PROVED + "theorem u: y = y.\n");
    assertThat(type("undo 3\ntheorem u: y = y.\nvalid\nqed\nsave @", file).err())
        .contains("would lose");
  }

  @Test
  void aFailedLoadLosesNothing() throws IOException {
    String broken = PROVED + "theorem u: y = y. unfold a9\nqed\n";
    Files.writeString(file, broken);
    assertThat(type("load @\nundo\nsave @").err()).contains("would lose");
    assertThat(file).content(UTF_8).isEqualTo(broken);
    Files.writeString(file, PROVED + "\0");
    assertThat(type("load @\nsave @").err()).contains("cannot be read as text");
    assertThat(file).content(UTF_8).isEqualTo(PROVED + "\0");
  }

  @Test
  void turningCommandsIntoCommentsIsSaidAndLeavesABackup() throws IOException {
    String broken = PROVED + "theorem u: y = y. unfold a9\nqed\n";
    Files.writeString(file, broken);
    assertThat(type("load @\nsave @\nvalid\nsave @").out())
        .containsOnlyOnce("did not replay are now comments");
    assertThat(file).content(UTF_8).endsWith("valid\n-- Not replayed:\n--  unfold a9\n-- qed\n");
    assertThat(backup(1)).content(UTF_8).isEqualTo(broken);
    assertThat(backup(2)).doesNotExist();
  }

  @Test
  void anExportDoesNotSilentlyReplaceASavedScript() {
    assertThat(type(PROVED + "save @\nexport @").out()).contains("The old text is in " + backup(1));
    assertThat(backup(1)).content(UTF_8).isEqualTo(PROVED.replace("valid", "  valid"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aProgramExportsOverAnotherScriptAfterABackup(boolean json) throws IOException {
    Files.writeString(file, PROVED);
    String commands = naming("theorem other: y = y.\nexport @");
    Invocation run =
        json
            ? Invocation.typing(new Gson().toJson(Map.of("command", commands)), "--json")
            : Invocation.typing(commands);
    assertThat(run.code()).isZero();
    assertThat(run.out()).contains("Exported ", "The old text is in " + backup(1));
    assertThat(file).content(UTF_8).contains("other").doesNotContain("Précieux");
    assertThat(backup(1)).content(UTF_8).isEqualTo(PROVED);
  }

  @Test
  void writingAgainAfterMoreWorkNeedsNoForce() throws IOException {
    for (String write : new String[] {"save @\n", "export @\n"}) {
      Files.deleteIfExists(file);
      String commands = "theorem a: x = x.\ntheorem b: y = y.\n%svalid\nqed\n%1$svalid\nqed\n%1$s";
      assertThat(type(commands.formatted(write)).err()).isEmpty();
      assertThat(Invocation.of("check", file).code()).isZero();
      assertThat(backup(1)).doesNotExist();
    }
  }

  @Test
  void anEditorCannotSaveAnEarlierStateOverTheFile() throws IOException {
    Files.writeString(file, PROVED);
    Gson gson = new Gson();
    String requests =
        gson.toJson(Map.of("command", naming("load @")))
            + "\n"
            + gson.toJson(Map.of("command", naming("save @"), "state", 0));
    assertThat(Invocation.typing(requests, "--json").lastLine()).contains("error", "would lose");
    assertThat(file).content(UTF_8).isEqualTo(PROVED);
  }

  @Test
  void proveKeepsTheScriptThatItExportsOver() throws IOException {
    Files.writeString(file, PROVED);
    for (int run = 0; run < 2; run++) {
      assertThat(Invocation.of("prove", "--export", file, "examples/mult-by-hand.ih").code())
          .isZero();
    }
    assertThat(backup(1)).content(UTF_8).isEqualTo(PROVED);
    assertThat(backup(2)).doesNotExist();
  }

  @Test
  void undoAndRedoNameALoad() throws IOException {
    Files.writeString(file, PROVED);
    assertThat(type("load @\nundo\nredo").out())
        .contains(naming("Undone: load @\n"), naming("Redone: load @\n"));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false, CRLF",
    "UTF-8, true, LF",
    "UTF-8, false, CR",
    "UTF-16LE, true, CRLF",
    "UTF-16BE, false, LF",
    "windows-1252, false, CRLF"
  })
  void savingKeepsTheEncodingAndTheLineEnds(Charset charset, boolean marked, String ends)
      throws IOException {
    String end = ends.replace("CR", "\r").replace("LF", "\n");
    String text = (marked ? "\uFEFF" : "") + PROVED;
    Files.writeString(file, text.replace("\n", end), charset);
    assertThat(type("-- Déjà.\nsave @", file).err()).isEmpty();
    assertThat(file).hasBinaryContent((text + "-- Déjà.\n").replace("\n", end).getBytes(charset));
  }

  @Test
  void aCharacterThatTheEncodingLacksIsNotLost() throws IOException {
    Files.writeString(file, PROVED, Charset.forName("windows-1252"));
    assertThat(type("-- Γ\nsave @", file).out()).contains("now in UTF-8");
    assertThat(file).content(UTF_8).isEqualTo(PROVED + "-- Γ\n");
  }

  @Test
  void theManualShowsARealRefusal() throws IOException {
    Files.writeString(file, "theorem t: x = x.\nvalid\nqed\n");
    Invocation run = type("load @\nundo\nsave @\nsave @ force");
    String shown = (run.out() + run.err()).replace(file.toString(), "m.ih");
    String example =
        Files.readString(Path.of("docs/keeping.md")).split("```text\n", -1)[2].split("```", -1)[0];
    assertThat(example.lines().filter(line -> !line.startsWith("inkhorn>")))
        .hasSize(5)
        .allMatch(line -> shown.contains(line.replace("error: ", "")));
  }

  @Test
  void eachProofGoesUnderItsStatement() throws IOException {
    String text =
        """
        format 1.
        lemma a: x = x. -- First.
        %s
        -- Second.
        lemma b: y = y.
          valid
        qed

        theorem c: z = z.
        %s-- The end.
        """;
    String helped = "  lemma h: 1 = 1.\n    valid\n  qed\n  -- Why.\n  valid\nqed\n";
    assertThat(saved(text.formatted("", ""), "goal c\nvalid\nqed\n" + helped))
        .isEqualTo(text.formatted(helped, "  valid\nqed\n"));
    assertThat(Invocation.of("check", file).code()).isZero();
  }

  @Test
  void anUnfinishedProofIsTakenUpWhereItStands() throws IOException {
    String text = "format 1.\ntheorem a: x = x.\n%stheorem b: y = y.\n%s";
    assertThat(saved(text.formatted("", ""), "")).isEqualTo(text.formatted("", ""));
    assertThat(saved(text.formatted("", ""), "cases x > 0\n"))
        .isEqualTo(text.formatted("  cases x > 0\n", "goal a\n"));
    assertThat(saved(Files.readString(file), "valid\nvalid\nqed\n"))
        .isEqualTo(text.formatted("  cases x > 0\n    valid\n    valid\nqed\n", ""));
  }

  @Test
  void aProofDoesNotMoveAboveADefinitionThatWouldChangeItsLemma() throws IOException {
    String text = "format 1.\ntheorem a: x = x.\ntype Colour = Red | Green.\n";
    String proof = "  lemma h: Red = Red.\n    valid\n  qed\n  valid\nqed\n";
    assertThat(saved(text, proof)).isEqualTo(text + proof);
  }

  @Test
  void aProofDoesNotMoveIfThatBreaksOneThatItPasses() throws IOException {
    String text =
        NATURALS
            + "theorem c: x = x.\n%slemma natural: Nat(n) ==> n >= 0.\n"
            + "theorem b: Nat(n) ==> n = n.\ntry (apply natural; valid)\nvalid\nqed\n";
    assertThat(saved(text.formatted(""), "valid\nqed\n" + BY_INDUCTION))
        .isEqualTo(text.formatted("  valid\nqed\n") + BY_INDUCTION);
    assertThat(Invocation.of("check", file).code()).isZero();
  }

  @Test
  void aQueryInTheFileIsNoPartOfAProof() throws IOException {
    String text = "format 1.\ntheorem a: x = x.\n%stheorem b: y = y.\nvalid\nqed\nsummary\n";
    assertThat(saved(text.formatted(""), "valid\nqed\n"))
        .isEqualTo(text.formatted("  valid\nqed\n"));
  }

  @Test
  void aProofThatUsesALaterLemmaStaysBelowIt() throws IOException {
    String text =
        NATURALS
            + "theorem a: Nat(n) ==> n != -1.\nlemma natural: Nat(n) ==> n >= 0.\n%s"
            + "theorem c: x = x.\n%stheorem d: y = y.\nvalid\nqed\n";
    Files.writeString(file, text.formatted("", ""));
    Invocation run =
        type(
            "goal natural\n" + BY_INDUCTION + "apply natural\nvalid\nqed\nvalid\nqed\nsave @",
            file);
    assertThat(run.out()).contains("The proof of a stays further down");
    assertThat(file)
        .hasContent(
            text.formatted(BY_INDUCTION, "  valid\nqed\n") + "  apply natural\n  valid\nqed\n");
    assertThat(Invocation.of("check", file).code()).isZero();
  }
}
