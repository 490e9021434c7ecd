package org.inkhorn.cli.commands;

import org.inkhorn.workspace.batch.FileRun;
import picocli.CommandLine;

/** The {@code --keep-steps} option of the commands that run {@code auto}. */
final class KeepStepsOption {
  @CommandLine.Option(
      names = "--keep-steps",
      description =
          "Write the steps that auto finds to FILE.steps, so that later runs need no search.")
  boolean wanted;

  FileRun.Keeping or(FileRun.Keeping unasked) {
    return wanted ? FileRun.Keeping.WRITE : unasked;
  }
}
