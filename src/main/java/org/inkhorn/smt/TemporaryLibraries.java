package org.inkhorn.smt;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * Loads native libraries by way of the temporary folder, for a user without a cache. Search
 * processes are killed at any moment, so nothing here may count on being able to clean up.
 */
final class TemporaryLibraries {
  private static final String PREFIX = "inkhorn-z3-";
  private static final Path OPEN_FILES = Path.of("/proc/self/fd");

  /** Never closed: the loader knows a library by its path, so no number may be used again. */
  private static final List<FileChannel> HELD = new ArrayList<>();

  private TemporaryLibraries() {}

  static synchronized void load(List<URL> libraries) throws IOException {
    Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
    removeAbandoned(temporary);
    if (Files.isDirectory(OPEN_FILES)) {
      try {
        for (URL library : libraries) {
          System.load(namelessCopy(library, temporary).toString());
        }
        return;
      } catch (IOException | UnsatisfiedLinkError needsAName) {
        // A folder works on any system.
      }
    }
    Path folder = Files.createTempDirectory(PREFIX);
    try {
      Z3Library.loadAll(Z3Library.unpack(libraries, folder));
    } finally {
      discard(folder.toFile());
    }
  }

  /**
   * The file loses its name as it is opened, before it has a byte, so the system frees it however
   * the process ends. Linux still has a path to it, among the open files of the process.
   */
  private static Path namelessCopy(URL library, Path temporary) throws IOException {
    String name = PREFIX + UUID.randomUUID();
    FileChannel copy =
        FileChannel.open(
            temporary.resolve(name),
            Set.of(
                StandardOpenOption.CREATE_NEW,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE),
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    HELD.add(copy);
    try (InputStream bytes = library.openStream()) {
      bytes.transferTo(Channels.newOutputStream(copy));
    }
    return children(OPEN_FILES.toFile())
        .map(File::toPath)
        .filter(link -> leadsTo(link, name))
        .findFirst()
        .orElseThrow(() -> new IOException(name + " is not among the open files"));
  }

  private static boolean leadsTo(Path link, String name) {
    try {
      return Files.readSymbolicLink(link).toString().contains(name);
    } catch (IOException closedMeanwhile) {
      return false;
    }
  }

  /** Removes this user's folders that are too old for any process to be unpacking in them. */
  static void removeAbandoned(Path temporary) {
    long stale = System.currentTimeMillis() - Z3Library.LONGEST_UNPACKING.toMillis();
    children(temporary.toFile())
        .filter(file -> file.getName().matches(PREFIX + "\\d+"))
        .filter(file -> file.lastModified() < stale && isOwn(file.toPath()))
        .forEach(TemporaryLibraries::discard);
  }

  private static boolean isOwn(Path file) {
    try {
      String owner = Files.getOwner(file, LinkOption.NOFOLLOW_LINKS).getName();
      // Windows puts the domain first.
      return owner.substring(owner.indexOf('\\') + 1).equals(System.getProperty("user.name"));
    } catch (IOException gone) {
      return false;
    }
  }

  /** A loaded library outlives its file, except on Windows, where a later run removes it. */
  private static void discard(File file) {
    if (!Files.isSymbolicLink(file.toPath())) {
      children(file).forEach(TemporaryLibraries::discard);
    }
    file.delete();
  }

  private static Stream<File> children(File folder) {
    return Stream.ofNullable(folder.listFiles()).flatMap(Stream::of);
  }
}
