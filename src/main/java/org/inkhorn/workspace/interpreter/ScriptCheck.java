package org.inkhorn.workspace.interpreter;

import java.util.List;
import java.util.function.Consumer;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.tactic.Provers;
import org.inkhorn.workspace.state.State;

/** Replays a script to its end, and reports each mistake once, as {@link Recovery} has it. */
public final class ScriptCheck {
  private final Interpreter interpreter;
  private final CommandSplitter commands;
  private final Consumer<ScriptError> errors;

  /** The input must be a script. */
  public ScriptCheck(Input input, Provers provers, Consumer<ScriptError> errors) {
    this.interpreter =
        new Interpreter(provers, input.folder(), List.of(Input.identity(input.file())));
    this.commands = new CommandSplitter(input.source());
    this.errors = errors;
  }

  /** {@code reached} hears of each state on the way. */
  public State run(Consumer<State> reached) {
    Recovery at = Recovery.START;
    while (commands.hasNext() && !at.isHalted()) {
      Command command = commands.next();
      Recovery.Taken taken = at.take(command, interpreter);
      taken.reported().ifPresent(errors);
      if (taken.resumesWithin()) {
        commands.resumeWithin(command);
      }
      at = taken.after();
      reached.accept(at.state());
    }
    return at.state();
  }
}
