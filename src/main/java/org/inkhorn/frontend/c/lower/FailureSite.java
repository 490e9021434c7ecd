package org.inkhorn.frontend.c.lower;

import org.inkhorn.source.Place;

/** A place where a run can fail. Two are different even if a macro puts them in one place. */
public final class FailureSite {
  public final Place place;

  /** What a failing run does there, such as "divides by zero". */
  public final String failure;

  FailureSite(Place place, String failure) {
    this.place = place;
    this.failure = failure;
  }
}
