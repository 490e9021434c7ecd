package org.inkhorn.shell;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.inkhorn.render.picture.Picture;
import org.inkhorn.render.reply.ReplyText;
import org.inkhorn.render.text.TextStyle;
import org.inkhorn.source.Sources;
import org.inkhorn.tactic.Engine;
import org.inkhorn.workspace.files.Session;
import org.inkhorn.workspace.verdict.GoalStatus;
import org.inkhorn.workspace.verdict.Verdict;

/** A shell with a journal, in a folder, that gives its replies as text. */
final class Dialogue implements AutoCloseable {
  static final String NAT =
      "inductive Nat(Int) | zero: Nat(0) | succ: Nat(n) :- Nat(n - 1), n > 0.\n";

  private final Engine engine = new Engine(news -> {});
  private final StringBuilder said = new StringBuilder();
  private final Path folder;
  private final Shell shell;
  private final JournalKeeper journal;

  Dialogue(Path folder) {
    this.folder = folder;
    ReplyText text = new ReplyText(TextStyle.PLAIN, false);
    shell =
        new Shell(
            new Session(engine, folder),
            engine,
            Picture.EXPORTS,
            false,
            reply -> said.append(reply.accept(text)).append('\n'));
    journal = shell.keepJournal(JournalKeeper.Client.REPL, folder, null);
  }

  /** Enters the text line by line, and returns all that is said. */
  String type(String text) {
    said.setLength(0);
    text.lines().forEach(line -> shell.enter(Sources.of(Shell.TYPED, line), 1));
    return said.toString().strip();
  }

  String saved(String name) throws IOException {
    type("save \"" + name + "\"");
    return Files.readString(folder.resolve(name));
  }

  List<String> proved() {
    return GoalStatus.of(shell.state()).stream()
        .filter(status -> status.verdict() == Verdict.PROVED)
        .map(GoalStatus::name)
        .toList();
  }

  /** What another shell has proved after these commands. */
  static List<String> provedBy(Path folder, String commands) {
    try (Dialogue other = new Dialogue(folder)) {
      other.type(commands);
      return other.proved();
    }
  }

  @Override
  public void close() {
    journal.close();
    engine.close();
  }
}
