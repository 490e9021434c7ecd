package org.inkhorn.smt;

import com.microsoft.z3.Context;
import com.microsoft.z3.Global;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.jar.JarEntry;
import java.util.stream.Stream;
import org.inkhorn.runtime.MemoryLimit;
import org.jspecify.annotations.Nullable;

/**
 * Loads Z3's native library from a copy in the user's cache, since unpacking it at every start is
 * slow (see docs/start-up.md).
 */
public final class Z3Library {
  static final Duration LONGEST_UNPACKING = Duration.ofMinutes(1);

  private static boolean loaded;

  private Z3Library() {}

  /** Throws {@link SolverUnavailable} if Z3 cannot run here. */
  public static synchronized void load() {
    if (loaded) {
      return;
    }
    List<URL> libraries = bundled(System.getProperty("os.name"), System.getProperty("os.arch"));
    try {
      try {
        loadAll(unpack(libraries, cache()));
      } catch (IOException | InvalidPathException | UnsatisfiedLinkError cacheUnusable) {
        TemporaryLibraries.load(libraries);
      }
    } catch (IOException | UnsatisfiedLinkError failure) {
      throw new SolverUnavailable("cannot load Z3: " + failure.getMessage(), failure);
    }
    int mebibytes = MemoryLimit.mebibytes();
    if (mebibytes > 0) {
      // Z3 may hold half of the limit. With memory_max_size, every later check would fail too.
      Global.setParameter("memory_high_watermark_mb", String.valueOf((mebibytes + 1) / 2));
    }
    loaded = true;
  }

  /**
   * Loads Z3 and has it fill its tables, which makes the first context much slower than the rest.
   */
  public static void warmUp() {
    load();
    try (Context context = new Context()) {
      context.mkSimpleSolver().push();
    }
  }

  /** Throws if this is what Z3 says when its memory has run out. */
  static void requireMemory(@Nullable String reason) {
    if (reason != null && reason.matches("(?s).*(out of memory|memory exceeded|memout).*")) {
      throw new OutOfMemoryError(reason);
    }
  }

  /** The libraries in z3-turnkey's jar for a platform, each after those that it needs. */
  static List<URL> bundled(String system, String processor) {
    String os =
        system.startsWith("Windows")
            ? "windows"
            : system.startsWith("Mac") ? "osx" : system.toLowerCase(Locale.ROOT);
    String cpu = processor.equals("x86_64") ? "amd64" : processor;
    List<String> names =
        switch (os) {
          case "windows" ->
              List.of("vcruntime140.dll", "vcruntime140_1.dll", "libz3.dll", "libz3java.dll");
          case "osx" -> List.of("libz3.dylib", "libz3java.dylib");
          default -> List.of("libz3.so", "libz3java.so");
        };
    List<URL> found = new ArrayList<>();
    for (String name : names) {
      URL library =
          Z3Library.class.getResource(String.join("/", "/com/microsoft/z3", os, cpu, name));
      if (library != null) {
        found.add(library);
      }
    }
    if (found.isEmpty()) {
      throw new SolverUnavailable(
          "Inkhorn has no Z3 for "
              + system
              + " on "
              + processor
              + "; it runs on Linux and macOS (x86-64 or ARM64) and on Windows (x86)",
          null);
    }
    return found;
  }

  /**
   * Copies of the libraries under {@code cache}, made if need be. Their folder is named after their
   * checksums, so versions and platforms never meet, and each file appears whole or not at all.
   */
  static List<Path> unpack(List<URL> libraries, Path cache) throws IOException {
    StringBuilder version = new StringBuilder("z3");
    for (URL library : libraries) {
      version.append('-').append(Long.toHexString(entry(library).getCrc()));
    }
    Path folder = ownFolder(ownFolder(cache).resolve(version.toString()));
    // A process that is killed while it unpacks leaves its part behind.
    long stale = System.currentTimeMillis() - LONGEST_UNPACKING.toMillis();
    Stream.ofNullable(folder.toFile().listFiles())
        .flatMap(Stream::of)
        .filter(file -> file.getName().endsWith(".part") && file.lastModified() < stale)
        .forEach(File::delete);
    List<Path> copies = new ArrayList<>();
    for (URL library : libraries) {
      JarEntry entry = entry(library);
      Path copy = folder.resolve(Path.of(entry.getName()).getFileName());
      if (!Files.isRegularFile(copy) || Files.size(copy) != entry.getSize()) {
        Path partial = Files.createTempFile(folder, null, ".part");
        try (InputStream bytes = library.openStream()) {
          Files.copy(bytes, partial, StandardCopyOption.REPLACE_EXISTING);
          Files.move(partial, copy, StandardCopyOption.ATOMIC_MOVE);
        } finally {
          Files.deleteIfExists(partial);
        }
      }
      copies.add(copy);
    }
    return copies;
  }

  private static JarEntry entry(URL library) throws IOException {
    URLConnection connection = library.openConnection();
    if (connection instanceof JarURLConnection jar) {
      return jar.getJarEntry();
    }
    throw new IOException(library + " is not in a jar");
  }

  private static Path cache() throws IOException {
    String chosen = System.getenv("XDG_CACHE_HOME");
    Path base =
        chosen == null || chosen.isEmpty()
            ? Path.of(System.getProperty("user.home"), ".cache")
            : Path.of(chosen);
    if (!base.isAbsolute()) {
      throw new IOException("this user has no cache folder");
    }
    return base.resolve("inkhorn").resolve("native");
  }

  /** Code is run from this folder, so nobody else may write to it. */
  private static Path ownFolder(Path folder) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(folder, PosixFileAttributeView.class);
    if (view == null) {
      return Files.createDirectories(folder);
    }
    var ownerOnly = PosixFilePermissions.fromString("rwx------");
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder, PosixFilePermissions.asFileAttribute(ownerOnly));
    }
    PosixFileAttributes attributes = view.readAttributes();
    // Java calls a user who has no account, as in many containers, "?".
    String user = System.getProperty("user.name");
    if (!attributes.permissions().equals(ownerOnly)
        || !(user.equals("?") || attributes.owner().getName().equals(user))) {
      throw new IOException(folder + " is open to other users");
    }
    return folder;
  }

  static void loadAll(List<Path> libraries) {
    for (Path library : libraries) {
      System.load(library.toAbsolutePath().toString());
    }
  }
}
