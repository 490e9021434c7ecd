package org.inkhorn.runtime;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;

/** Starts another process that runs Inkhorn's code. */
final class Jvm {
  private static final int FIRST_TO_RESTRICT_NATIVE_ACCESS = 22;

  private Jvm() {}

  /** Its standard output carries only what {@code main} writes, and a crash leaves no file. */
  static Process start(Class<?> main, List<String> options) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(options);
    command.addAll(
        List.of(
            "-XX:-UsePerfData",
            "-Xlog:disable",
            "-XX:+DisplayVMOutputToStderr",
            "-XX:+SuppressFatalErrorMessage",
            "-XX:-CreateCoredumpOnCrash"));
    if (Runtime.version().feature() >= FIRST_TO_RESTRICT_NATIVE_ACCESS) {
      command.add("--enable-native-access=ALL-UNNAMED");
    }
    command.addAll(List.of("-cp", classPath(), main.getName()));

    return new ProcessBuilder(command)
        .redirectError(
            isDebugging() ? ProcessBuilder.Redirect.INHERIT : ProcessBuilder.Redirect.DISCARD)
        .start();
  }

  static boolean isDebugging() {
    return System.getenv("INKHORN_DEBUG") != null;
  }

  /** A host program may have loaded Inkhorn from elsewhere than its own class path. */
  private static String classPath() throws IOException {
    if (ClassLoader.getSystemClassLoader().getUnnamedModule().equals(Jvm.class.getModule())) {
      return System.getProperty("java.class.path");
    }
    return origin(Jvm.class.getName()) + File.pathSeparator + origin("com.microsoft.z3.Context");
  }

  private static Path origin(String className) throws IOException {
    try {
      CodeSource source =
          Class.forName(className, false, Jvm.class.getClassLoader())
              .getProtectionDomain()
              .getCodeSource();
      if (source == null
          || source.getLocation() == null
          || !source.getLocation().getProtocol().equals("file")) {
        throw new IOException(className + " was not loaded from a plain jar or folder");
      }
      return Path.of(source.getLocation().toURI());
    } catch (ClassNotFoundException | URISyntaxException | IllegalArgumentException failure) {
      throw new IOException("cannot tell where " + className + " was loaded from", failure);
    }
  }
}
