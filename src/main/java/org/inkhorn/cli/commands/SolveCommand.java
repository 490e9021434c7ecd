package org.inkhorn.cli.commands;

import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.inkhorn.cli.terminal.NamedPipe;
import org.inkhorn.cli.terminal.Streams;
import org.inkhorn.frontend.smtlib.Smt2Frontend;
import org.inkhorn.frontend.smtlib.read.SExpr;
import org.inkhorn.frontend.smtlib.read.SExprReader;
import org.inkhorn.render.text.Failures;
import org.inkhorn.runtime.Deadline;
import org.inkhorn.runtime.Stopped;
import org.inkhorn.search.Auto;
import org.inkhorn.source.Sources;
import org.inkhorn.tactic.Engine;
import org.inkhorn.workspace.interpreter.Input;
import org.inkhorn.workspace.solve.SolverDialogue;
import picocli.CommandLine;

/** {@code inkhorn solve}. */
@CommandLine.Command(
    name = "solve",
    description =
        "Stand in for a CHC solver: print sat (safe), unsat or unknown for each check-sat, and exit 0.")
public final class SolveCommand extends Subcommand {
  private static final String STANDARD_INPUT = "<stdin>";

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
      if (file.equals("-")) {
        converse(engine, STANDARD_INPUT, streams().in());
      } else {
        solveFile(engine);
      }
    } catch (Stopped | OutOfMemoryError spent) {
      streams().complain(Failures.located(spent));
      streams().say("unknown");
    }
    return 0;
  }

  /** The clock runs until the first command comes. After that the other side may take its time. */
  private void converse(Engine engine, String name, InputStream in) {
    SExprReader reader = new SExprReader(name, in);
    boolean typed = streams().device() != Streams.Device.PIPE;
    Deadline start = typed ? Deadline.never() : parent().deadline(timeout.time);
    SExpr first = engine.run(start, tools -> Optional.ofNullable(reader.next())).orElse(null);
    dialogue(name, engine, typed ? timeout.time : start.remaining())
        .hold(Stream.iterate(first, Objects::nonNull, previous -> reader.next()).iterator());
  }

  private void solveFile(Engine engine) {
    Deadline deadline = parent().deadline(timeout.time);
    Path path = Input.resolve(Path.of(""), file, null);
    if (!NamedPipe.isAt(path)) {
      solve(engine, engine.run(deadline, tools -> Input.read(path)), deadline);
      return;
    }
    try (NamedPipe pipe = engine.run(deadline, tools -> NamedPipe.open(path))) {
      if (pipe.bringsSmtLib()) {
        converse(engine, file, pipe.in());
      } else {
        solve(
            engine,
            engine.run(deadline, tools -> Input.of(path, Sources.read(file, pipe.in()))),
            deadline);
      }
    }
  }

  private void solve(Engine engine, Input input, Deadline deadline) {
    String name = input.source().name();
    if (input.frontend().orElse(null) instanceof Smt2Frontend) {
      List<SExpr> commands = engine.run(deadline, tools -> SExprReader.commands(input.source()));
      dialogue(name, engine, deadline.remaining()).hold(commands.iterator());
    } else {
      dialogue(name, engine, deadline.remaining()).answer(input);
    }
  }

  private SolverDialogue dialogue(String name, Engine engine, Duration timeForFirst) {
    return new SolverDialogue(name, engine, new Responses(), timeForFirst, timeout.time);
  }

  private final class Responses implements SolverDialogue.Listener {
    @Override
    public void respond(String response) {
      streams().emit(response);
      streams().out().flush();
    }

    @Override
    public void remark(String remark) {
      streams().complain(remark);
    }

    @Override
    public void failed(Throwable failure) {
      remark(Failures.located(failure));
    }
  }
}
