package org.inkhorn.tactic;

/** The work was interrupted, or ran out of time. Nothing has changed. */
public final class Stopped extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Stopped(boolean interrupted) {
    super(interrupted ? "interrupted" : "out of time", null, false, false);
  }
}
