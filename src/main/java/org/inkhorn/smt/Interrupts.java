package org.inkhorn.smt;

import com.microsoft.z3.Context;
import com.microsoft.z3.Z3Exception;

/** Stops Z3 from another thread. */
final class Interrupts {
  private Interrupts() {}

  static void interrupt(Context context) {
    try {
      context.interrupt();
    } catch (Z3Exception notOurs) {
      // The binding reports here whatever error the context's own thread has just met.
    }
  }
}
