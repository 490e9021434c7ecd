package org.inkhorn.server.document;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.inkhorn.server.document.check.Sentence;
import org.inkhorn.server.document.text.Span;
import org.inkhorn.server.document.text.TextEdit;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.verdict.GoalStatus;

/** What the tests do to a document, and read from it. */
final class Editing {
  static final String NAT =
      """
      inductive Nat(Int)
        | zero: Nat(0)
        | succ: Nat(n + 1) :- Nat(n).
      """;

  private Editing() {}

  static Snapshot checked(Document document) {
    return soon(document.whenChecked());
  }

  static <T> T soon(CompletableFuture<T> reply) {
    return reply.orTimeout(60, TimeUnit.SECONDS).join();
  }

  /** Replaces the first occurrence, and does not wait. */
  static void type(Document document, String old, String fresh) {
    Snapshot before = document.snapshot();
    int start = before.text().indexOf(old);
    assertThat(start).as("the place of " + old).isNotNegative();
    document.edit(
        before.version() + 1, List.of(new TextEdit(new Span(start, start + old.length()), fresh)));
  }

  static Snapshot change(Document document, String old, String fresh) {
    type(document, old, fresh);
    return checked(document);
  }

  /** Each as its kind, and the text that it stands on. */
  static List<String> marked(Snapshot snapshot) {
    return snapshot.messages().stream()
        .map(m -> m.kind() + " " + snapshot.text().substring(m.span().start(), m.span().end()))
        .toList();
  }

  static List<String> verdicts(State state) {
    return GoalStatus.of(state).stream()
        .map(
            goal ->
                (goal.name()
                        + " "
                        + goal.verdict().word()
                        + " "
                        + String.join(" ", goal.assumptions()))
                    .strip())
        .toList();
  }

  static Sentence sentence(Snapshot snapshot, String start) {
    return snapshot.sentenceAt(snapshot.text().indexOf(start)).orElseThrow();
  }

  /** The first snapshot that passes the test. */
  static Snapshot until(Documents documents, Document document, Function<Snapshot, Boolean> test) {
    CompletableFuture<Snapshot> found = new CompletableFuture<>();
    Consumer<Snapshot> look =
        snapshot -> {
          if (!found.isDone() && snapshot.path().equals(document.path()) && test.apply(snapshot)) {
            found.complete(snapshot);
          }
        };
    documents.listen(look);
    look.accept(document.snapshot());
    return soon(found);
  }
}
