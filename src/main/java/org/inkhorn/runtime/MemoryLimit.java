package org.inkhorn.runtime;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * The limit on the memory of this process and its workers together. Only Linux tells what they
 * hold; elsewhere, just the limits on each heap and each Z3 apply.
 */
public final class MemoryLimit {
  /** The system property with the limit in MiB, by which a worker learns its own. */
  private static final String PROPERTY = "inkhorn.memory";

  /** Work that starts while the process is over the limit is stopped only if it adds this much. */
  private static final long SLACK_KIB = 16 << 10;

  private static final int LARGEST_HEAP_MIB = 2048;
  private static final int ROOM_FOR_TWO_MIB = 400;
  private static final int SMALLEST_HEAP_MIB = 32;

  /** The live workers of every pool. */
  static final Set<ProcessWorker> WORKERS = ConcurrentHashMap.newKeySet();

  private final long atStart = isLimited() ? residentKib("self") : 0;

  /** Watches one piece of work, from now. */
  public MemoryLimit() {}

  /** Call this before Z3 or a worker starts. */
  public static void limit(int mebibytes) {
    System.setProperty(PROPERTY, String.valueOf(mebibytes));
  }

  public static boolean isLimited() {
    return mebibytes() > 0;
  }

  /** Whether two workers would only starve each other. */
  public static boolean isTight() {
    return isLimited() && mebibytes() < ROOM_FOR_TWO_MIB;
  }

  /** The limit, or 0 if there is none. */
  public static int mebibytes() {
    return Integer.getInteger(PROPERTY, 0);
  }

  /** The options for a process that searches on behalf of this one. */
  public static List<String> workerOptions() {
    int heap = isLimited() ? Math.max(SMALLEST_HEAP_MIB, mebibytes() / 2) : LARGEST_HEAP_MIB;
    return List.of(
        "-Xmx" + heap + "m",
        "-Xmn" + Math.min(32, heap / 8) + "m",
        "-D" + PROPERTY + "=" + mebibytes());
  }

  /**
   * The options for each of this many processes that do this one's work, with workers of their own.
   */
  public static List<String> share(int processes) {
    if (!isLimited()) {
      return List.of();
    }
    long each = Math.max(1, (mebibytes() - (residentKib("self") >> 10)) / processes);
    return List.of(
        "-Xmx" + Math.max(SMALLEST_HEAP_MIB, each / 2) + "m", "-D" + PROPERTY + "=" + each);
  }

  /** Ends workers, largest first, until the rest fit. True if this process alone does not. */
  public boolean isExhausted() {
    if (!isLimited()) {
      return false;
    }
    long own = residentKib("self");
    long room = ((long) mebibytes() << 10) - own;
    Map<ProcessWorker, Long> sizes = new HashMap<>();
    WORKERS.forEach(worker -> sizes.put(worker, residentKib(String.valueOf(worker.pid()))));
    for (Map.Entry<ProcessWorker, Long> worker :
        sizes.entrySet().stream().sorted(Map.Entry.comparingByValue()).toList()) {
      if (worker.getValue() > room) {
        worker.getKey().starve();
      } else {
        room -= worker.getValue();
      }
    }
    return room < 0 && own > atStart + SLACK_KIB;
  }

  private static long residentKib(String process) {
    try (Stream<String> lines =
        Files.lines(Path.of("/proc", process, "status"), StandardCharsets.ISO_8859_1)) {
      return lines
          .filter(line -> line.startsWith("VmRSS:"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
          .findFirst()
          .orElse(0);
    } catch (IOException | UncheckedIOException unknown) {
      return 0;
    }
  }
}
