package org.inkhorn.frontend.ocaml.execute;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.source.Place;
import org.jspecify.annotations.Nullable;

/** How one path through an expression ends. A path that never ends has none. */
public sealed interface PathEnd {
  Trail trail();

  record Returned(Trail trail, Value value) implements PathEnd {}

  /**
   * An exception on its way out.
   *
   * @param site null for a {@code raise}
   * @param place of the failure, or of the call that it came out of
   * @param via that call
   */
  record Thrown(
      Trail trail,
      Value.Built exception,
      @Nullable FailurePoint site,
      Place place,
      @Nullable Atom via)
      implements PathEnd {
    public static Thrown at(FailurePoint site, Trail trail) {
      return new Thrown(trail, site.exception(), site, site.place(), null);
    }

    Thrown on(Trail other) {
      return new Thrown(other, exception, site, place, via);
    }
  }

  static List<PathEnd> of(Trail trail, Value value) {
    return List.of(new Returned(trail, value));
  }

  /** Goes on from each path that has returned. */
  static List<PathEnd> then(List<PathEnd> ends, BiFunction<Trail, Value, List<PathEnd>> next) {
    List<PathEnd> all = new ArrayList<>();
    for (PathEnd end : ends) {
      all.addAll(
          end instanceof Returned returned
              ? next.apply(returned.trail(), returned.value())
              : List.of(end));
    }
    return all;
  }

  /** The paths on which the formula holds, then those on which it does not. */
  static List<PathEnd> fork(
      Trail trail,
      Term formula,
      Function<Trail, List<PathEnd>> yes,
      Function<Trail, List<PathEnd>> no) {
    List<PathEnd> all = new ArrayList<>();
    trail.assuming(formula, true).map(yes).ifPresent(all::addAll);
    trail.assuming(Terms.not(formula), true).map(no).ifPresent(all::addAll);
    return all;
  }
}
