package org.inkhorn.frontend.ocaml.execute;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.frontend.ocaml.typing.OcamlType;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.source.Place;
import org.jspecify.annotations.Nullable;

/**
 * The history of one path: the conditions that it has assumed, the constructors that it has
 * matched, its calls and its arbitrary values. These become the body of a clause.
 *
 * @param copies on how many paths the code that comes next is being run
 */
public record Trail(@Nullable Link last, int copies) {
  public static final Trail START = new Trail(null, 1);

  public sealed interface Event {}

  /** {@code chosen}: whether another path goes the other way. */
  public record Holds(Term formula, boolean chosen) implements Event {}

  public record Is(Term subject, Value.Built value, Term equation, boolean chosen)
      implements Event {}

  /** {@code result} is null if the call ends in an exception. */
  public record Call(
      Atom atom, List<Term> inputs, @Nullable Value result, boolean draws, Place place)
      implements Event {
    boolean feeds(Call later) {
      return !Collections.disjoint(
          atom.arguments().subList(inputs.size(), atom.arguments().size()),
          Terms.variables(later.inputs));
    }

    boolean isWrittenAfter(Call other) {
      return place.line() != other.place.line()
          ? place.line() > other.place.line()
          : place.column() > other.place.column();
    }
  }

  public record Drawn(String name, Place place, Term value, OcamlType type) implements Event {}

  /** Equal only to itself. */
  static final class Link {
    private final Event event;
    private final @Nullable Link before;

    private Link(Event event, @Nullable Link before) {
      this.event = event;
      this.before = before;
    }
  }

  public Trail then(Event event) {
    return new Trail(new Link(event, last), copies);
  }

  Trail copied(int count) {
    return new Trail(last, count);
  }

  /** Oldest first. */
  public List<Event> events() {
    List<Event> events = new ArrayList<>();
    for (Link link = last; link != null; link = link.before) {
      events.add(link.event);
    }
    Collections.reverse(events);
    return events;
  }

  public <E extends Event> Stream<E> all(Class<E> kind) {
    return events().stream().filter(kind::isInstance).map(kind::cast);
  }

  boolean knows(Term formula) {
    List<Term> wanted = Terms.conjuncts(formula);
    return wanted.isEmpty()
        || all(Holds.class)
            .flatMap(holds -> Terms.conjuncts(holds.formula()).stream())
            .collect(Collectors.toSet())
            .containsAll(wanted);
  }

  /** This path where the formula holds; nothing if it plainly cannot. */
  Optional<Trail> assuming(Term formula, boolean chosen) {
    if (knows(Terms.not(formula))) {
      return Optional.empty();
    }
    return Optional.of(knows(formula) ? this : then(new Holds(formula, chosen)));
  }

  /** The value with its constructor, if this path has matched it. */
  Value resolve(Value value) {
    return value instanceof Value.Unknown unknown
        ? all(Is.class)
            .filter(is -> is.subject().equals(unknown.term()))
            .<Value>map(Is::value)
            .findFirst()
            .orElse(value)
        : value;
  }

  /** The calls. Those that OCaml makes from right to left are put in the order written. */
  public List<Atom> atoms() {
    List<Call> calls = new ArrayList<>();
    int settled = 0;
    for (Event event : events()) {
      if (!(event instanceof Call call)) {
        settled = calls.size();
        continue;
      }
      int position = calls.size();
      while (call.result() != null
          && position > settled
          && calls.get(position - 1).isWrittenAfter(call)
          && !calls.get(position - 1).feeds(call)) {
        position--;
      }
      calls.add(position, call);
    }
    return calls.stream().map(Call::atom).toList();
  }

  public Term constraint() {
    return Terms.and(
        Stream.concat(all(Is.class).map(Is::equation), all(Holds.class).map(Holds::formula))
            .toList());
  }
}
