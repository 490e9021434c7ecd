package org.inkhorn.server.document.check;

import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.inkhorn.runtime.Threads;
import org.inkhorn.server.document.files.FileVersions;
import org.inkhorn.server.document.files.OpenFiles;
import org.inkhorn.server.document.searching.RecentAnswers;
import org.inkhorn.server.document.searching.SearchThread;
import org.inkhorn.tactic.Engine;

/**
 * What the documents of one editor share.
 *
 * @param tester the thread for quick tests, which alone uses {@code testEngine}
 * @param replies where those who wait for a snapshot are woken, so that none holds up a check
 * @param stepLimit how long a step may run, its searches aside, before it is taken for endless
 */
public record Services(
    OpenFiles files,
    FileVersions versions,
    RecentAnswers answers,
    SearchThread searches,
    ExecutorService tester,
    Engine testEngine,
    ExecutorService replies,
    Duration stepLimit)
    implements AutoCloseable {
  public Services(OpenFiles files, Duration stepLimit) {
    this(
        files,
        new FileVersions(),
        new RecentAnswers(),
        new SearchThread(),
        Executors.newSingleThreadExecutor(Threads::deep),
        new Engine(news -> {}),
        Executors.newCachedThreadPool(Threads::deep),
        stepLimit);
  }

  @Override
  public void close() {
    searches.close();
    tester.shutdown();
    testEngine.interrupt();
    testEngine.close();
    replies.shutdown();
  }
}
