package org.inkhorn.source;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Something is wrong with what the user gave. The message starts with the place, if there is one.
 */
@SuppressWarnings("serial") // Never serialised.
public final class InputError extends RuntimeException {
  private final @Nullable Place first;
  private final @Nullable Place place;
  private final String problem;

  public InputError(@Nullable Place place, String problem) {
    this(place, place, problem);
  }

  /** An error about the text from the token at {@code first} to the end of {@code last}. */
  public InputError(@Nullable Place first, @Nullable Place last, String problem) {
    super(first == null ? problem : first + ": " + problem, null, false, false);
    this.first = first;
    this.place = first == null || last == null ? first : first.through(last);
    this.problem = problem;
  }

  public Optional<Place> place() {
    return Optional.ofNullable(place);
  }

  /** Whether the error starts at the very token that has this place. */
  @SuppressWarnings("ReferenceEquality") // Lines typed at the prompt have equal places.
  public boolean startsAt(Place token) {
    return first == token;
  }

  /** The message without its place. */
  public String problem() {
    return problem;
  }
}
