package org.inkhorn.cli.terminal;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.render.text.Failures;
import org.inkhorn.render.text.GoalText;
import org.inkhorn.render.text.Words;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;
import org.inkhorn.syntax.elaborate.CommandReader;
import org.inkhorn.workspace.files.SafeFiles;
import org.inkhorn.workspace.files.Session;
import org.inkhorn.workspace.journal.Journal;
import org.inkhorn.workspace.journal.Journals;
import org.inkhorn.workspace.state.Input;
import org.jspecify.annotations.Nullable;

/**
 * The REPL's side of the journal. The offer to resume is a notice and not a question, so it reads
 * no input.
 */
final class JournalPrompt implements AutoCloseable {
  private static final int MOST_OFFERED = 3;

  private final Streams streams;
  private final Session session;
  private final Journal journal;
  private final boolean piped;

  /** Their numbers stay as they were first shown. */
  private final List<Journals.Left> left;

  private final Set<Journals.Left> dealtWith = new HashSet<>();
  private final List<Journals.Left> offered;
  private boolean resumed;

  /** The session has opened the file, if there is one. */
  JournalPrompt(Streams streams, Session session, Path stateFolder, @Nullable Path file) {
    this.streams = streams;
    this.session = session;
    this.piped = streams.device() == Streams.Device.PIPE;
    Path folder = stateFolder.resolve("journals");
    this.journal =
        new Journal(
            folder,
            session,
            file,
            !piped,
            failure ->
                streams.complain(
                    "warning: cannot write the journal in "
                        + folder
                        + ": "
                        + SafeFiles.reason(failure)
                        + ". Only `save` will keep your work."));
    List<Journals.Left> all = Journals.left(folder);
    this.offered =
        all.stream()
            .filter(each -> file == null || each.file().equals(Optional.of(Input.identity(file))))
            .toList();
    this.left = Stream.concat(offered.stream(), all.stream()).distinct().toList();
  }

  void offer() {
    if (offered.isEmpty()) {
      return;
    }
    String text =
        "Unsaved work from earlier:\n"
            + list(offered.stream().limit(MOST_OFFERED))
            + (offered.size() > MOST_OFFERED
                ? "\n  and " + (offered.size() - MOST_OFFERED) + " more, which `resume list` shows"
                : "")
            + (offered.size() == 1
                ? "\n`resume` takes it up, and `discard` deletes it."
                : "\n`resume N` takes one up, and `discard N` deletes one.");
    if (piped) {
      streams.complain(text);
    } else {
      streams.say(text);
    }
  }

  private String list(Stream<Journals.Left> journals) {
    return journals
        .map(each -> "  " + (left.indexOf(each) + 1) + ". " + describe(each))
        .collect(Collectors.joining("\n"));
  }

  private static String describe(Journals.Left journal) {
    Path here = Input.identity(Path.of(""));
    return journal
            .file()
            .map(file -> (file.startsWith(here) ? here.relativize(file) : file).toString())
            .orElse("typed in " + journal.folder())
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

  String resume(CommandReader arguments) {
    if (arguments.accept("list")) {
      arguments.end();
      return waiting().isEmpty()
          ? "There is no unsaved work from earlier."
          : list(waiting().stream());
    }
    Journals.Left chosen = choose(arguments);
    boolean setAside = journal.isKept();
    String outcome =
        journal
            .resume(chosen)
            .map(
                shortfall ->
                    "Resumed in part. This command no longer works: "
                        + shortfall.command()
                        + "\n  "
                        + Failures.problem(shortfall.failure())
                        + "\n`save` keeps the "
                        + Words.count(shortfall.leftOut(), "command")
                        + " from there on as comments. Or mend the cause, and `resume` again.")
            .orElseGet(
                () -> {
                  dealtWith.add(chosen);
                  return "Resumed: " + describe(chosen);
                });
    resumed = true;
    streams.say(outcome);
    chosen
        .file()
        .filter(session.files()::hasChanged)
        .ifPresent(
            file -> streams.say(file + " has changed since. This work is on its earlier text."));
    if (setAside) {
      streams.say("What you had typed here is kept, and will be offered at the next start.");
    }
    return new GoalText(session.state(), streams.ink()).current();
  }

  String discard(CommandReader arguments) {
    Journals.Left chosen = choose(arguments);
    chosen.discard();
    dealtWith.add(chosen);
    return "Discarded: " + describe(chosen);
  }

  private List<Journals.Left> waiting() {
    return left.stream().filter(each -> !dealtWith.contains(each)).toList();
  }

  /** Without a number, the newest that was offered. */
  private Journals.Left choose(CommandReader arguments) {
    Place place = arguments.place();
    int number = arguments.atEnd() ? -1 : arguments.number("the number of a piece of unsaved work");
    arguments.end();
    return waiting().stream()
        .filter(each -> number < 0 ? offered.contains(each) : left.indexOf(each) + 1 == number)
        .findFirst()
        .orElseThrow(
            () ->
                new InputError(
                    place,
                    waiting().isEmpty()
                        ? "there is no unsaved work from earlier"
                        : "choose one of these by its number:\n" + list(waiting().stream())));
  }

  void record() {
    journal.record();
  }

  void markSaved() {
    journal.markSaved();
  }

  /** The input has ended, or said {@code quit}. */
  void leave() {
    cutShort();
    if (journal.isKept()) {
      streams.say("Your work is not saved, but it is kept: start again, and type `resume`.");
    }
  }

  /** Leaves without a word. Whoever wrote to a pipe still has what they wrote. */
  void cutShort() {
    if (piped && !resumed) {
      journal.discard();
    }
  }

  @Override
  public void close() {
    journal.close();
  }
}
