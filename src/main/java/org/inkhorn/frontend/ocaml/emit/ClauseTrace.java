package org.inkhorn.frontend.ocaml.emit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.inkhorn.frontend.Tidier;
import org.inkhorn.frontend.ocaml.execute.PathEnd;
import org.inkhorn.frontend.ocaml.execute.Trail;
import org.inkhorn.frontend.ocaml.execute.ValueEncoding;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Term;
import org.jspecify.annotations.Nullable;

/**
 * What explaining a counterexample needs to know of one clause or goal, in its variables.
 *
 * @param events the draws, the calls that draw, and the call that fails
 * @param thrown how the path fails, if it does
 * @param terms main's arguments, then any exception raised, then the terms of the events
 */
record ClauseTrace(List<Trail.Event> events, PathEnd.@Nullable Thrown thrown, List<Term> terms) {
  static ClauseTrace of(
      Trail trail, PathEnd.@Nullable Thrown thrown, List<Term> arguments, ValueEncoding encoding) {
    List<Trail.Event> events = new ArrayList<>();
    List<Term> terms = new ArrayList<>(arguments);
    if (thrown != null && thrown.site() == null) {
      terms.add(encoding.term(thrown.exception()));
    }
    for (Trail.Event event : trail.events()) {
      if (event instanceof Trail.Drawn drawn) {
        events.add(event);
        terms.add(drawn.value());
      } else if (event instanceof Trail.Call call
          && (call.draws() || (thrown != null && call.atom().equals(thrown.via())))) {
        events.add(event);
        terms.addAll(call.atom().arguments());
      }
    }
    return new ClauseTrace(events, thrown, terms);
  }

  /** The atoms and one more, which carries the terms through tidying. */
  List<Atom> riding(List<Atom> atoms) {
    return Stream.concat(atoms.stream(), Stream.of(Tidier.carrier(terms))).toList();
  }

  /** This trace as it came out of tidying. */
  ClauseTrace from(List<Atom> tidied) {
    return new ClauseTrace(events, thrown, tidied.get(tidied.size() - 1).arguments());
  }

  static List<Atom> alone(List<Atom> tidied) {
    return tidied.subList(0, tidied.size() - 1);
  }
}
