package org.inkhorn.server.document;

import static org.assertj.core.api.Assertions.assertThat;
import static org.inkhorn.server.document.Editing.change;
import static org.inkhorn.server.document.Editing.checked;
import static org.inkhorn.server.document.Editing.marked;
import static org.inkhorn.server.document.Editing.sentence;
import static org.inkhorn.server.document.Editing.soon;
import static org.inkhorn.server.document.Editing.type;
import static org.inkhorn.server.document.Editing.verdicts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.inkhorn.server.document.searching.SearchJob;
import org.inkhorn.workspace.interpreter.FileAccess;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackgroundAutoTest {
  private static final Documents DOCUMENTS = new Documents(FileAccess.ANYWHERE);

  /** Collatz's conjecture, on which no search ends early. */
  private static final String HARD =
      """
      inductive Ends(Int)
        | one: Ends(1)
        | even: Ends(n) :- Ends(n div 2), n mod 2 = 0, n > 1
        | odd: Ends(n) :- Ends(3 * n + 1), n mod 2 = 1, n > 1.
      lemma first: x = x.
        valid
      qed
      theorem hard: n > 0 ==> Ends(n).
        auto 600
      qed
      lemma below: y = y.
        valid
      qed
      """;

  private static final String EASY =
      Editing.NAT + "lemma natural: Nat(n) ==> n >= 0.\n  auto 50\nqed\n";

  @TempDir Path folder;

  @AfterAll
  static void close() {
    DOCUMENTS.close();
  }

  private Document open(String name, String text) {
    return DOCUMENTS.open(folder.resolve(name), 1, text);
  }

  private static SearchJob search(Document document) {
    return soon(document.reaching(Integer.MAX_VALUE)).searches().get(0);
  }

  @Test
  void aSearchHoldsUpNothingAndEndsOnlyWhenOutdatedOrStopped() {
    Document document = open("hard.ih", HARD);
    Snapshot during =
        Editing.until(DOCUMENTS, document, s -> verdicts(s.lastState()).contains("below proved"));
    assertThat(during.isChecked()).isFalse();
    assertThat(during.messages()).isEmpty();
    assertThat(during.progress().orElseThrow().span()).isEqualTo(sentence(during, "auto").span());
    assertThat(during.checkedUpTo()).isEqualTo(HARD.indexOf("auto"));

    SearchJob job = search(document);
    type(document, "  valid", "  skip\n  valid");
    Editing.until(
        DOCUMENTS,
        document,
        s -> s.version() == 2 && verdicts(s.lastState()).contains("below proved"));
    assertThat(search(document)).isSameAs(job);
    assertThat(job.isOver()).isFalse();

    document.stop();
    assertThat(marked(checked(document))).containsExactly("STOPPED auto 600");
    assertThat(marked(change(document, "  skip\n", ""))).containsExactly("STOPPED auto 600");

    document.retry();
    Editing.until(
        DOCUMENTS, document, s -> s.searches().stream().anyMatch(other -> !other.isOver()));
    SearchJob again = search(document);
    assertThat(marked(change(document, "auto 600", "sorry"))).containsExactly("SORRY sorry");
    assertThat(again.stage()).isEqualTo(SearchJob.Stage.STOPPED);
    DOCUMENTS.close(document.path());
  }

  @Test
  void aFailureIsKeptUntilTheGoalOrItsLemmasChange() {
    Document document = open("fails.ih", HARD.replace("600", "0.05"));
    assertThat(marked(checked(document))).containsExactly("ERROR auto");
    SearchJob job = search(document);
    assertThat(marked(change(document, "  valid", "  skip\n  valid")))
        .containsExactly("ERROR auto");
    assertThat(search(document)).isSameAs(job);
    change(document, "theorem hard", "assume ends: n > 0 ==> Ends(n + 1).\ntheorem hard");
    assertThat(document.snapshot().searches()).doesNotContain(job);
    DOCUMENTS.close(document.path());
  }

  @Test
  void anAnswerIsKeptForItsGoalAndServesImportsToo() {
    Document document = open("easy.ih", EASY);
    assertThat(verdicts(checked(document).lastState())).containsExactly("natural proved");
    // The predicate is a new one. An answer comes with the step, and a search only after it.
    type(document, "Nat(0)", "Nat( 0 )");
    Snapshot first =
        Editing.until(
            DOCUMENTS,
            document,
            s -> s.version() == 2 && (s.isChecked() || !s.searches().isEmpty()));
    assertThat(verdicts(first.lastState())).containsExactly("natural proved");
    assertThat(verdicts(checked(open("user.ih", "import \"easy.ih\".")).lastState()))
        .containsExactly("natural proved");
    // With no time to search, `check` would fail here.
    assertThat(marked(change(document, "auto 50", "auto 0"))).containsExactly("ERROR auto");
    type(document, "auto 0", "auto 50");
    assertThat(verdicts(change(document, "Nat( 0 )", "Nat(-1)").lastState()))
        .containsExactly("natural refuted");
  }

  @Test
  void theStepsBesideAScriptAreRead() throws IOException {
    Files.writeString(
        folder.resolve("kept.ih.steps"),
        """
        inkhorn steps 1

        auto in t, by induction
          goal z != z
          goal ==> false
          valid
        end
        """);
    Snapshot snapshot = checked(open("kept.ih", "theorem t: z = z.\n  auto 0\nqed\n"));
    assertThat(verdicts(snapshot.lastState())).containsExactly("t proved");
    assertThat(snapshot.answers()).hasSize(1);

    // They serve no other script, whether it is open or imported.
    Files.writeString(folder.resolve("other.ih"), snapshot.text());
    assertThat(marked(checked(open("both.ih", "import \"kept.ih\".\nimport \"other.ih\" as o."))))
        .containsExactly("ERROR import \"other.ih\" as o.");
    assertThat(marked(checked(open("other.ih", snapshot.text())))).containsExactly("ERROR auto");
  }
}
