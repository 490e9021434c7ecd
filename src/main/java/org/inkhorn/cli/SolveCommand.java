package org.inkhorn.cli;

import java.nio.file.Path;
import org.inkhorn.frontend.tip.Smt2Frontend;
import org.inkhorn.render.Failures;
import org.inkhorn.search.Task;
import org.inkhorn.syntax.Sources;
import org.inkhorn.tactic.Engine;
import org.inkhorn.tactic.Stopped;
import org.inkhorn.workspace.Input;
import org.inkhorn.workspace.Job;
import org.inkhorn.workspace.Report;
import org.inkhorn.workspace.Result;
import org.inkhorn.workspace.Verdict;
import picocli.CommandLine;

/** {@code inkhorn solve}. */
@CommandLine.Command(
    name = "solve",
    description = "Stand in for a CHC solver: print sat (safe), unsat or unknown, and exit 0.")
final class SolveCommand extends Subcommand {
  private static final String STANDARD_INPUT = "<stdin>";

  @CommandLine.Mixin private Timeout timeout = new Timeout();

  @CommandLine.Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description = "The clauses. Without FILE, or with -, standard input.")
  private String file = "-";

  @Override
  public Integer call() {
    try (Engine engine = new Engine(news -> {})) {
      engine.warmUp();
      Input input =
          file.equals("-")
              ? Input.of(Path.of("stdin.smt2"), Sources.read(STANDARD_INPUT, streams().in()))
              : Input.read(Input.resolve(Path.of(""), file, null));
      Report report =
          Job.prove(
              input.source().name(),
              () -> input,
              engine,
              new Job.Plan(Task.Strategy.FULL, main().deadline(timeout.time), false));
      Throwable failure = report.failure();
      if (failure != null && !(failure instanceof Stopped)) {
        streams().complain(Failures.located(failure));
      }
      if (report.isRejected()) {
        return Main.REJECTED;
      }
      streams().say(answer(report, input));
      return 0;
    }
  }

  /** A counterexample is a model of the file only if no assumption or note qualifies it. */
  private static String answerToConjecture(Report report) {
    boolean plain =
        report.state().notes().isEmpty() && report.state().results(Result.Origin.ASSUMED).isEmpty();
    if (report.verdict() == Verdict.REFUTED && plain) {
      return "sat";
    }
    return report.verdict() == Verdict.PROVED && !report.standings().isEmpty()
        ? "unsat"
        : "unknown";
  }

  private static String answer(Report report, Input input) {
    if (input.frontend().filter(Smt2Frontend.class::isInstance).isPresent()
        && Smt2Frontend.isConjecture(input.source())) {
      return answerToConjecture(report);
    }
    boolean clausesAlone =
        report.failure() == null
            && input.frontend().isPresent()
            && report.standings().isEmpty()
            && !report.state().scope().theory().predicates().isEmpty();
    if (clausesAlone || (report.verdict() == Verdict.PROVED && report.assumptions().isEmpty())) {
      return "sat";
    }
    return report.verdict() == Verdict.REFUTED ? "unsat" : "unknown";
  }
}
