package org.inkhorn.frontend.c;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.frontend.Labels;
import org.inkhorn.frontend.Names;
import org.inkhorn.frontend.Tidier;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Graphs;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Theory;
import org.inkhorn.logic.Var;

/** Collects the paths of each predicate, and at the end makes tidy clauses of them. */
final class Definitions {
  /** A clause, with what happens along it in terms of its own variables. */
  record Told(Clause clause, List<Event> events) {}

  private record Draft(String label, Atom head, Trace trace) {}

  private final Map<Predicate, List<Draft>> drafts = new LinkedHashMap<>();
  private final IdentityHashMap<Clause, List<Event>> events = new IdentityHashMap<>();
  private final Set<String> reserved;
  private final Names names;
  private final String prefix;

  Definitions(Theory base, String prefix, Set<String> functions) {
    this.prefix = prefix;
    reserved = Names.declaredIn(base);
    names = new Names(functions);
  }

  Predicate function(Routine routine) {
    return declare(
        routine.name.text(),
        Stream.concat(routine.inputs().stream(), routine.outputs().stream()).toList());
  }

  /** A predicate that the source does not name. */
  Predicate auxiliary(String name, List<Var> parameters) {
    return declare(names.fresh(name), parameters);
  }

  private Predicate declare(String name, List<Var> parameters) {
    Predicate predicate = new Predicate(prefix + name, parameters.stream().map(Var::sort).toList());
    reserved.add(predicate.name());
    drafts.put(predicate, new ArrayList<>());
    return predicate;
  }

  void add(String label, Atom head, Trace trace) {
    Objects.requireNonNull(drafts.get(head.predicate())).add(new Draft(label, head, trace.copy()));
  }

  /** Defines every predicate. */
  Theory finish() {
    drafts.forEach(
        (predicate, paths) -> {
          List<Told> told =
              paths.stream().flatMap(d -> tidy(d.label(), d.head(), d.trace()).stream()).toList();
          predicate.define(Labels.distinct(told.stream().map(Told::clause).toList()));
          for (int i = 0; i < told.size(); i++) {
            events.put(predicate.clauses().get(i), told.get(i).events());
          }
        });
    List<Predicate> ordered =
        Graphs.components(List.copyOf(drafts.keySet()), Predicate::callees).stream()
            .flatMap(List::stream)
            .toList();
    return new Theory(List.of(), List.of(), List.of(), ordered);
  }

  List<Event> eventsOf(Clause clause) {
    return events.getOrDefault(clause, List.of());
  }

  /** Every event goes through the tidier as an atom, so that drawn values survive its renaming. */
  Optional<Told> tidy(String label, Atom head, Trace trace) {
    List<Atom> carriers =
        trace.events.stream().map(event -> Tidier.carrier(event.atom().arguments())).toList();
    return new Tidier(reserved)
        .keepingOrderOfEvaluation()
        .tidy(new Clause(label, head, carriers, Terms.and(trace.conditions)))
        .map(
            tidied -> {
              List<Event> told = new ArrayList<>();
              for (Event event : trace.events) {
                told.add(
                    new Event(
                        event.kind(),
                        event.text(),
                        new Atom(
                            event.atom().predicate(), tidied.body().get(told.size()).arguments())));
              }
              List<Atom> body =
                  told.stream()
                      .filter(event -> event.kind() == Event.Kind.PREMISE)
                      .map(Event::atom)
                      .toList();
              return new Told(new Clause(label, tidied.head(), body, tidied.constraint()), told);
            });
  }
}
