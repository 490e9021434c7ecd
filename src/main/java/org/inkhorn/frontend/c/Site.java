package org.inkhorn.frontend.c;

import org.inkhorn.syntax.Place;

/** A place where a run can fail. Two are different even if a macro puts them in one place. */
final class Site {
  final Place place;

  /** What a failing run does there, such as "divides by zero". */
  final String failure;

  Site(Place place, String failure) {
    this.place = place;
    this.failure = failure;
  }
}
