package org.inkhorn.cli.commands;

import picocli.CommandLine;

/** The {@code --json} option of the commands that work on files. */
final class JsonOption {
  @CommandLine.Option(
      names = "--json",
      description = "Print one line of JSON for each file, and nothing else.")
  boolean wanted;
}
