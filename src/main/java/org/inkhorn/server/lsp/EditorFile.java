package org.inkhorn.server.lsp;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.inkhorn.runtime.Stopped;
import org.inkhorn.server.document.Document;
import org.inkhorn.server.document.Snapshot;
import org.inkhorn.server.lsp.protocol.ColumnUnit;
import org.inkhorn.server.lsp.protocol.LineIndex;

/** A document that the editor has open, under the URI as the editor spells it. */
final class EditorFile {
  /** Enough for the solver to load on a slow machine, and less than editors wait for an answer. */
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  private static final int MILLIS_BETWEEN_LOOKS = 20;

  private final String uri;
  private final Document document;
  private final ColumnUnit unit;
  private volatile LineIndex latestLines;

  EditorFile(String uri, Document document, ColumnUnit unit) {
    this.uri = uri;
    this.document = document;
    this.unit = unit;
    this.latestLines = new LineIndex("", unit);
  }

  String uri() {
    return uri;
  }

  Document document() {
    return document;
  }

  Revision now() {
    Snapshot snapshot = document.snapshot();
    LineIndex lines = latestLines;
    if (!lines.text().equals(snapshot.text())) {
      lines = new LineIndex(snapshot.text(), unit);
      latestLines = lines;
    }
    return new Revision(this, snapshot, lines);
  }

  /** Whether the check is over, and the tests of unproved claims too, so no message is to come. */
  boolean isSettled() {
    // Cancelling fails if the wait is over already.
    return !document.whenTested().cancel(false);
  }

  /** One version of the text, as far as it was checked. */
  record Revision(EditorFile file, Snapshot snapshot, LineIndex lines) {
    int version() {
      return snapshot.version();
    }

    boolean isCurrent() {
      return isOf(file.document.snapshot());
    }

    private boolean isOf(Snapshot other) {
      return other.version() == version() && other.text().equals(snapshot.text());
    }

    /**
     * The same text, once the checker has reached the offset or met a search. If it takes too long,
     * or an edit comes first, this is whatever was known by then.
     */
    Snapshot checkedAt(int offset) {
      long end = System.nanoTime() + PATIENCE.toNanos();
      Snapshot reached;
      try {
        reached = file.document.reaching(offset).get(PATIENCE.toNanos(), TimeUnit.NANOSECONDS);
        // The engine also answers at a step that is only slow, such as the one that loads Z3.
        while (isOf(reached) && isAtSlowStepBy(offset, reached) && System.nanoTime() < end) {
          Thread.sleep(MILLIS_BETWEEN_LOOKS);
          reached =
              file.document.reaching(offset).get(end - System.nanoTime(), TimeUnit.NANOSECONDS);
        }
      } catch (ExecutionException | TimeoutException notReached) {
        reached = file.document.snapshot();
      } catch (InterruptedException cancelled) {
        Thread.currentThread().interrupt();
        throw new Stopped(true);
      }
      return isOf(reached) ? reached : snapshot;
    }

    private static boolean isAtSlowStepBy(int offset, Snapshot reached) {
      return reached
          .progress()
          .filter(step -> !step.isSearch() && step.span().start() <= offset)
          .isPresent();
    }
  }
}
