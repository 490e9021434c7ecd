package org.inkhorn.cli.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.inkhorn.render.picture.Picture;
import org.inkhorn.render.text.Failures;
import org.inkhorn.render.text.TextStyle;
import org.inkhorn.search.Auto;
import org.inkhorn.search.plan.Task;
import org.inkhorn.source.InputError;
import org.inkhorn.workspace.batch.FileRun;
import org.inkhorn.workspace.batch.Report;
import org.inkhorn.workspace.interpreter.Input;
import org.inkhorn.workspace.interpreter.Languages;
import org.inkhorn.workspace.verdict.Verdict;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** {@code inkhorn prove}. */
@CommandLine.Command(
    name = "prove",
    description =
        "Run auto on every unproved goal of each file or folder. Exits 0 for proved, 1 for refuted, 2 for unknown and 3 for bad input.")
public final class ProveCommand extends Subcommand {
  @CommandLine.Mixin private Timeout timeout = new Timeout();

  @CommandLine.Option(
      names = "--strategy",
      paramLabel = "NAME",
      description = "paper, for the strategy of Unno and Torii alone, or full (the default).")
  private String strategy = "full";

  @CommandLine.Option(
      names = "--export",
      paramLabel = "OUT",
      description =
          "Write the proof or refutation as a self-contained script (.ih), or draw it (.html, .tex, .dot).")
  private @Nullable Path export;

  @CommandLine.Option(
      names = "--jobs",
      paramLabel = "N",
      description = "Work on N files at once (default: 1).")
  private int jobs = 1;

  @CommandLine.Mixin private JsonOption json = new JsonOption();

  @CommandLine.Mixin private KeepStepsOption keepSteps = new KeepStepsOption();

  @CommandLine.Option(
      names = "--summary",
      description = "Print the invariants and relations that the proofs rest on.")
  private boolean summary;

  @CommandLine.Parameters(
      paramLabel = "PATH",
      arity = "1..*",
      description = "Files, and folders to search for them.")
  private List<Path> paths = new ArrayList<>();

  private boolean exportFailed;

  @Override
  boolean read(List<String> words) {
    PlainArguments plain = PlainArguments.of(words, "--timeout", "--export");
    if (plain == null || plain.operands().isEmpty()) {
      return false;
    }
    String target = plain.options().get("--export");
    export = target == null ? null : Path.of(target);
    plain.operands().forEach(path -> paths.add(Path.of(path)));
    return timeout.read(plain);
  }

  @Override
  public Integer call() throws InterruptedException {
    Task.Strategy chosen =
        switch (strategy) {
          case "paper" -> Task.Strategy.PAPER;
          case "full" -> Task.Strategy.FULL;
          default -> throw new InputError(null, "--strategy is paper or full, not " + strategy);
        };
    if (json.wanted && summary) {
      throw new InputError(
          null, "--summary does not go with --json, which lists the lemmas itself");
    }
    if (jobs < 1) {
      throw new InputError(null, "--jobs needs a number from 1");
    }
    List<Path> files = InputFiles.among(paths, Languages::isInput);
    if (export != null) {
      requireExportable(export, files);
    }
    FileRun.Keeping keeping = keepSteps.or(FileRun.Keeping.WRITE_IF_IN_USE);
    Batch batch = new Batch(streams(), json.wanted, summary, files);
    if (files.size() > 1) {
      TextStyle style = streams().ink();
      return batch.delegate(
          jobs,
          file ->
              new ProveOrder(
                  file.toString(),
                  chosen,
                  timeout.time.toMillis(),
                  keeping,
                  json.wanted,
                  summary,
                  style.colour(),
                  style.ascii(),
                  style.width().getAsInt()));
    }
    int code =
        batch.run(
            engine -> engine.warmUp(Auto.Host.DISPOSABLE),
            (file, engine) -> {
              FileRun.Effort effort =
                  new FileRun.Effort(chosen, parent().deadline(timeout.time), true);
              Report report =
                  FileRun.prove(file.toString(), () -> Input.read(file), engine, effort, keeping);
              if (export != null && !report.isRejected()) {
                export(export, report);
              }
              return report;
            });
    return exportFailed ? REJECTED : code;
  }

  private static void requireExportable(Path target, List<Path> files) {
    if (files.size() != 1) {
      throw new InputError(null, "--export needs a single input file");
    }
    Picture.EXPORTS.requireWritable(target);
    if (Input.identity(target).equals(Input.identity(files.get(0)))) {
      throw new InputError(
          null, "cannot write " + target + ": it is the input; choose another name");
    }
  }

  /** Without an answer nothing is written, so that an earlier proof is not lost. */
  private void export(Path target, Report report) {
    if (report.verdict() == Verdict.UNKNOWN) {
      streams().complain(target + " is not written, since there is no answer");
      return;
    }
    try {
      Picture.EXPORTS.write(target, report.state()).forEach(streams()::complain);
    } catch (InputError failure) {
      streams().complain(Failures.located(failure));
      exportFailed = true;
    }
  }
}
