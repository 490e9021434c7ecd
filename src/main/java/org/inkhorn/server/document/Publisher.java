package org.inkhorn.server.document;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.inkhorn.render.text.Failures;
import org.inkhorn.runtime.Threads;

/**
 * Hands new snapshots to the listeners, on a thread of its own. The changes that come during one
 * round and the pause after it make one snapshot, so a slow listener holds up no check.
 */
final class Publisher implements AutoCloseable {
  private static final long PAUSE_MILLIS = 15;
  private static final long IDLE_MILLIS = 100;

  private final List<Consumer<Snapshot>> listeners = new CopyOnWriteArrayList<>();
  private final Set<Document> changed = new LinkedHashSet<>();
  private final Supplier<List<Document>> open;
  private volatile boolean closed;

  Publisher(Supplier<List<Document>> open) {
    this.open = open;
  }

  void start() {
    Threads.deep(this::keepPublishing).start();
  }

  void listen(Consumer<Snapshot> listener) {
    listeners.add(listener);
  }

  synchronized void changed(Document document) {
    if (changed.add(document)) {
      notifyAll();
    }
  }

  private void keepPublishing() {
    try {
      while (!closed) {
        List<Document> due = takeChanged();
        for (Document document : open.get()) {
          document.noticeSlowCommand();
          if (due.contains(document) && !listeners.isEmpty()) {
            tell(document.snapshot());
          }
        }
        Thread.sleep(PAUSE_MILLIS);
      }
    } catch (InterruptedException ended) {
      Thread.currentThread().interrupt();
    }
  }

  @SuppressWarnings("WaitNotInLoop") // To wake early only makes a round with nothing to tell.
  private synchronized List<Document> takeChanged() throws InterruptedException {
    if (changed.isEmpty()) {
      wait(IDLE_MILLIS);
    }
    List<Document> due = List.copyOf(changed);
    changed.clear();
    return due;
  }

  private void tell(Snapshot snapshot) {
    for (Consumer<Snapshot> listener : listeners) {
      try {
        listener.accept(snapshot);
      } catch (RuntimeException | StackOverflowError fault) {
        // The next snapshot must still go out.
        System.err.println(Failures.problem(fault));
      }
    }
  }

  @Override
  public void close() {
    closed = true;
  }
}
