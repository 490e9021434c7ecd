package org.inkhorn.cli.terminal;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Sources;
import org.inkhorn.workspace.interpreter.Languages;

/** A pipe that is given by its path, such as {@code /dev/stdin}, and so may carry a dialogue. */
public record NamedPipe(InputStream in, boolean bringsSmtLib) implements AutoCloseable {
  public static boolean isAt(Path path) {
    return Files.isReadable(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
  }

  /** Waits for the first byte, which tells the language where the extension does not. */
  public static NamedPipe open(Path path) {
    try {
      InputStream in = new BufferedInputStream(new FileInputStream(path.toFile()));
      in.mark(1);
      int first = in.read();
      in.reset();
      return new NamedPipe(
          in,
          Languages.isInput(path)
              ? Sources.extension(path).equals("smt2")
              : first == '(' || first == ';');
    } catch (IOException failure) {
      throw new InputError(null, path + ": cannot be read (" + failure.getMessage() + ")");
    }
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException harmless) {
      // Nothing was written, so nothing is lost.
    }
  }
}
