package org.inkhorn.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.inkhorn.frontend.tip.Smt2Frontend;
import org.inkhorn.render.Failures;
import org.inkhorn.search.Auto;
import org.inkhorn.search.Task;
import org.inkhorn.syntax.InputError;
import org.inkhorn.syntax.Sources;
import org.inkhorn.tactic.Deadline;
import org.inkhorn.tactic.Engine;
import org.inkhorn.tactic.Stopped;
import org.inkhorn.workspace.FileRun;
import org.inkhorn.workspace.Input;
import org.inkhorn.workspace.Model;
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
  private static final Duration LEAST_CHECKING_TIME = Duration.ofMillis(500);

  @CommandLine.Mixin private Timeout timeout = new Timeout();

  @CommandLine.Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description = "The clauses. Without FILE, or with -, standard input.")
  private String file = "-";

  @Override
  boolean read(List<String> words) {
    PlainArguments plain = PlainArguments.of(words, "--timeout");
    if (plain == null || plain.operands().size() > 1) {
      return false;
    }
    file = plain.operands().isEmpty() ? file : plain.operands().get(0);
    return timeout.read(plain);
  }

  @Override
  public Integer call() {
    try (Engine engine = new Engine(news -> {})) {
      engine.warmUp(Auto.Host.DISPOSABLE);
      Input input;
      try {
        // A pipe may be slow to bring the file.
        input = engine.run(main().deadline(timeout.time), tools -> read());
      } catch (Stopped | OutOfMemoryError spent) {
        streams().complain(Failures.located(spent));
        streams().say("unknown");
        return 0;
      }
      Report report = search(input, Task.Strategy.FULL, engine);
      Throwable failure = report.failure();
      if (failure != null && !(failure instanceof Stopped)) {
        streams().complain(Failures.located(failure));
      }
      if (report.isRejected()) {
        return Main.REJECTED;
      }
      String answer = answer(report, input);
      streams().say(answer);
      if (answer.equals("sat") && isSmtLib(input) && Smt2Frontend.asksForModel(input.source())) {
        streams().emit(model(report, input, engine));
      }
      return 0;
    }
  }

  private Input read() {
    return file.equals("-")
        ? Input.of(Path.of("stdin.smt2"), Sources.read(STANDARD_INPUT, streams().in()))
        : Input.read(Input.resolve(Path.of(""), file, null));
  }

  private Report search(Input input, Task.Strategy strategy, Engine engine) {
    return FileRun.prove(
        input.source().name(),
        () -> input,
        engine,
        new FileRun.Effort(strategy, main().deadline(timeout.time), false));
  }

  /**
   * A proof that relates predicates gives no model, so the time that is left goes to invariants.
   */
  private String model(Report report, Input input, Engine engine) {
    if (Smt2Frontend.isConjecture(input.source())) {
      return noModel("`inkhorn prove` shows the counterexample to a conjecture");
    }
    try {
      return checkedModel(report, input, engine)
          .or(
              () ->
                  main().deadline(timeout.time).hasPassed()
                      ? Optional.empty()
                      : checkedModel(
                          search(input, Task.Strategy.INVARIANTS, engine), input, engine))
          .orElseGet(
              () ->
                  noModel(
                      "the proof gives no formula for each predicate that Z3 confirms, and none was found in the time left; `inkhorn prove --summary` shows what it rests on"));
    } catch (InputError unwritable) {
      return noModel(unwritable.problem());
    }
  }

  private Optional<String> checkedModel(Report report, Input input, Engine engine) {
    if (report.failure() != null) {
      return Optional.empty();
    }
    Duration time =
        Collections.max(
            List.of(main().deadline(timeout.time).remaining().dividedBy(2), LEAST_CHECKING_TIME));
    try {
      return engine.run(
          Deadline.after(time),
          tools ->
              Model.of(report.state(), tools.solver())
                  .map(model -> model.smtLib(Smt2Frontend.writtenNames(input.source()))));
    } catch (Stopped outOfTime) {
      return Optional.empty();
    }
  }

  private static String noModel(String why) {
    return "(error \"no model is available: " + why.replace("\"", "\"\"") + "\")";
  }

  private static boolean isSmtLib(Input input) {
    return input.frontend().filter(Smt2Frontend.class::isInstance).isPresent();
  }

  /**
   * A counterexample is a model of the file only if no other goal, assumption or note qualifies it.
   */
  private static String answerToConjecture(Report report, Input input) {
    boolean noted = !report.state().notes().isEmpty();
    boolean plain =
        !noted
            && report.standings().size() == 1
            && report.state().results(Result.Origin.ASSUMED).isEmpty();
    if (report.verdict() == Verdict.REFUTED && plain) {
      return "sat";
    }
    return report.verdict() == Verdict.PROVED
            && !(noted && Smt2Frontend.hasAssertNot(input.source()))
        ? "unsat"
        : "unknown";
  }

  private static String answer(Report report, Input input) {
    if (isSmtLib(input) && Smt2Frontend.isConjecture(input.source())) {
      return answerToConjecture(report, input);
    }
    boolean clausesAlone =
        report.failure() == null
            && input.frontend().isPresent()
            && report.standings().isEmpty()
            && !report.state().scope().theory().predicates().isEmpty();
    if (clausesAlone || (report.verdict() == Verdict.PROVED && report.assumptions().isEmpty())) {
      return "sat";
    }
    return report.verdict() == Verdict.REFUTED
            && (!isSmtLib(input) || Smt2Frontend.isSettledByRefutation(input.source()))
        ? "unsat"
        : "unknown";
  }
}
