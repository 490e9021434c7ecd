package org.inkhorn.server.assist.script;

import java.util.Optional;
import org.inkhorn.kernel.Proof;
import org.inkhorn.server.document.Snapshot;
import org.inkhorn.server.document.check.Sentence;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.state.Statement;
import org.jspecify.annotations.Nullable;

/**
 * The state that a position shows. As in Lean, that is the one before a tactic at its very start,
 * and the one after it anywhere further on. A {@code sorry} shows the goal that it stands for, and
 * a tactic that has failed or is still at work shows the goal that it was given.
 */
public final class Cursor {
  private final ScriptLayout script;

  /** The command on the cursor's line, or -1. */
  private final int onLine;

  /** The command after which the state holds, or -1 before the first. */
  private final int behind;

  private final int offset;

  private @Nullable WrittenProof proof;

  private Cursor(ScriptLayout script, int offset, int onLine, int behind) {
    this.offset = offset;
    this.script = script;
    this.onLine = onLine;
    this.behind = behind;
  }

  public static Cursor at(Snapshot snapshot, int offset) {
    ScriptLayout script = new ScriptLayout(snapshot);
    int index = script.indexAt(offset);
    if (index < 0 || !script.isOnLineOf(index, offset)) {
      if (index + 1 == script.size() || !script.isOnLineOf(index + 1, offset)) {
        return new Cursor(script, offset, -1, index);
      }
      index++;
    }
    boolean before =
        script.isTactic(index)
            && (script.sentence(index).status() != Sentence.Status.DONE
                || script.isJust(index, "sorry")
                || (offset <= script.span(index).start() && !script.startsWith(index, "case")));
    return new Cursor(script, offset, index, before ? index - 1 : index);
  }

  /** The cursor on the same line, with the state before its command. */
  public Cursor before() {
    return onLine < 0 ? this : new Cursor(script, offset, onLine, onLine - 1);
  }

  /** The cursor just after a command. */
  public Cursor after(int index) {
    return new Cursor(script, script.span(index).end(), index, index);
  }

  public ScriptLayout script() {
    return script;
  }

  int offset() {
    return offset;
  }

  public Optional<Integer> line() {
    return onLine < 0 ? Optional.empty() : Optional.of(onLine);
  }

  public Optional<Sentence> sentence() {
    return line().map(script::sentence);
  }

  /** The last command that the state has seen and that was not passed over. */
  public int behind() {
    int index = behind;
    while (index > 0
        && script.isTactic(index)
        && script.sentence(index).status() != Sentence.Status.DONE
        && script.sentence(index).before().isPresent()) {
      index--;
    }
    // A qed that finds goals open ends the proof all the same, but those goals are what is wanted.
    return index == onLine && index > 0 && isRefusedQed(index)
        ? new Cursor(script, offset, -1, index - 1).behind()
        : index;
  }

  private boolean isRefusedQed(int index) {
    return script.startsWith(index, "qed")
        && script.sentence(index).event().isEmpty()
        && script.sentence(index).before().isPresent();
  }

  /** Empty until the text is checked this far. */
  public Optional<State> state() {
    return behind < 0 ? Optional.of(State.EMPTY) : script.sentence(behind()).after();
  }

  public Optional<Statement> statement() {
    return state().flatMap(State::current);
  }

  /** The goal that a tactic written here would act on. */
  public Optional<Proof.Goal> goal() {
    return statement().map(Statement::attempt).flatMap(WrittenProof::first);
  }

  /** The proof of {@link #statement}, which must be present. */
  public WrittenProof proof() {
    if (proof == null) {
      proof = new WrittenProof(script, behind(), statement().orElseThrow().name());
    }
    return proof;
  }
}
