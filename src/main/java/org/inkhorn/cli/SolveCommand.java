package org.inkhorn.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.inkhorn.frontend.smtlib.SExpr;
import org.inkhorn.frontend.smtlib.SExprReader;
import org.inkhorn.frontend.tip.Smt2Frontend;
import org.inkhorn.render.Failures;
import org.inkhorn.search.Auto;
import org.inkhorn.tactic.Deadline;
import org.inkhorn.tactic.Engine;
import org.inkhorn.tactic.Stopped;
import org.inkhorn.workspace.Input;
import org.inkhorn.workspace.SolverDialogue;
import picocli.CommandLine;

/** {@code inkhorn solve}. */
@CommandLine.Command(
    name = "solve",
    description =
        "Stand in for a CHC solver: print sat (safe), unsat or unknown for each check-sat, and exit 0.")
final class SolveCommand extends Subcommand {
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
        converse(engine);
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
  private void converse(Engine engine) {
    SExprReader reader = new SExprReader(STANDARD_INPUT, streams().in());
    boolean typed = streams().device() != Streams.Device.PIPE;
    Deadline start = typed ? Deadline.never() : main().deadline(timeout.time);
    SExpr first = engine.run(start, tools -> Optional.ofNullable(reader.next())).orElse(null);
    hold(
        dialogue(STANDARD_INPUT, engine, typed ? timeout.time : start.remaining()),
        Stream.iterate(first, Objects::nonNull, previous -> reader.next()).iterator());
  }

  private void solveFile(Engine engine) {
    Deadline deadline = main().deadline(timeout.time);
    Input input = engine.run(deadline, tools -> Input.read(Input.resolve(Path.of(""), file, null)));
    String name = input.source().name();
    if (input.frontend().orElse(null) instanceof Smt2Frontend) {
      List<SExpr> commands = engine.run(deadline, tools -> SExprReader.commands(input.source()));
      hold(dialogue(name, engine, deadline.remaining()), commands.iterator());
    } else {
      dialogue(name, engine, deadline.remaining()).answer(input);
    }
  }

  private static void hold(SolverDialogue dialogue, Iterator<SExpr> commands) {
    while (commands.hasNext()) {
      if (!dialogue.run(commands.next())) {
        return;
      }
    }
    dialogue.finish();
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
