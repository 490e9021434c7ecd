package org.inkhorn.server.names;

/** A rename that cannot be done, or might change a meaning. The message is for the user. */
public final class RenameRefused extends RuntimeException {
  private static final long serialVersionUID = 1L;

  RenameRefused(String message) {
    super(message);
  }
}
