package org.inkhorn.workspace.interpreter;

import java.util.List;
import java.util.Optional;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;
import org.inkhorn.workspace.state.FailedStep;
import org.inkhorn.workspace.state.State;

/**
 * A command of a file that failed.
 *
 * @param cause an {@link InputError} or a {@link FailedStep}
 * @param state the one in which the command was tried
 * @param claims the names of those whose proof it ended, if any
 */
public record ScriptError(RuntimeException cause, State state, List<String> claims) {
  public Optional<Place> place() {
    return cause instanceof FailedStep step
        ? Optional.of(step.place())
        : ((InputError) cause).place();
  }

  /** Whether the input is bad or the step is wrong, rather than undecided. */
  public static boolean rejects(Throwable failure) {
    return failure instanceof InputError
        || (failure instanceof FailedStep step && !step.isUndecided());
  }
}
