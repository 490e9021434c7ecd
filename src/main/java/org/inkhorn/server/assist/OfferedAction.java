package org.inkhorn.server.assist;

import org.inkhorn.server.assist.script.Change;
import org.jspecify.annotations.Nullable;

/**
 * Something that can be done at a position.
 *
 * @param offset the position, to hand to {@link Assistant#resolve}
 * @param change null if it takes a solver to find it
 */
public record OfferedAction(Kind kind, String title, int offset, @Nullable Change change) {
  /** The actions, in the order in which they are listed. */
  public enum Kind {
    LEMMA,
    EXPAND,
    CASES,
    AUTO,
    HINT
  }
}
