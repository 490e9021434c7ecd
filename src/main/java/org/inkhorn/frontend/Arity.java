package org.inkhorn.frontend;

/** The message that every reader gives for a wrong number of arguments. */
public final class Arity {
  private Arity() {}

  public static String mismatch(String what, int wanted, int given) {
    return what
        + " takes "
        + wanted
        + (wanted == 1 ? " argument" : " arguments")
        + ", not "
        + given;
  }
}
