package org.inkhorn.workspace.journal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A journal on disk, locked for as long as it is open. The system frees the lock of a process that
 * dies.
 */
final class JournalFile implements AutoCloseable {
  static final String EXTENSION = ".journal";

  /**
   * Closing any channel to a file frees this process's lock on it, so a held one is not opened
   * again.
   */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final FileChannel channel;

  private JournalFile(Path path) throws IOException {
    this.path = path;
    this.channel = FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE);
  }

  /** Under a new name, and readable only by its owner. */
  static JournalFile create(Path folder) throws IOException {
    JournalFile file =
        new JournalFile(Files.createTempFile(Files.createDirectories(folder), "", EXTENSION));
    HELD.add(file.path);
    try {
      file.channel.lock();
      return file;
    } catch (IOException noLocks) {
      file.delete();
      throw noLocks;
    }
  }

  /** Null if a running REPL has it. */
  static @Nullable JournalFile take(Path path) throws IOException {
    if (!HELD.add(path)) {
      return null;
    }
    JournalFile file = null;
    boolean taken = false;
    try {
      file = new JournalFile(path);
      // Whoever held it until now may have deleted it.
      taken = file.channel.tryLock() != null && Files.exists(path);
      return taken ? file : null;
    } finally {
      if (file == null) {
        HELD.remove(path);
      } else if (!taken) {
        file.close();
      }
    }
  }

  JournalContents read() throws IOException {
    return JournalContents.read(Channels.newInputStream(channel.position(0)).readAllBytes());
  }

  /** With {@code durably}, the records also survive a power cut. */
  void append(String records, boolean durably) throws IOException {
    for (ByteBuffer bytes = StandardCharsets.UTF_8.encode(records); bytes.hasRemaining(); ) {
      channel.write(bytes);
    }
    if (durably) {
      channel.force(false);
    }
  }

  /** Writes over the first bytes, and leaves the place for appending as it is. */
  void overwriteStart(String start) throws IOException {
    for (ByteBuffer bytes = StandardCharsets.UTF_8.encode(start); bytes.hasRemaining(); ) {
      channel.write(bytes, bytes.position());
    }
  }

  void delete() {
    // Before closing where the system allows it, so that nobody takes it in between.
    boolean gone = path.toFile().delete();
    close();
    if (!gone) {
      path.toFile().delete();
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException alreadyReported) {
      // Each write has been checked.
    } finally {
      HELD.remove(path);
    }
  }
}
