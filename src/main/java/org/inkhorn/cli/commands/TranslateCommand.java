package org.inkhorn.cli.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.inkhorn.frontend.smtlib.write.SmtLibWriter;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Claim;
import org.inkhorn.runtime.Deadline;
import org.inkhorn.source.InputError;
import org.inkhorn.syntax.print.ScriptWriter;
import org.inkhorn.tactic.Engine;
import org.inkhorn.workspace.interpreter.Input;
import org.inkhorn.workspace.state.Result;
import org.inkhorn.workspace.state.State;
import picocli.CommandLine;

/** {@code inkhorn translate}. */
@CommandLine.Command(
    name = "translate",
    description = "Print a file's clauses and goals, without proofs.")
public final class TranslateCommand extends Subcommand {
  @CommandLine.Option(
      names = "--to",
      paramLabel = "ih|smt2",
      required = true,
      description = "The language to print.")
  private String language = "";

  @CommandLine.Parameters(paramLabel = "FILE", description = "The file to read.")
  private Path file = Path.of("");

  @Override
  public Integer call() {
    Function<State, String> writer =
        switch (language) {
          case "ih" -> TranslateCommand::script;
          case "smt2" -> TranslateCommand::smtLib;
          default -> throw new InputError(null, "--to is ih or smt2, not " + language);
        };
    try (Engine engine = new Engine(news -> {})) {
      State state = engine.run(Deadline.never(), tools -> Input.read(file).statements(tools));
      streams().out().print(writer.apply(state));
      state.notes().forEach(note -> streams().complain("note: " + note));
    }
    return 0;
  }

  private static String script(State state) {
    ScriptWriter writer =
        new ScriptWriter()
            .assumingAtAllTypes(!state.provisos().polymorphic().isEmpty())
            .declare(state.scope().theory());
    state
        .results(Result.Origin.ASSUMED)
        .forEach(result -> writer.add(Theorem.assume(result.claim())));
    goals(state).forEach(writer::add);
    return writer.write();
  }

  private static String smtLib(State state) {
    List<Result> assumed = state.results(Result.Origin.ASSUMED);
    if (!assumed.isEmpty()) {
      throw new InputError(
          null, "a HORN file cannot state the assumption " + assumed.get(0).name());
    }
    return SmtLibWriter.horn(state.scope().theory(), goals(state));
  }

  private static List<Claim> goals(State state) {
    return Stream.concat(
            state.results(Result.Origin.STATED).stream().map(Result::claim),
            state.open().stream().flatMap(statement -> statement.claims().stream()))
        .toList();
  }
}
