package org.inkhorn.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.inkhorn.workspace.Input;
import org.inkhorn.workspace.Job;
import org.inkhorn.workspace.Languages;
import picocli.CommandLine;

/** {@code inkhorn check}. */
@CommandLine.Command(
    name = "check",
    description =
        "Replay scripts. Exits 0 for proved, 1 for refuted, 2 for unknown and 3 for bad input or a rejected step.")
final class CheckCommand extends Subcommand {
  @CommandLine.Option(
      names = "--json",
      description = "Print one line of JSON for each file, and nothing else.")
  private boolean json;

  @CommandLine.Parameters(
      paramLabel = "FILE.ih",
      arity = "1..*",
      description = "Scripts, and folders to search for them.")
  private List<Path> paths = new ArrayList<>();

  @Override
  public Integer call() throws InterruptedException {
    return new Batch(streams(), json, false, Batch.files(paths, Languages::isScript))
        .run(
            1,
            engine -> {},
            (file, engine) -> Job.check(file.toString(), () -> Input.read(file), engine));
  }
}
