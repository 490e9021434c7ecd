package org.inkhorn.server.lsp;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.inkhorn.server.lsp.protocol.ProgressBars;
import org.inkhorn.server.lsp.protocol.ProtocolErrors;
import org.inkhorn.server.lsp.protocol.RequestThreads;
import org.jspecify.annotations.Nullable;

/**
 * Work that the user asks for, such as a hint. It shows its progress, can be stopped, and is
 * cancelled by an edit of its text.
 */
final class LongWork {
  private record Job(EditorFile file, CompletableFuture<?> result) {}

  private final RequestThreads threads;
  private final ProgressBars bars;
  private final Set<Job> running = ConcurrentHashMap.newKeySet();

  LongWork(RequestThreads threads, ProgressBars bars) {
    this.threads = threads;
    this.bars = bars;
  }

  <T> CompletableFuture<T> start(
      EditorFile file,
      String title,
      @Nullable Either<String, Integer> token,
      Function<ProgressBars.Bar, T> work) {
    CompletableFuture<T> result = new CompletableFuture<>();
    ProgressBars.Bar bar = bars.begin(title, token, () -> result.cancel(true));
    Job job = new Job(file, result);
    running.add(job);
    var unused =
        result.whenComplete(
            (value, failure) -> {
              running.remove(job);
              bar.end();
            });
    return threads.complete(
        result,
        () -> {
          try {
            return work.apply(bar);
          } finally {
            // The client's own token is void once its request is answered.
            bar.end();
          }
        });
  }

  void stop(EditorFile file) {
    jobsOf(file).forEach(job -> job.result().cancel(true));
  }

  void outdate(EditorFile file) {
    jobsOf(file).forEach(job -> job.result().completeExceptionally(ProtocolErrors.outdated()));
  }

  boolean isUnderWay(EditorFile file) {
    return !jobsOf(file).isEmpty();
  }

  private List<Job> jobsOf(EditorFile file) {
    return running.stream().filter(job -> job.file().equals(file)).toList();
  }
}
