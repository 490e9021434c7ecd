package org.inkhorn.server.document.check;

import java.util.List;
import java.util.Optional;
import org.inkhorn.logic.Claim;
import org.inkhorn.render.text.ResultText;
import org.inkhorn.render.text.TextStyle;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.tactic.Engine;
import org.inkhorn.workspace.interpreter.Adviser;
import org.inkhorn.workspace.state.Result;
import org.inkhorn.workspace.state.State;
import org.jspecify.annotations.Nullable;

/**
 * The quick test that the prompt gives a stated claim. It takes a moment even if the claim is true,
 * so it is run only for a statement that the document leaves unproved, and only once.
 */
public final class ClaimTest {
  /** All that the test depends on. */
  record Subject(List<Claim> claims, List<Claim> assumed, List<String> polymorphic) {
    static Subject of(State state) {
      return new Subject(
          state.current().orElseThrow().claims(), state.assumed(), state.provisos().polymorphic());
    }
  }

  /** A counterexample, and what to say of it. */
  public record Failed(Result.Refuted counterexample, String text) {
    static Failed of(Result.Refuted refuted, State state) {
      return new Failed(
          refuted,
          Spelling.name(refuted.name())
              + " is false.\n"
              + new ResultText(state, TextStyle.PLAIN).counterexample(refuted));
    }
  }

  private volatile boolean done;
  private volatile @Nullable Failed failed;

  boolean isDone() {
    return done;
  }

  Optional<Failed> failed() {
    return Optional.ofNullable(failed);
  }

  /** The statement is the current one of this state. */
  public void run(State state, Engine engine) {
    try {
      failed = new Adviser(engine, state).test().map(found -> Failed.of(found, state)).orElse(null);
    } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError untested) {
      // The test is a courtesy. Whatever is wrong comes out when the claim is worked on.
      failed = null;
    }
    done = true;
  }
}
