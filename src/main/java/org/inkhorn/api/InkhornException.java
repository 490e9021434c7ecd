package org.inkhorn.api;

/**
 * Bad input, a refused step or a missing solver. The message starts with the place, if there is
 * one.
 */
public final class InkhornException extends RuntimeException {
  private static final long serialVersionUID = 1;

  InkhornException(String message, Throwable cause) {
    super(message, cause);
  }
}
