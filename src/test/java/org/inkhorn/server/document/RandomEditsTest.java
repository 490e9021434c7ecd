package org.inkhorn.server.document;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.inkhorn.Slow;
import org.inkhorn.render.text.Failures;
import org.inkhorn.server.document.text.Message;
import org.inkhorn.server.document.text.Span;
import org.inkhorn.server.document.text.TextEdit;
import org.inkhorn.source.Diagnostic;
import org.inkhorn.source.Place;
import org.inkhorn.tactic.Engine;
import org.inkhorn.workspace.batch.FileRun;
import org.inkhorn.workspace.batch.Report;
import org.inkhorn.workspace.interpreter.FileAccess;
import org.inkhorn.workspace.interpreter.Input;
import org.inkhorn.workspace.verdict.PartialCalls;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * After any edits, a document says what a fresh {@code check} of its file says, and has the same
 * verdicts. {@code -Dinkhorn.edit.seeds=N} runs more sequences.
 */
class RandomEditsTest {
  private static final int SEEDS = Integer.getInteger("inkhorn.edit.seeds", 2);
  private static final int FIRST_SEED = Integer.getInteger("inkhorn.edit.first", 0);
  private static final int ROUNDS = Integer.getInteger("inkhorn.edit.rounds", 10);

  private static final String LIBRARY =
      Editing.NAT
          + """

          lemma natural: Nat(n) ==> n >= 0.
            induct a1
            unfold a1
            valid
            apply IH1
            valid
          qed
          """;

  private static final String SCRIPT =
      """
      -- Emoji 😀 take two units, and ∀ one.
      import "nat.ih".

      tactic finish l = apply l; valid.

      lemma above: Nat(n) ==> n > -1. /* a /* nested */
        comment */
        finish natural
      qed

      type Tree(a) = Leaf | Node(left: Tree(a), value: a).

      lemma same: t = Node(Leaf, x) ==> t != Leaf.
        valid
      qed

      theorem `far 😀`: Nat(n) ==> n > -3.
        lemma near: Nat(n) ==> n > -2.
          apply above   -- and no more
          valid
        qed
        apply near
        valid
      qed

      def half(Int): Int
        | half(0) = 0
        | half(1) = 0.

      lemma later: Nat(n) ==> n != -5 && n != -6.
        sorry
        finish above
      qed

      assume given: x > 5 ==> x > 4.
      inductive Even(Int) | zero: Even(0) | step: Even(n + 2) :- Even(n).

      theorem exists_one: exists y. Even(y) && y >= 0.
        sorry
      qed

      theorem last: Nat(n), Even(m) ==> n > -7.
        apply `far 😀` to a1
        valid
      qed

      goal later
        finish above
      qed
      theorem left_open: Even(n) ==> n >= 0.
        induct a1
      """;

  private static final List<String> PIECES =
      List.of(
          "\n",
          "\n",
          "\r\n",
          "\r",
          " ",
          ".",
          "--",
          "/*",
          "*/",
          "\"",
          "`",
          "😀",
          "\uFEFF",
          "x",
          "1",
          "(",
          ";",
          "forall x",
          "\nqed\n",
          "\nabort\n",
          "\n  sorry\n",
          "\n  valid\n",
          "\n  skip\n",
          "\n-- note\n",
          "\nlemma extra: x = x",
          "\ngoal above\n",
          "\ndef f",
          "\n|",
          "\nsave \"out.ih\"\n",
          "\nimport \"nat.ih\" as m.\n");

  /** A script, as the texts that each of its parts may have. Every search in it ends soon. */
  private static final List<List<String>> VARIANTS =
      List.of(
          List.of("import \"nat.ih\".\n", "-- moved\nimport \"nat.ih\".\n"),
          List.of(
              "inductive Even(Int) | zero: Even(0) | step: Even(n + 2) :- Even(n).\n",
              "inductive Even(Int) | zero: Even(0) | step: Even(n - 2) :- Even(n).\n"),
          List.of(
              "def bound(Int): Int | bound(n) = n.\n", "def bound(Int): Int | bound(n) = n - 1.\n"),
          List.of(
              "tactic finish = auto.\n", "tactic finish = sorry.\n", "tactic finish = auto 0.\n"),
          List.of("", "assume given: x > 5 ==> x > 4.\n"),
          List.of("lemma even: Even(n) ==> n >= 0.\n"),
          List.of("  auto\n", "  auto 0\n", "  sorry\n", "  finish\n", "  try auto 0\n  auto\n"),
          List.of("qed\ntheorem by_hand: Even(n) ==> n > -1.\n  apply even\n  valid\nqed\n"),
          List.of("theorem searched: Nat(n) ==> bound(n) >= 0.\n"),
          List.of("  auto\n", "  finish\n", "  auto 0\n"),
          List.of("qed\n"));

  @TempDir Path folder;

  @Test
  void theDiagnosticsAreThoseOfAFreshCheck() throws IOException {
    try (Engine engine = new Engine(news -> {})) {
      for (int seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
        try (Documents documents = new Documents(FileAccess.ANYWHERE)) {
          run(seed, documents, engine);
        }
      }
    }
    assertThat(folder.resolve("out.ih")).doesNotExist();
  }

