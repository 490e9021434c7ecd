package org.inkhorn.workspace.state;

import java.util.List;
import org.inkhorn.logic.Theory;
import org.inkhorn.source.Diagnostic;
import org.inkhorn.tactic.Outcome;

/** An accepted command: the state after it, what it did, and the warnings that it added. */
public record Transition(State state, Event event, List<Diagnostic> warnings) {
  public Transition(State state, Event event) {
    this(state, event, List.of());
  }

  /** What a command did. */
  public sealed interface Event {}

  /** Nothing that needs telling. */
  public record Quiet() implements Event {}

  /** Types, functions or predicates were declared. */
  public record Declared(Theory added) implements Event {}

  /** A type was given another name. */
  public record Aliased(String name) implements Event {}

  /** A tactic was defined. */
  public record Defined(String name) implements Event {}

  /** A file was imported. */
  public record Imported(String path, State module) implements Event {}

  /** Another statement is now current. */
  public record Moved() implements Event {}

  /** A tactic ran. */
  public record Stepped(Outcome outcome) implements Event {}

  /** Claims were proved, refuted or assumed. */
  public record Settled(List<Result> results) implements Event {}

  /** A proof was given up. A withdrawn statement is gone; any other is still a goal. */
  public record Aborted(String name, boolean withdrawn) implements Event {}
}
