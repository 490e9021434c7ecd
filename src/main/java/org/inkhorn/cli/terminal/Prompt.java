package org.inkhorn.cli.terminal;

import java.util.Optional;

/** Where the REPL's commands come from. */
public interface Prompt extends AutoCloseable {
  String FIRST_LINE = "inkhorn> ";
  String LATER_LINE = "     ... ";

  /** A line, or the lines of a whole declaration. Empty at the end of the input. */
  Optional<String> read();

  @Override
  default void close() {}
}
