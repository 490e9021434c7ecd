package org.inkhorn.workspace.verdict;

import java.util.Locale;

/** The answer for a goal or a file, best first. */
public enum Verdict {
  PROVED,
  UNKNOWN,
  REFUTED;

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The verdict on two things together. */
  public Verdict and(Verdict other) {
    return compareTo(other) >= 0 ? this : other;
  }
}
