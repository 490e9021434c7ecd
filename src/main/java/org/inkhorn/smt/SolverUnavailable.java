package org.inkhorn.smt;

import org.jspecify.annotations.Nullable;

/** Z3 cannot run on this machine. The message is for the user. */
public final class SolverUnavailable extends RuntimeException {
  private static final long serialVersionUID = 1L;

  SolverUnavailable(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
