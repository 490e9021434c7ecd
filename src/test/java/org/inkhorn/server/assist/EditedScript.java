package org.inkhorn.server.assist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.inkhorn.server.assist.script.Change;
import org.inkhorn.server.document.Document;
import org.inkhorn.server.document.Documents;
import org.inkhorn.server.document.Snapshot;
import org.inkhorn.shell.GoalView;
import org.inkhorn.source.Sources;
import org.inkhorn.tactic.Engine;
import org.inkhorn.workspace.batch.FileRun;
import org.inkhorn.workspace.batch.Report;
import org.inkhorn.workspace.interpreter.FileAccess;
import org.inkhorn.workspace.interpreter.Input;
import org.inkhorn.workspace.verdict.Verdict;

/** A script in an editor, with a cursor. A "‸" in the text that it starts from is the cursor. */
final class EditedScript {
  static final String MULT =
      """
      inductive Mult(Int, Int, Int)
        | zero: Mult(x, 0, 0)
        | step: Mult(x, y, x + r) :- Mult(x, y - 1, r), y != 0.
      inductive Acc(Int, Int, Int, Int)
        | zero: Acc(x, 0, a, a)
        | step: Acc(x, y, a, r) :- Acc(x, y - 1, a + x, r), y != 0.

      """;
  static final String NAT =
      """
      inductive Nat(Int)
        | zero: Nat(0)
        | succ: Nat(n) :- Nat(n - 1), n > 0.

      """;
  static final String LISTS =
      """
      type Ints = Nil | Cons(Int, Ints).
      def app(Ints, Ints): Ints
        | app(Nil, ys) = ys
        | app(Cons(x, xs), ys) = Cons(x, app(xs, ys)).
      def rev(Ints): Ints
        | rev(Nil) = Nil
        | rev(Cons(x, xs)) = app(rev(xs), Cons(x, Nil)).

      """;

  // Shared, since starting a solver and a search costs more than any of these tests.
  static final Assistant ASSISTANT = new Assistant();
  private static final Documents DOCUMENTS = new Documents(FileAccess.ANYWHERE);
  private static final Engine CHECKER = new Engine(news -> {});
  private static final Path FILE = Path.of("edited.ih").toAbsolutePath();

  private final String preamble;
  private final String newline;
  private final Document document;
  private Snapshot snapshot;
  private int cursor;

  EditedScript(String preamble, String text) {
    this(preamble, text, "\n");
  }

  EditedScript(String preamble, String text, String newline) {
    this.preamble = preamble.replace("\n", newline);
    this.newline = newline;
    String whole = this.preamble + text.replace("\n", newline);
    cursor = whole.indexOf('‸');
    DOCUMENTS.close(FILE);
    document = DOCUMENTS.open(FILE, 1, whole.replace("‸", ""));
    snapshot = document.whenChecked().join();
  }

  /** The text after the preamble, with the cursor. Its line ends must all be the file's own. */
  String text() {
    String text = new StringBuilder(snapshot.text()).insert(cursor, '‸').toString();
    assertTrue(text.startsWith(preamble.stripTrailing()), text);
    assertEquals(text.replace(newline, "\n").replace("\r", "").replace("\n", newline), text);
    return text.substring(preamble.length()).replace(newline, "\n");
  }

  Snapshot snapshot() {
    return snapshot;
  }

  int cursor() {
    return cursor;
  }

  CursorView view() {
    return CursorView.at(snapshot, cursor, GoalView.AUTO);
  }

  List<OfferedStep> steps(Subject.Kind kind, String name) {
    return ASSISTANT.steps(snapshot, cursor, new Subject(kind, name));
  }

  List<OfferedAction.Kind> actions() {
    return Actions.at(snapshot, cursor).stream().map(OfferedAction::kind).toList();
  }

  EditedScript click(Subject.Kind kind, String name, String tactic) {
    List<OfferedStep> steps = steps(kind, name);
    return apply(
        steps.stream()
            .filter(step -> step.tactic().equals(tactic))
            .findFirst()
            .orElseThrow(
                () -> new AssertionError(tactic + " is not among " + steps + " in\n" + text()))
            .change());
  }

  EditedScript act(OfferedAction.Kind kind) {
    return apply(ASSISTANT.resolve(snapshot, kind, cursor, news -> {}));
  }

  EditedScript apply(Change change) {
    document.replace(snapshot.version() + 1, change.applyTo(snapshot.text()));
    snapshot = document.whenChecked().join();
    cursor = change.cursor();
    return this;
  }

  /** The verdict of a fresh {@code check}, which must find no error. */
  Verdict check() {
    Report report =
        FileRun.check(
            "edited.ih", () -> Input.of(FILE, Sources.of("edited.ih", snapshot.text())), CHECKER);
    assertNull(report.failure(), snapshot.text());
    return report.verdict();
  }
}
