package org.inkhorn.runtime;

/** The work was interrupted, ran out of time, or lost its process. Nothing has changed. */
public final class Stopped extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Stopped(boolean interrupted) {
    this(interrupted ? "interrupted" : "out of time");
  }

  public Stopped(String reason) {
    super(reason, null, false, false);
  }
}
