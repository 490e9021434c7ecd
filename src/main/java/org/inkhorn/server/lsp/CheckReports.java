package org.inkhorn.server.lsp;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.inkhorn.runtime.Threads;
import org.inkhorn.server.assist.Assistant;
import org.inkhorn.server.document.Progress;
import org.inkhorn.server.document.Snapshot;
import org.inkhorn.server.lsp.protocol.ClientAbilities;
import org.inkhorn.server.lsp.protocol.EditorClient;
import org.inkhorn.server.lsp.protocol.ProgressBars;
import org.jspecify.annotations.Nullable;

/**
 * Tells the editor what the checker has found, and how far it is. A check that ends quickly is
 * reported once, at its end, so that nothing flickers as one types. All its state belongs to one
 * thread, which keeps the reports in order.
 */
final class CheckReports implements AutoCloseable {
  private static final int MILLIS_BETWEEN_PARTIAL_REPORTS = 200;

  private final ScheduledExecutorService thread =
      new ScheduledThreadPoolExecutor(1, Threads::deep, new ThreadPoolExecutor.DiscardPolicy());
  private final Map<EditorFile, Reporter> reporters = new HashMap<>();
  private final EditorClient client;
  private final ProgressBars bars;
  private final boolean sendsChecked;
  private final boolean quietUntilMarked;

  CheckReports(EditorClient client, ClientAbilities abilities, ProgressBars bars) {
    this.client = client;
    this.bars = bars;
    this.sendsChecked = abilities.wantsCheckedNotifications();
    this.quietUntilMarked = abilities.wantsQuietUntilMarked();
  }

  void opened(EditorFile file) {
    thread.execute(() -> reporters.put(file, new Reporter(file)));
    changed(file);
  }

  void changed(EditorFile file) {
    with(file, Reporter::changed);
  }

  /** The marks stand beside the checker's messages until the text changes. */
  void marked(EditorFile.Revision revision, List<Diagnostic> marks) {
    with(revision.file(), reporter -> reporter.marked(new Marks(revision, marks)));
  }

  void closed(EditorFile file) {
    with(file, Reporter::closed);
  }

  private void with(EditorFile file, Consumer<Reporter> work) {
    thread.execute(() -> Optional.ofNullable(reporters.get(file)).ifPresent(work));
  }

  @Override
  public void close() {
    thread.shutdownNow();
  }

  private record Marks(EditorFile.Revision revision, List<Diagnostic> diagnostics) {}

  /** What the editor has been told of one file. */
  private final class Reporter {
    private final EditorFile file;
    private @Nullable Marks marks;
    private @Nullable PublishDiagnosticsParams published;
    private EditorClient.@Nullable CheckedPart announced;
    private ProgressBars.@Nullable Bar bar;
    private boolean reportIsDue;
    private boolean quiet;

    Reporter(EditorFile file) {
      this.file = file;
      this.quiet = quietUntilMarked && Assistant.canMark(file.document().path());
    }

    void changed() {
      // After an edit of an import the announcement is the same, but the goals may differ.
      announced = null;
      if (file.isSettled()) {
        report();
      } else {
        reportSoon();
      }
    }

    private void reportSoon() {
      if (!reportIsDue) {
        reportIsDue = true;
        var unused =
            thread.schedule(
                () -> {
                  reportIsDue = false;
                  with(file, Reporter::report);
                },
                MILLIS_BETWEEN_PARTIAL_REPORTS,
                TimeUnit.MILLISECONDS);
      }
    }

    void marked(Marks fresh) {
      marks = fresh;
      quiet = false;
      published = null;
      report();
    }

    void closed() {
      reporters.remove(file);
      endBar();
      client.publishDiagnostics(new PublishDiagnosticsParams(file.uri(), List.of()));
    }

    private void report() {
      if (quiet) {
        return;
      }
      boolean settled = file.isSettled();
      EditorFile.Revision now = file.now();
      publish(now);
      showProgress(now);
      if (sendsChecked) {
        announce(now, settled && now.snapshot().isChecked());
      }
    }

    private void publish(EditorFile.Revision now) {
      Set<Diagnostic> all = new LinkedHashSet<>();
      now.snapshot()
          .messages()
          .forEach(message -> all.add(LspDiagnostics.of(message, now.lines())));
      if (marks != null && marks.revision().isCurrent()) {
        all.addAll(marks.diagnostics());
      } else {
        marks = null;
      }
      // An empty list would say that all is well, which is not yet known.
      boolean saysNothing =
          all.isEmpty()
              && !now.snapshot().isChecked()
              && (published == null || published.getDiagnostics().isEmpty());
      var report = new PublishDiagnosticsParams(file.uri(), List.copyOf(all), now.version());
      if (!saysNothing && !report.equals(published)) {
        published = report;
        client.publishDiagnostics(report);
      }
    }

    private void showProgress(EditorFile.Revision now) {
      Snapshot snapshot = now.snapshot();
      if (snapshot.isChecked()) {
        endBar();
        return;
      }
      if (bar == null) {
        bar = bars.begin("Checking " + snapshot.path().getFileName(), null, file.document()::stop);
      }
      Optional<Progress> search = snapshot.progress();
      int offset = search.map(running -> running.span().start()).orElse(snapshot.checkedUpTo());
      String news =
          search
              .map(Progress::news)
              .filter(text -> !text.isEmpty())
              .map(text -> ": " + text)
              .orElse("");
      bar.report(
          "line " + (now.lines().position(offset).getLine() + 1) + news,
          snapshot.checkedUpTo(),
          snapshot.text().length());
    }

    private void endBar() {
      if (bar != null) {
        bar.end();
        bar = null;
      }
    }

    private void announce(EditorFile.Revision now, boolean done) {
      Snapshot snapshot = now.snapshot();
      var part =
          new EditorClient.CheckedPart(
              new VersionedTextDocumentIdentifier(file.uri(), now.version()),
              now.lines().position(snapshot.checkedUpTo()),
              done,
              snapshot
                  .progress()
                  .map(
                      search ->
                          new EditorClient.RunningSearch(
                              now.lines().range(search.span()), search.news()))
                  .orElse(null));
      if (!part.equals(announced)) {
        announced = part;
        client.checked(part);
      }
    }
  }
}
