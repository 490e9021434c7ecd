package org.inkhorn.source;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Something is wrong with what the user gave. The message starts with the place, if there is one.
 */
@SuppressWarnings("serial") // Never serialised.
public final class InputError extends RuntimeException {
  private final @Nullable Place place;
  private final String problem;

  public InputError(@Nullable Place place, String problem) {
    super(place == null ? problem : place + ": " + problem, null, false, false);
    this.place = place;
    this.problem = problem;
  }

  public Optional<Place> place() {
    return Optional.ofNullable(place);
  }

  /** The message without its place. */
  public String problem() {
    return problem;
  }
}
