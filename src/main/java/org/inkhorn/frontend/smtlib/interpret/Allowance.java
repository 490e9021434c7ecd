package org.inkhorn.frontend.smtlib.interpret;

/** Bounds work by counting its steps, so that no answer depends on the clock. */
final class Allowance {
  /** The steps are used up, or the work is nested too deeply. */
  static final class Spent extends RuntimeException {
    private static final long serialVersionUID = 1;

    Spent() {
      super(null, null, false, false);
    }
  }

  private long left;
  private long reserved;

  Allowance(long steps) {
    left = steps;
  }

  void spend(long steps) {
    left -= steps;
    if (left < reserved) {
      throw new Spent();
    }
  }

  boolean isSpent() {
    return left - reserved < 100;
  }

  /** Keeps back most of what is left from one attempt. Pass the result to {@link #release}. */
  long reserve() {
    long before = reserved;
    reserved = left - (left - reserved) / 4;
    return before;
  }

  void release(long before) {
    reserved = before;
  }
}
