package org.inkhorn.tactic.builtin;

import org.inkhorn.logic.Head;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;

/** The kinds of head that a tactic takes. */
enum Heads {
  ANY,
  BOTTOM,
  ATOMS;

  void require(Head head, String owner, String family, Place place) {
    if (this != ANY && head.isBottom() != (this == BOTTOM)) {
      throw new InputError(
          place,
          head.isBottom()
              ? "the head of " + owner + " is ⊥; use " + family + "_bot"
              : "the head of " + owner + " is not ⊥; use " + family + "_p");
    }
  }
}
