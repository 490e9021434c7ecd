package org.inkhorn.server.document;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.inkhorn.server.document.Editing.change;
import static org.inkhorn.server.document.Editing.checked;
import static org.inkhorn.server.document.Editing.marked;
import static org.inkhorn.server.document.Editing.sentence;
import static org.inkhorn.server.document.Editing.soon;
import static org.inkhorn.server.document.Editing.until;
import static org.inkhorn.server.document.Editing.verdicts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.inkhorn.server.document.check.Sentence;
import org.inkhorn.server.document.text.Message;
import org.inkhorn.server.document.text.Span;
import org.inkhorn.server.document.text.TextEdit;
import org.inkhorn.workspace.interpreter.FileAccess;
import org.inkhorn.workspace.state.State;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DocumentTest {
  private static final String LEMMAS =
      Editing.NAT
          + """
          lemma natural: Nat(n) ==> n >= 0.
            induct a1
            unfold a1
            valid
            apply IH1; valid
          qed
          def twice(Int): Int | twice(x) = x + x.
          inductive One(Int) | one: One(1).
          lemma apart: One(x) ==> x = 1.
            unfold a1
            valid
          qed
          lemma on_apart: One(x) ==> x > 0.
            apply apart
            valid
          qed
          theorem user: Nat(n) ==> n > -1.
            apply natural
            valid
          qed
          """;

  /** Each level tries the one below it twice, and all fail. */
  private static final String ENDLESS =
      "tactic t0 = fail.\n"
          + IntStream.range(1, 60)
              .mapToObj(i -> "tactic t%d = first [t%d | t%d].\n".formatted(i, i - 1, i - 1))
              .collect(Collectors.joining())
          + "lemma slow: x = x.\n  t59\nqed\nlemma quick: y = y.\n  valid\nqed\n";

  @TempDir Path folder;
  private Documents documents = new Documents(FileAccess.ANYWHERE);

  @AfterEach
  void close() {
    documents.close();
  }

  private Document open(String name, String text) {
    return documents.open(folder.resolve(name), 1, text);
  }

  @Test
  void anEditRunsOnlyItsOwnProofAndTheProofsThatUseIt() {
    Document document = open("m.ih", LEMMAS);
    checked(document);
    int before = document.runs();
    Snapshot after = change(document, "apply IH1; valid", "apply IH1\n\n  valid");
    // Two steps and a qed, here and in the one user.
    assertThat(document.runs() - before).isEqualTo(6);
    assertThat(verdicts(after.lastState()))
        .allMatch(verdict -> verdict.endsWith(" proved"))
        .hasSize(4);

    before = document.runs();
    change(document, "inductive Nat", "-- A comment.\n\ninductive Nat");
    assertThat(document.runs()).isEqualTo(before);
  }

  @Test
  void whatUsesALemmaIsProvedOnlyWhileTheLemmaIs() {
    Document document = open("m.ih", LEMMAS);
    checked(document);
    List<String> unproved =
        List.of("natural unknown", "apart proved", "on_apart proved", "user unknown");
    Snapshot admitted = change(document, "apply IH1; valid", "sorry");
    assertThat(verdicts(admitted.lastState())).isEqualTo(unproved);
    assertThat(marked(admitted)).containsExactly("SORRY sorry");
    Snapshot broken = change(document, "sorry", "oops");
    assertThat(verdicts(broken.lastState())).isEqualTo(unproved);
    assertThat(marked(broken)).containsExactly("ERROR oops");
    assertThat(verdicts(change(document, "oops", "apply IH1; valid").lastState()))
        .contains("user proved");
  }

  @Test
  void aWarningMovesWithItsCommand() {
    Document document =
        open("m.ih", "-- 😀\r\ndef f(Int): Int | f(0) = 0.\r\ntheorem t: x = x.\r\n");
    List<String> before = marked(checked(document));
    assertThat(before).containsExactly("WARNING f", "OPEN_GOAL t");
    assertThat(marked(change(document, "--", "\r\n\r\n--"))).isEqualTo(before);
  }

  @Test
  void theStateAtAnOffsetIsTheOneAfterTheLastWholeCommand() {
    Snapshot snapshot = checked(open("m.ih", LEMMAS));
    int start = LEMMAS.indexOf("unfold a1");
    assertThat(snapshot.stateAt(start + 3)).isEqualTo(sentence(snapshot, "unfold a1").before());
    assertThat(snapshot.stateAt(start + 9).flatMap(State::unfinished).orElseThrow().proof().open())
        .hasSize(2);
    assertThat(snapshot.checkedUpTo()).isEqualTo(LEMMAS.length());
  }

  @Test
  void aFalseClaimShowsItsCounterexample() {
    Snapshot snapshot =
        soon(open("m.ih", Editing.NAT + "theorem t: Nat(n) ==> n < 2.\n").whenTested());
    assertThat(snapshot.messages())
        .filteredOn(message -> message.kind() == Message.Kind.COUNTEREXAMPLE)
        .singleElement()
        .satisfies(message -> assertThat(message.text()).contains("t is false", "Nat(2)"));
    assertThat(sentence(snapshot, "theorem").counterexample()).isPresent();
  }

  @Test
  void anImportIsReadFromItsEditorAndElseFromDisk() throws IOException {
    Path file = folder.resolve("lib.ih");
    Document user =
        open(
            "m.ih",
            "import \"lib.ih\".\ntheorem t: Nat(n) ==> n > -1.\n  apply natural; valid\nqed\n");
    assertThat(marked(checked(user))).containsExactly("ERROR import \"lib.ih\".");
    Files.writeString(file, LEMMAS);
    documents.changedOnDisk(file);
    assertThat(verdicts(checked(user).lastState())).contains("t proved");
    open("lib.ih", LEMMAS.replace("apply IH1; valid", "sorry"));
    assertThat(verdicts(checked(user).lastState())).contains("t unknown");
    documents.close(file);
    assertThat(verdicts(checked(user).lastState())).contains("t proved");
  }

  @Test
  void nothingOutsideTheFolderIsRead() throws IOException {
    Path inside = Files.createDirectory(folder.resolve("inside"));
    Files.writeString(folder.resolve("secret.ih"), "hidden words");
    Files.writeString(inside.resolve("through.ih"), "import \"../secret.ih\".");
    Files.createSymbolicLink(inside.resolve("link.ih"), folder.resolve("secret.ih"));
    Files.createSymbolicLink(inside.resolve("dangling.ih"), folder.resolve("missing.ih"));
    documents.close();
    documents = new Documents(FileAccess.beneath(inside));
    for (String path :
        List.of("../secret.ih", "link.ih", "through.ih", "dangling.ih", "no/../link.ih")) {
      assertThat(checked(open("inside/m.ih", "import \"" + path + "\".")).messages())
          .singleElement()
          .satisfies(
              message -> assertThat(message.text()).endsWith("outside the folder that is open"));
    }
    assertThat(documents.files().allows(inside.resolve("new/file.ih"))).isTrue();
  }

  @Test
  void aFileInAnotherLanguageHasItsGoalsOrItsError() {
    Document document = open("m.ml", "let main x = assert (x + 1 > x)\n");
    assertThat(checked(document).lastState().open()).hasSize(1);
    assertThat(marked(change(document, "x + 1", "y + 1"))).containsExactly("ERROR y");
  }

  @Test
  void anEndlessTacticCanBeStoppedOrEditedAway() {
    Document document = open("m.ih", ENDLESS);
    Span endless = sentence(document.snapshot(), "t59\n").span();
    until(
        documents,
        document,
        now -> now.progress().map(Progress::span).equals(Optional.of(endless)));
    assertThat(soon(document.reaching(ENDLESS.length())).isChecked()).isFalse();
    document.stop();
    assertThat(marked(checked(document))).containsExactly("STOPPED t59");
    assertThat(verdicts(change(document, "lemma slow", "\nlemma slow").lastState()))
        .containsExactly("slow unknown", "quick proved");
    document.retry();
    until(
        documents,
        document,
        snapshot -> sentence(snapshot, "t59\n").status() == Sentence.Status.RUNNING);
    assertThat(change(document, "t59\n", "valid\n").messages()).isEmpty();
  }

  @Test
  void anEndlessTacticIsStoppedAtTheTimeLimit() {
    documents.close();
    documents = new Documents(FileAccess.ANYWHERE, Duration.ofMillis(100));
    Snapshot snapshot = checked(open("m.ih", ENDLESS.substring(0, ENDLESS.indexOf("lemma quick"))));
    assertThat(marked(snapshot)).containsExactly("STOPPED t59");
  }

  @Test
  void aCrashIsAnErrorOfItsCommand() {
    documents.close();
    documents =
        new Documents(
            file -> {
              if (file.endsWith("deep.ih")) {
                throw new StackOverflowError();
              }
              return true;
            });
    Document document = open("m.ih", "import \"deep.ih\".\n" + Editing.NAT);
    assertThat(checked(document).messages())
        .extracting(Message::text)
        .containsExactly("out of stack: something is nested too deeply");
    assertThat(change(document, "import", "-- import").messages()).isEmpty();
  }

  @Test
  void anEditOutsideTheTextChangesNothing() {
    Document document = open("m.ih", "-- text");
    List<TextEdit> edits =
        List.of(new TextEdit(new Span(0, 2), ""), new TextEdit(new Span(0, 7), ""));
    assertThatThrownBy(() -> document.edit(2, edits)).isInstanceOf(IllegalArgumentException.class);
    assertThat(document.snapshot().text()).isEqualTo("-- text");
  }
}
