package org.inkhorn.server.document.check;

import java.util.List;
import java.util.stream.Stream;
import org.inkhorn.logic.collections.Chunked;
import org.inkhorn.server.document.files.FileVersions;
import org.inkhorn.server.document.text.Bisection;
import org.inkhorn.server.document.text.DocumentText;
import org.inkhorn.server.document.text.SplitCommand;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.jspecify.annotations.Nullable;

/**
 * How far a text is checked: the commands that are done, and the one that is next. Text is split
 * only as the check gets to it, so an edit costs the same however much text follows it. Its owner
 * sees to it that one thread uses it at a time.
 */
public final class Frontier {
  private final FileVersions versions;
  private DocumentText text;
  private List<CheckedCommand> checked = List.of();

  /** The positions in {@code checked} of the commands that something outside may outdate. */
  private List<Integer> watched = List.of();

  private CommandSplitter splitter;
  private @Nullable PendingCommand next;

  public Frontier(DocumentText text, FileVersions versions) {
    this.text = text;
    this.versions = versions;
    this.splitter = new CommandSplitter(text.source());
    this.next = pending(split());
  }

  public DocumentText text() {
    return text;
  }

  public List<CheckedCommand> checked() {
    return checked;
  }

  /** Null at the end of the text, and after an error that leaves the rest without a meaning. */
  public @Nullable PendingCommand next() {
    return next;
  }

  public Surroundings end() {
    return checked.isEmpty() ? Surroundings.START : checked.get(checked.size() - 1).after();
  }

  /** The imports, and the commands that were stopped or have a search. */
  public Stream<CheckedCommand> watched() {
    return watched.stream().map(checked::get);
  }

  /** With the result of the next command. */
  public void advance(CheckedCommand done) {
    if (done.search() != null
        || done.status() == Sentence.Status.STOPPED
        || !done.reads().equals(FileVersions.Seen.NONE)) {
      watched = Chunked.concat(watched, List.of(checked.size()));
    }
    checked = Chunked.concat(checked, List.of(done));
    resumeAfter(done);
    next = pending(split());
  }

  /** Keeps what the new text still starts with. Its source is the old one up to that offset. */
  public void edit(DocumentText edited, int sameUpTo) {
    text = edited;
    int touched = Bisection.first(checked.size(), i -> checked.get(i).split().reach() >= sameUpTo);
    // Where a command ends may depend on the first token of the next.
    splitAgain(touched - 1, edited.isScript() ? checked.size() : 0, true);
  }

  /** Goes back to the first watched command that passes the test. False if there is none. */
  public boolean redoFirst(java.util.function.Predicate<CheckedCommand> test) {
    for (int index : watched) {
      if (test.test(checked.get(index))) {
        splitAgain(index, index, false);
        return true;
      }
    }
    return false;
  }

  /** Starts the next command afresh. */
  public void redoNext() {
    next = next == null ? null : pending(next.split);
  }

  /** Splits from a command on, and keeps at most so many of those that come out as before. */
  private void splitAgain(int from, int most, boolean mayKeepNext) {
    List<CheckedCommand> old = checked;
    int kept = Math.max(0, Math.min(from, most));
    while (kept > 0 && old.get(kept).split().freshLine() < 0) {
      kept--;
    }
    splitter =
        kept == 0
            ? new CommandSplitter(text.source())
            : old.get(kept).split().splitterIn(text.source());
    SplitCommand again = splitAfter(old, kept);
    while (kept < most && old.get(kept).split().equals(again)) {
      resumeAfter(old.get(kept++));
      again = splitAfter(old, kept);
    }
    int count = kept;
    checked = Chunked.splice(old, count, List.of());
    watched =
        Chunked.splice(
            watched, Bisection.first(watched.size(), i -> watched.get(i) >= count), List.of());
    if (!mayKeepNext || count < old.size() || next == null || !next.split.equals(again)) {
      next = pending(again);
    }
  }

  private void resumeAfter(CheckedCommand done) {
    if (done.taken().resumesWithin()) {
      splitter.resumeWithin(done.split().in(text.source()));
    }
  }

  private @Nullable SplitCommand split() {
    return splitAfter(checked, checked.size());
  }

  private @Nullable SplitCommand splitAfter(List<CheckedCommand> commands, int count) {
    CheckedCommand last = count == 0 ? null : commands.get(count - 1);
    boolean goesOn = last == null ? text.isScript() : !last.after().recovery().isHalted();
    return goesOn && splitter.hasNext()
        ? SplitCommand.next(splitter, last == null ? 0 : last.split().reach())
        : null;
  }

  private @Nullable PendingCommand pending(@Nullable SplitCommand split) {
    return split == null ? null : new PendingCommand(split, text, end(), versions);
  }
}
