package org.inkhorn.search.testing.resolution;

/** What a bounded search says of a conclusion at given values. */
public enum Decision {
  HOLDS,
  /** Every way to derive it was tried to its end. */
  FAILS,
  UNDECIDED
}
