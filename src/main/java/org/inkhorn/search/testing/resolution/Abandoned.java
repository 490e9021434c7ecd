package org.inkhorn.search.testing.resolution;

/** A search has used up its fuel, or met a term that is too large. That says nothing either way. */
final class Abandoned extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Abandoned() {
    super(null, null, false, false);
  }
}
