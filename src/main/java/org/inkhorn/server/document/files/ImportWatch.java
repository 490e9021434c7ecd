package org.inkhorn.server.document.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.inkhorn.runtime.Threads;
import org.inkhorn.workspace.interpreter.FileAccess;
import org.inkhorn.workspace.interpreter.Input;

/**
 * Looks once a second at the files that a check has asked for, whether or not they were there. Some
 * editors watch no files, and none watches outside its workspace; a proof would then stand on an
 * import that is gone.
 */
public final class ImportWatch implements FileAccess, AutoCloseable {
  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(Threads::deep);
  private final Map<Path, List<?>> stamps = new ConcurrentHashMap<>();

  private final FileAccess disk;

  public ImportWatch(FileAccess disk) {
    this.disk = disk;
  }

  /** This comes before the file is read, so no change can slip between the two. */
  @Override
  public boolean allows(Path file) {
    if (!disk.allows(file)) {
      return false;
    }
    stamps.computeIfAbsent(file, ImportWatch::stamp);
    return true;
  }

  @Override
  public boolean isFile(Path file) {
    return allows(file) && disk.isFile(file);
  }

  @Override
  public Input read(Path file) {
    require(file);
    return disk.read(file);
  }

  /** {@code changed} is usually {@link org.inkhorn.server.document.Documents#changedOnDisk}. */
  public void start(Consumer<Path> changed) {
    Runnable look =
        () ->
            stamps.forEach(
                (file, known) -> {
                  List<?> now = stamp(file);
                  if (!now.equals(known)) {
                    stamps.put(file, now);
                    changed.accept(file);
                  }
                });
    var unused = thread.scheduleWithFixedDelay(look, 1, 1, TimeUnit.SECONDS);
  }

  private static List<?> stamp(Path file) {
    try {
      BasicFileAttributes found = Files.readAttributes(file, BasicFileAttributes.class);
      return Arrays.asList(found.lastModifiedTime(), found.size(), found.fileKey());
    } catch (IOException missing) {
      return List.of();
    }
  }

  @Override
  public void close() {
    thread.shutdownNow();
  }
}
