package org.inkhorn.server.assist;

/** An action has no edit to offer. The message is a sentence for the user. */
public final class ActionUnavailable extends RuntimeException {
  private static final long serialVersionUID = 1L;

  ActionUnavailable(String reason) {
    super(reason, null, false, false);
  }
}
