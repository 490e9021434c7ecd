package org.inkhorn.workspace.journal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.inkhorn.runtime.Stopped;
import org.inkhorn.source.InputError;
import org.inkhorn.workspace.files.Session;
import org.inkhorn.workspace.files.TypedLine;
import org.inkhorn.workspace.state.FailedStep;
import org.inkhorn.workspace.state.State;
import org.jspecify.annotations.Nullable;

/**
 * Runs the commands of a journal again, through the kernel, and then hands the result to a session.
 */
public final class JournalReplay {
  /** The command that no longer works, and how many were left out from there on. */
  public record Shortfall(String command, RuntimeException failure, int leftOut) {}

  private final Session session;
  private final Session copy;
  private final JournalContents past;
  private final boolean onSetup;
  private final boolean withAxioms;
  private boolean imported;
  private @Nullable Shortfall shortfall;

  /**
   * Leaves the session as it is. Throws {@link Stopped} if interrupted. With {@code onSetup}, the
   * session holds what came before the first command, as in an exercise, and can undo nothing.
   */
  static JournalReplay of(Session session, JournalContents past, boolean onSetup) {
    JournalReplay usual = new JournalReplay(session, past, onSetup, false);
    if (usual.shortfall == null || !usual.imported) {
      return usual;
    }
    // Equations in SMT-LIB were once read as axioms. Work that replays only so keeps that reading.
    JournalReplay earlier = new JournalReplay(session, past, onSetup, true);
    return earlier.shortfall == null ? earlier : usual;
  }

  private JournalReplay(
      Session session, JournalContents past, boolean onSetup, boolean withAxioms) {
    this.withAxioms = withAxioms;
    this.session = session;
    this.copy = onSetup ? session.fork() : session.blank();
    this.past = past;
    this.onSetup = onSetup;
    if (!onSetup) {
      past.commands.get(0).forEach(copy::remark);
    }
    for (int number = 1; number < past.commands.size(); number++) {
      if (!command(number)) {
        break;
      }
    }
  }

  private boolean command(int number) {
    List<TypedLine> lines = new ArrayList<>(past.commands.get(number));
    State state = copy.state();
    for (int i = 0; i < lines.size(); i++) {
      try {
        State before = state;
        state = lines.get(i).isRestart() ? State.EMPTY : after(state, lines.get(i));
        lines.set(i, lines.get(i).between(before, state));
      } catch (Stopped interrupted) {
        throw interrupted;
      } catch (RuntimeException failure) {
        if (number <= past.at) {
          fallShort(number, lines, i, state, failure);
        }
        return false;
      }
    }
    copy.advance(state, lines);
    return true;
  }

  private void fallShort(
      int number, List<TypedLine> lines, int line, State reached, RuntimeException failure) {
    if (line > 0) {
      copy.advance(reached, lines.subList(0, line));
    }
    List<TypedLine> rest = new ArrayList<>(lines.subList(line, lines.size()));
    past.commands.subList(number + 1, past.at + 1).forEach(rest::addAll);
    copy.keepAsComments(TypedLine.script(rest, lines.get(line).folder(), false));
    shortfall = new Shortfall(Session.firstLine(rest.subList(0, 1)), failure, past.at - number + 1);
  }

  private State after(State state, TypedLine line) {
    line.answers().forEach(copy.keptSteps()::keep);
    if (line.text().lines().anyMatch(text -> text.strip().startsWith("import"))) {
      imported = true;
      if (withAxioms) {
        return copy.importWithAxioms(state, line.text(), line.folder());
      }
    }
    String steps = line.steps();
    // An exercise must know whether `auto` was used, which its steps do not show.
    if (steps != null && !onSetup) {
      try {
        return copy.interpret(state, steps, line.folder());
      } catch (FailedStep | InputError stale) {
        // An imported file has changed, but the tactic as typed may still find its way.
      }
    }
    return copy.interpret(state, line.text(), line.folder());
  }

  Optional<Shortfall> shortfall() {
    return Optional.ofNullable(shortfall);
  }

  /**
   * Moves the session to the last command, and then undoes those that were undone. {@code moved}
   * hears of both.
   */
  void adopt(Runnable moved) {
    session.returnTo(copy);
    session.files().sights.clear();
    session.files().sights.putAll(past.files);
    moved.run();
    session.undo(session.now().number - past.at);
    moved.run();
  }
}
