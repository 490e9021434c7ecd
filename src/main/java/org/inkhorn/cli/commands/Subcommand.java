package org.inkhorn.cli.commands;

import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.inkhorn.cli.Main;
import org.inkhorn.cli.terminal.Streams;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** A command below {@code inkhorn}. It returns the exit code. */
public abstract class Subcommand implements Callable<Integer> {
  @CommandLine.ParentCommand private @Nullable Main main;

  /** Does what picocli would with these words, if they are {@link PlainArguments plain}. */
  public final boolean readPlainly(Main parent, List<String> words) {
    main = parent;
    try {
      return read(words);
    } catch (InvalidPathException leftToPicocli) {
      return false;
    }
  }

  boolean read(List<String> words) {
    return false;
  }

  Main main() {
    return Objects.requireNonNull(main);
  }

  Streams streams() {
    return main().streams;
  }
}
