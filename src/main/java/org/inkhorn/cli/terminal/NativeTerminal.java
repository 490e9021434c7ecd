package org.inkhorn.cli.terminal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.Stream;
import org.jline.nativ.JLineNativeLoader;

/** JLine unpacks its native library at each start, and would leave it behind when killed. */
final class NativeTerminal {
  private static final String FOLDER_PROPERTY = "jline.tmpdir";

  private NativeTerminal() {}

  /** Loads the library from a folder that is deleted at once. */
  static void load() {
    try {
      File folder = Files.createTempDirectory("inkhorn-jline-").toFile();
      folder.deleteOnExit();
      System.setProperty(FOLDER_PROPERTY, folder.toString());
      try {
        JLineNativeLoader.initialize();
      } finally {
        System.clearProperty(FOLDER_PROPERTY);
        Stream.ofNullable(folder.listFiles()).flatMap(Stream::of).forEach(File::delete);
        folder.delete();
      }
    } catch (IOException | RuntimeException | LinkageError noEditing) {
      // The prompt meets the same failure, and falls back to plain lines.
    }
  }
}
