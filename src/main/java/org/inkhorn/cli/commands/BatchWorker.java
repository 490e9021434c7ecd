package org.inkhorn.cli.commands;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.inkhorn.runtime.Jvm;
import org.inkhorn.runtime.MemoryLimit;
import org.inkhorn.tactic.Engine;
import org.jspecify.annotations.Nullable;

/**
 * Proves files, one after another, in a process that stays warm. The kernel and its Z3 run there
 * too, so a crash costs one file, and the next gets a new process.
 */
final class BatchWorker implements AutoCloseable {
  /** Beyond the time-out, for starting and printing on a busy machine. Then it is taken to hang. */
  private static final long PATIENCE_MILLIS = 30_000;

  private static final Gson GSON = new Gson();

  private final List<String> options = new ArrayList<>();
  private @Nullable Process process;

  /** One of this many, which share the memory. */
  BatchWorker(int colleagues) {
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.matches("-(D|XX:|Xm|Xs).*"))
        .forEach(options::add);
    options.addAll(MemoryLimit.share(colleagues));
  }

  BatchEntry carryOut(ProveOrder order) {
    if (isOursAlone(Path.of(order.file()))) {
      try (Engine engine = new Engine(news -> {})) {
        return order.carryOut(engine);
      }
    }
    long start = System.nanoTime();
    String reason;
    try {
      if (process == null || !process.isAlive()) {
        process = Jvm.start(BatchWorkerMain.class, options);
      }
      Process child = process;
      CompletableFuture<Boolean> hung =
          new CompletableFuture<Boolean>()
              .completeOnTimeout(
                  true,
                  Math.max(order.millis(), order.millis() + PATIENCE_MILLIS),
                  TimeUnit.MILLISECONDS);
      CompletableFuture<Boolean> killed =
          hung.thenApply(late -> late && child.toHandle().destroyForcibly());
      BatchEntry entry = ask(child, order);
      hung.complete(false);
      if (entry != null) {
        return entry;
      }
      close();
      reason =
          killed.join()
              ? "its process hung"
              : "its process crashed, with status " + child.onExit().join().exitValue();
    } catch (IOException failure) {
      reason = "a process could not be started: " + failure.getMessage();
    }
    return order.lost(reason, Duration.ofNanos(System.nanoTime() - start));
  }

  /** To another process, {@code /dev/stdin} and {@code /dev/fd/63} mean something else. */
  private static boolean isOursAlone(Path file) {
    return Stream.of("/dev/stdin", "/dev/fd", "/proc/self")
        .anyMatch(file.toAbsolutePath().normalize()::startsWith);
  }

  private static @Nullable BatchEntry ask(Process child, ProveOrder order) {
    try {
      Writer out = child.outputWriter(StandardCharsets.UTF_8);
      out.write(GSON.toJson(order) + "\n");
      out.flush();
      return GSON.fromJson(child.inputReader(StandardCharsets.UTF_8).readLine(), BatchEntry.class);
    } catch (IOException | JsonParseException died) {
      return null;
    }
  }

  /** Its search processes end when their pipes close. */
  @Override
  public void close() {
    if (process != null) {
      process.destroyForcibly();
    }
    process = null;
  }
}
