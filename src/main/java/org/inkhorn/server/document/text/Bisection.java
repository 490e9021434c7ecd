package org.inkhorn.server.document.text;

import java.util.function.IntPredicate;

/** Binary search by a test on positions. */
public final class Bisection {
  private Bisection() {}

  /** The first position that passes, or else the size. All the later ones must pass too. */
  public static int first(int size, IntPredicate test) {
    int low = 0;
    int high = size;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (test.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
