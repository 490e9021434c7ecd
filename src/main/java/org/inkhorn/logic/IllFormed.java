package org.inkhorn.logic;

/** A term or declaration breaks the rules of the logic. Readers add the place to the message. */
public final class IllFormed extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public IllFormed(String message) {
    super(message);
  }
}
