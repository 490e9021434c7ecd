package org.inkhorn.cli;

import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** A command below {@code inkhorn}. It returns the exit code. */
abstract class Subcommand implements Callable<Integer> {
  @CommandLine.ParentCommand private @Nullable Main main;

  Main main() {
    return Objects.requireNonNull(main);
  }

  Streams streams() {
    return main().streams;
  }
}
