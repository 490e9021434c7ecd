package org.inkhorn.tactic;

import java.util.List;

/**
 * A store of the answers of {@code auto}, by goal. {@code auto} puts these through the kernel
 * before it searches, so a store that is wrong costs only time.
 */
public interface KeptSteps {
  /** The answers that are kept for this goal, likeliest first. */
  List<KeptAnswer> find(String goal);

  /** Every answer. One may hold the proof of a lemma that another uses. */
  List<KeptAnswer> all();

  /** Hears of each answer that the kernel has accepted, whether it was found or replayed. */
  void keep(KeptAnswer answer);

  /** Whether the script states something of this name, which a kept lemma must then leave free. */
  default boolean isStated(String name) {
    return false;
  }
}
