package org.inkhorn.cli.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.inkhorn.frontend.smtlib.write.CommandSolver;
import org.inkhorn.frontend.smtlib.write.Obligations;
import org.inkhorn.smt.Solver;
import org.inkhorn.smt.Z3Solver;
import org.inkhorn.workspace.batch.FileRun;
import org.inkhorn.workspace.interpreter.Input;
import org.inkhorn.workspace.interpreter.Languages;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** {@code inkhorn check}. */
@CommandLine.Command(
    name = "check",
    description =
        "Replay scripts. Exits 0 for proved, 1 for refuted, 2 for unknown and 3 for bad input or a rejected step.")
public final class CheckCommand extends Subcommand {
  @CommandLine.Mixin private JsonOption json = new JsonOption();

  @CommandLine.Mixin private KeepStepsOption keepSteps = new KeepStepsOption();

  @CommandLine.Option(
      names = "--solver",
      paramLabel = "COMMAND",
      description =
          "Send each side condition to this SMT-LIB solver, on its standard input, in place of Z3.")
  private @Nullable String command;

  @CommandLine.Option(
      names = "--obligations",
      paramLabel = "DIR",
      description = "Write each side condition as an SMT-LIB file into this new or empty folder.")
  private @Nullable Path obligations;

  @CommandLine.Parameters(
      paramLabel = "FILE.ih",
      arity = "1..*",
      description = "Scripts, and folders to search for them.")
  private List<Path> paths = new ArrayList<>();

  @Override
  public Integer call() {
    return new Batch(streams(), json.wanted, false, InputFiles.among(paths, Languages::isScript))
        .asking(solvers())
        .run(
            engine -> {},
            (file, engine) ->
                FileRun.check(
                    file.toString(),
                    () -> Input.read(file),
                    engine,
                    keepSteps.or(FileRun.Keeping.NEVER_WRITE)));
  }

  private Supplier<Solver> solvers() {
    Supplier<Solver> chosen =
        command == null
            ? Z3Solver::new
            : CommandSolver.running(command, Z3Solver.Effort.THOROUGH.backstop());
    return obligations == null ? chosen : Obligations.writtenTo(obligations, chosen);
  }
}
