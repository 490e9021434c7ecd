package org.inkhorn.shell;

/** How the user wants goals shown. It is no part of a proof, so it is neither undone nor saved. */
public enum GoalView {
  /** In terms where a function occurs, and else plain. */
  AUTO,
  TERMS,
  PLAIN
}
