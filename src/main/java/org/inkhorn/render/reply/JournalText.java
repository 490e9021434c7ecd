package org.inkhorn.render.reply;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import org.inkhorn.render.text.Failures;
import org.inkhorn.render.text.Words;
import org.inkhorn.shell.Reply;
import org.inkhorn.workspace.interpreter.Input;
import org.inkhorn.workspace.journal.JournalReplay;
import org.inkhorn.workspace.journal.Journals;

/** What is said of the work that earlier runs left unsaved. */
final class JournalText {
  private static final int MOST_OFFERED = 3;

  private JournalText() {}

  static String offer(List<Reply.EarlierWork> work) {
    int more = work.size() - MOST_OFFERED;
    return Words.lines(
        "Unsaved work from earlier:",
        list(work.stream().limit(MOST_OFFERED).toList()),
        more > 0 ? "  and " + more + " more, which `resume list` shows" : "",
        work.size() == 1
            ? "`resume` takes it up, and `discard` deletes it."
            : "`resume N` takes one up, and `discard N` deletes one.");
  }

  static String list(List<Reply.EarlierWork> work) {
    return work.isEmpty()
        ? "There is no unsaved work from earlier."
        : work.stream()
            .map(each -> "  " + each.number() + ". " + describe(each.journal()))
            .collect(Collectors.joining("\n"));
  }

  static String resumed(Reply.Resumed reply) {
    String changed = " has changed since. This work is on its earlier text.";
    String kept = "What you had typed here is kept, and will be offered at the next start.";
    return Words.lines(
        reply.shortfall().map(JournalText::inPart).orElse("Resumed: " + describe(reply.work())),
        reply.changed().map(file -> file + changed).orElse(""),
        reply.setAside() ? kept : "");
  }

  private static String inPart(JournalReplay.Shortfall shortfall) {
    return "Resumed in part. This command no longer works: "
        + shortfall.command()
        + "\n  "
        + Failures.problem(shortfall.failure())
        + "\n`save` keeps the "
        + Words.count(shortfall.leftOut(), "command")
        + " from there on as comments. Or mend the cause, and `resume` again.";
  }

  /** From the working folder, if the file lies beneath it. */
  static String shortPath(Path file) {
    Path here = Input.identity(Path.of(""));
    return (file.startsWith(here) ? here.relativize(file) : file).toString();
  }

  static String describe(Journals.Left journal) {
    return journal.file().map(JournalText::shortPath).orElse("typed in " + journal.folder())
        + ", "
        + age(Duration.between(journal.time(), Instant.now()))
        + journal.latest().map(command -> ", as far as: " + command).orElse(", all undone");
  }

  private static String age(Duration time) {
    return time.toMinutes() < 1
        ? "just now"
        : (time.toHours() < 1
                ? Words.count(time.toMinutes(), "minute")
                : time.toDays() < 2
                    ? Words.count(time.toHours(), "hour")
                    : Words.count(time.toDays(), "day"))
            + " ago";
  }
}
