package org.inkhorn.cli.commands;

import picocli.AutoComplete;
import picocli.CommandLine;

/** {@code inkhorn completion}. */
@CommandLine.Command(
    name = "completion",
    description = "Print a completion script for bash and zsh to source.")
public final class CompletionCommand extends Subcommand {
  @Override
  public Integer call() {
    streams().emit(AutoComplete.bash("inkhorn", new CommandLine(parent())));
    return 0;
  }
}
