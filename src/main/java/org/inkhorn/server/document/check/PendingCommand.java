package org.inkhorn.server.document.check;

import java.time.Duration;
import org.inkhorn.runtime.Deadline;
import org.inkhorn.server.document.files.FileVersions;
import org.inkhorn.server.document.searching.SearchJob;
import org.inkhorn.server.document.text.DocumentText;
import org.inkhorn.server.document.text.SplitCommand;
import org.jspecify.annotations.Nullable;

/** The command that a document is to check next. Its thread runs it; others may look on. */
public final class PendingCommand {
  /** A command that takes longer than this is shown as at work, and can be stopped. */
  private static final Duration MOMENT = Duration.ofMillis(200);

  public final SplitCommand split;
  final DocumentText text;
  final Surroundings at;
  public final FileVersions.Seen reads;

  private volatile boolean outdated;
  private volatile boolean stopped;
  private volatile boolean slow;
  private volatile @Nullable Deadline slowFrom;
  private volatile @Nullable SearchJob search;

  PendingCommand(SplitCommand split, DocumentText text, Surroundings at, FileVersions versions) {
    this.split = split;
    this.text = text;
    this.at = at;
    this.reads =
        split.tokens().get(0).is("import")
            ? new FileVersions.Seen(versions)
            : FileVersions.Seen.NONE;
  }

  boolean isImport() {
    return !reads.equals(FileVersions.Seen.NONE);
  }

  void start() {
    slowFrom = Deadline.after(MOMENT);
  }

  /** True once, when it is first seen to take long. */
  public boolean turnsSlow() {
    Deadline from = slowFrom;
    boolean turns = !slow && from != null && from.hasPassed();
    slow = slow || turns;
    return turns;
  }

  public boolean isSlow() {
    return slow;
  }

  /** Its result is no longer wanted. */
  public void outdate() {
    outdated = true;
  }

  boolean isOutdated() {
    return outdated;
  }

  /** The user has stopped it. */
  public void stop() {
    stopped = true;
  }

  boolean isStopped() {
    return stopped;
  }

  void dependOn(SearchJob job) {
    search = job;
  }

  /** The last search that it has asked for. */
  public @Nullable SearchJob search() {
    return search;
  }
}
