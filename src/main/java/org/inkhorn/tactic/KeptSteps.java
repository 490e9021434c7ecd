package org.inkhorn.tactic;

import java.util.List;

/**
 * A store of the answers of {@code auto}, by goal. {@code auto} puts these through the kernel
 * before it searches, so a store that is wrong costs only time.
 */
public interface KeptSteps {
  /** The answers that are kept for this goal, likeliest first. */
  List<KeptAnswer> find(String goal);

  /** The same, for a store that tells apart the searches with other options, such as more time. */
  default List<KeptAnswer> find(String goal, String options) {
    return find(goal);
  }

  /** Every answer. One may hold the proof of a lemma that another uses. */
  List<KeptAnswer> all();

  /** Hears of each answer that the kernel has accepted, whether it was found or replayed. */
  void keep(KeptAnswer answer);

  /** Takes the place of {@link #keep} for what a search with these options has just found. */
  default void found(KeptAnswer answer, String options) {
    keep(answer);
  }

  /** Whether the script states something of this name, which a kept lemma must then leave free. */
  default boolean isStated(String name) {
    return false;
  }
}
