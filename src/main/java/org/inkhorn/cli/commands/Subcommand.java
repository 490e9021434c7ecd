package org.inkhorn.cli.commands;

import java.nio.file.InvalidPathException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.inkhorn.cli.terminal.Streams;
import org.inkhorn.runtime.Deadline;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** A command below {@code inkhorn}. It returns the exit code. */
public abstract class Subcommand implements Callable<Integer> {
  /** The exit code for bad input, a bad option and a rejected step. */
  public static final int REJECTED = 3;

  /** What the {@code inkhorn} command gives to those below it. */
  public interface Parent {
    Streams streams();

    /** The moment that lies this long after the start of the run. */
    Deadline deadline(Duration timeout);
  }

  @CommandLine.ParentCommand private @Nullable Parent parent;

  /** Does what picocli would with these words, if they are {@link PlainArguments plain}. */
  public final boolean readPlainly(Parent parent, List<String> words) {
    this.parent = parent;
    try {
      return read(words);
    } catch (InvalidPathException leftToPicocli) {
      return false;
    }
  }

  boolean read(List<String> words) {
    return false;
  }

  Parent parent() {
    return Objects.requireNonNull(parent);
  }

  Streams streams() {
    return parent().streams();
  }
}
