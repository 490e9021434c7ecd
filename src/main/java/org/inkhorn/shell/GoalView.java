package org.inkhorn.shell;

import java.util.Locale;
import org.inkhorn.syntax.parse.CommandReader;

/** How the user wants goals shown. It is no part of a proof, so it is neither undone nor saved. */
public enum GoalView {
  /** In terms where a function occurs, and else plain. */
  AUTO,
  TERMS,
  PLAIN;

  static GoalView read(CommandReader in) {
    for (GoalView view : values()) {
      if (in.accept(view.name().toLowerCase(Locale.ROOT))) {
        return view;
      }
    }
    throw in.expected("terms, plain or auto");
  }
}
