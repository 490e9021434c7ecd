package org.inkhorn.server.assist.script;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.inkhorn.kernel.Proof;
import org.inkhorn.source.Source;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.workspace.interpreter.Interpreter;
import org.inkhorn.workspace.state.State;

/**
 * Runs lines that have no layout yet, and gives them one: a {@code case} line for each goal of a
 * split, and a deeper level for its steps. What it has written has therefore been checked.
 */
public final class StepIndentation {
  private static final int DEEPEST = 12;

  /** Where the steps of a goal stand, and the line that is to come before the first of them. */
  private record Level(int depth, String caseLine) {}

  private final Interpreter interpreter;
  private final String unit;
  private State state;

  public StepIndentation(Interpreter interpreter, State state, String unit) {
    this.interpreter = interpreter;
    this.state = state;
    this.unit = unit;
  }

  public static List<Command> commands(String text) {
    List<Command> commands = new ArrayList<>();
    new CommandSplitter(new Source("", text)).forEachRemaining(commands::add);
    return commands;
  }

  public State state() {
    return state;
  }

  /** Runs commands that stay as they are written. */
  public void pass(List<Command> commands) {
    commands.forEach(command -> state = interpreter.run(state, command).state());
  }

  /** Throws what the interpreter throws. */
  public List<String> write(List<Command> commands, String indentation) {
    List<String> lines = new ArrayList<>();
    Map<Proof.Goal, Level> levels = new HashMap<>();
    int outer = 0;
    for (Command command : commands) {
      String text = command.text().strip();
      Optional<ProofAttempt> before = state.unfinished();
      if (command.isDeclaration() || command.startsWith("qed")) {
        text.lines()
            .forEach(
                line -> lines.add(indentation + (line.startsWith(" ") ? unit : "") + line.strip()));
        outer = command.startsWith("lemma") ? 1 : 0;
        pass(List.of(command));
        continue;
      }
      pass(List.of(command));
      Optional<Proof.Goal> goal =
          (command.startsWith("case") ? state.unfinished() : before).flatMap(WrittenProof::first);
      Level level = goal.map(levels::get).orElse(new Level(outer, ""));
      if (command.startsWith("case")) {
        lines.add(
            indented(indentation, level.depth() - (level.caseLine().isEmpty() ? 0 : 1), text));
      } else {
        if (!level.caseLine().isEmpty()) {
          // The goal was first already, so this line changes nothing.
          lines.add(indented(indentation, level.depth() - 1, level.caseLine()));
        }
        lines.add(indented(indentation, level.depth(), text));
      }
      goal.ifPresent(taken -> levels.put(taken, new Level(level.depth(), "")));
      if (before.isPresent()) {
        state
            .unfinished()
            .ifPresent(after -> place(before.get().proof(), after.proof(), level.depth(), levels));
      }
    }
    return lines;
  }

  private static void place(Proof before, Proof after, int depth, Map<Proof.Goal, Level> levels) {
    List<Proof.Goal> made = WrittenProof.without(after.open(), before.open());
    List<String> caseLines = CaseLines.of(made, after);
    for (int i = 0; i < made.size(); i++) {
      levels.put(
          made.get(i),
          caseLines.isEmpty()
              ? new Level(depth + (i + 1 < made.size() ? 1 : 0), "")
              : new Level(depth + 1, caseLines.get(i)));
    }
  }

  private String indented(String indentation, int depth, String text) {
    return indentation + unit.repeat(Math.min(depth, DEEPEST)) + text;
  }
}
