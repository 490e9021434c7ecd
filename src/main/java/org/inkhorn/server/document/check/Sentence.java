package org.inkhorn.server.document.check;

import java.util.Optional;
import org.inkhorn.server.document.text.DocumentText;
import org.inkhorn.server.document.text.Span;
import org.inkhorn.server.document.text.SplitCommand;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.workspace.interpreter.ScriptError;
import org.inkhorn.workspace.state.Result;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.state.Transition;
import org.jspecify.annotations.Nullable;

/** One command of a snapshot, with what is known of it. */
public final class Sentence {
  /** How far a command has got. */
  public enum Status {
    /** It is not reached yet, or a search that it depends on is yet to start or to end. */
    WAITING,
    RUNNING,
    DONE,
    FAILED,
    /** An earlier error has ended its proof, or the file. */
    SKIPPED,
    STOPPED
  }

  private final DocumentText text;
  private final SplitCommand split;
  private final Status status;
  private final @Nullable State before;
  private final @Nullable CheckedCommand checked;
  private final Result.@Nullable Refuted counterexample;

  /** For a command that has no result yet. */
  public Sentence(DocumentText text, SplitCommand split, Status status, @Nullable State before) {
    this.text = text;
    this.split = split;
    this.status = status;
    this.before = before;
    this.checked = null;
    this.counterexample = null;
  }

  public Sentence(
      DocumentText text,
      CheckedCommand checked,
      Status status,
      Result.@Nullable Refuted counterexample) {
    this.text = text;
    this.split = checked.own();
    this.status = status;
    this.before = checked.isWaiting() && checked.search() == null ? null : checked.before().state();
    this.checked = checked.isWaiting() ? null : checked;
    this.counterexample = counterexample;
  }

  /** From its first token to its last. */
  public Span span() {
    return new Span(text.inText(split.start()), text.inText(split.end()));
  }

  /** The offsets of its tokens are those of the {@linkplain Snapshot#source source}. */
  public Command command() {
    return split.in(text.source());
  }

  public Status status() {
    return status;
  }

  /** Empty while it is not known. */
  public Optional<State> before() {
    return Optional.ofNullable(before);
  }

  /** Empty while it is not known. A {@code qed} that fails closes its statement by sorry. */
  public Optional<State> after() {
    return Optional.ofNullable(checked).map(done -> done.after().state());
  }

  /** What it did, if it was accepted. */
  public Optional<Transition.Event> event() {
    return Optional.ofNullable(checked).flatMap(CheckedCommand::transition).map(Transition::event);
  }

  /** Why it failed, even if that follows from an earlier error and so has no message. */
  public Optional<ScriptError> error() {
    return Optional.ofNullable(checked)
        .filter(done -> status == Status.FAILED)
        .map(done -> done.taken().error());
  }

  /** For a statement that is false: what the script or a quick test has found. */
  public Optional<Result.Refuted> counterexample() {
    return Optional.ofNullable(counterexample);
  }
}