  @Test
  @Slow
  void soAreTheyWhereWhatASearchRestsOnChanges() throws IOException {
    List<String> libraries = List.of(LIBRARY, Editing.NAT, Editing.NAT.replace("(0)", "(-1)"));
    try (Engine engine = new Engine(news -> {});
        Documents documents = new Documents(FileAccess.ANYWHERE)) {
      Random random = new Random(FIRST_SEED);
      String[] parts = VARIANTS.stream().map(each -> each.get(0)).toArray(String[]::new);
      Document library = documents.open(folder.resolve("unsaved/nat.ih"), 0, LIBRARY);
      Document script =
          documents.open(folder.resolve("unsaved/main.ih"), 0, String.join("", parts));
      for (int round = 0; round < SEEDS * ROUNDS; round++) {
        Files.writeString(folder.resolve("nat.ih"), library.snapshot().text());
        Files.writeString(folder.resolve("main.ih"), script.snapshot().text());
        compare(Editing.checked(script), engine, "round " + round);
        for (int burst = 0; burst < 3; burst++) {
          int part = random.nextInt(parts.length + 1);
          if (part == parts.length) {
            library.replace(round, libraries.get(random.nextInt(libraries.size())));
          } else {
            parts[part] = VARIANTS.get(part).get(random.nextInt(VARIANTS.get(part).size()));
            script.replace(round, String.join("", parts));
          }
          Editing.soon(script.reaching(Integer.MAX_VALUE));
        }
      }
    }
  }

  private void run(int seed, Documents documents, Engine engine) throws IOException {
    Random random = new Random(seed);
    // The documents must not see what is written for the fresh check.
    Path unsaved = folder.resolve("unsaved");
    String whole = seed % 2 == 0 ? SCRIPT : SCRIPT.replace("\n", "\r\n");
    Document library = documents.open(unsaved.resolve("nat.ih"), 0, LIBRARY);
    Document script = documents.open(unsaved.resolve("main.ih"), 0, whole);
    for (int round = 0; round < ROUNDS; round++) {
      Files.writeString(folder.resolve("nat.ih"), library.snapshot().text());
      Files.writeString(folder.resolve("main.ih"), script.snapshot().text());
      compare(Editing.checked(script), engine, "seed " + seed + ", round " + round);
      // Errors soon hide all else, so the texts are mended now and then.
      if (random.nextInt(2) == 0) {
        library.replace(round, LIBRARY);
      }
      if (random.nextInt(4) == 0) {
        script.replace(round, whole);
      }
      for (int burst = 1 + random.nextInt(3); burst > 0; burst--) {
        Document target = random.nextInt(8) == 0 ? library : script;
        target.edit(round, List.of(edit(target.snapshot().text(), random)));
        if (random.nextBoolean()) {
          Editing.soon(script.reaching(random.nextInt(whole.length()))).sentences();
        }
      }
    }
  }

  private static TextEdit edit(String text, Random random) {
    int at = boundary(text, random.nextInt(text.length() + 1));
    int lineStart = text.lastIndexOf('\n', at - 1) + 1;
    Span line =
        new Span(
            lineStart, text.indexOf('\n', at) < 0 ? text.length() : text.indexOf('\n', at) + 1);
    String piece = PIECES.get(random.nextInt(PIECES.size()));
    int valid = text.indexOf("valid", at);
    return switch (random.nextInt(8)) {
      case 0 -> new TextEdit(new Span(at, boundary(text, at + 1 + random.nextInt(3))), "");
      case 1 -> new TextEdit(new Span(at, boundary(text, at + random.nextInt(60))), piece);
      case 2 -> new TextEdit(line, "");
      case 3 -> new TextEdit(new Span(lineStart, lineStart), text.substring(lineStart, line.end()));
      case 4 -> new TextEdit(new Span(lineStart, lineStart), piece);
      case 5 ->
          valid < 0 ? new TextEdit(line, "\n") : new TextEdit(new Span(valid, valid + 5), "sorry");
      default -> new TextEdit(new Span(at, at), piece);
    };
  }

  /** Half a character cannot be written to a file. */
  private static int boundary(String text, int offset) {
    return offset >= text.length()
        ? text.length()
        : Character.isLowSurrogate(text.charAt(offset)) ? offset + 1 : offset;
  }

  private void compare(Snapshot snapshot, Engine engine, String where) {
    Path file = folder.resolve("main.ih");
    Report report = FileRun.check(file.toString(), () -> Input.read(file), engine);
    List<String> expected =
        Stream.concat(
                report.errors().stream().map(error -> Failures.diagnostic(error.cause())),
                PartialCalls.standingWarnings(report.state()).stream())
            .map(said -> shown(said, file))
            .toList();
    List<String> found =
        snapshot.messages().stream()
            .filter(m -> m.kind() == Message.Kind.ERROR || m.kind() == Message.Kind.WARNING)
            .map(m -> shown(m, snapshot))
            .toList();
    String context = where + "\n" + snapshot.text();
    assertThat(found).as(context).containsExactlyInAnyOrderElementsOf(expected);
    assertThat(Editing.verdicts(snapshot.lastState()))
        .as(context)
        .isEqualTo(Editing.verdicts(report.state()));
  }

  private static String shown(Diagnostic said, Path file) {
    Place place = Objects.requireNonNull(said.place());
    return place.file().equals(file.toString())
        ? said.severity() + " " + range(place, place.end()) + said.message()
        : said.severity() + " " + place + ": " + said.message();
  }

  private String shown(Message message, Snapshot snapshot) {
    String text = message.text().replace(folder.resolve("unsaved").toString(), folder.toString());
    boolean isImported = text.matches("(?s)\\S*nat\\.ih:\\d+:\\d+: .*");
    if (isImported) {
      assertThat(snapshot.text().substring(message.span().start())).startsWith("import");
    }
    return message.severity()
        + " "
        + (isImported
            ? ""
            : range(snapshot.place(message.span().start()), snapshot.place(message.span().end())))
        + text;
  }

  private static String range(Place start, Place end) {
    return start.line() + ":" + start.column() + "-" + end.line() + ":" + end.column() + " ";
  }
}
