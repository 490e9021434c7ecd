package org.inkhorn.frontend.c.emit;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.frontend.FreshNames;
import org.inkhorn.frontend.Labels;
import org.inkhorn.frontend.Tidier;
import org.inkhorn.frontend.c.parse.CFunction;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Theory;
import org.inkhorn.logic.Var;
import org.inkhorn.logic.collections.Graphs;

/** Collects the paths of each predicate, and at the end makes tidy clauses of them. */
final class PredicatePaths {
  /** A clause, with what happens along it in terms of its own variables. */
  record TracedClause(Clause clause, List<PathEvent> events) {}

  private record Draft(String label, Atom head, CPath path) {}

  private final Map<Predicate, List<Draft>> drafts = new LinkedHashMap<>();
  private final IdentityHashMap<Clause, List<PathEvent>> events = new IdentityHashMap<>();
  private final Set<String> reserved;
  private final FreshNames names;
  private final String prefix;

  PredicatePaths(Theory base, String prefix, Set<String> functions) {
    this.prefix = prefix;
    reserved = FreshNames.declaredIn(base);
    names = new FreshNames(functions);
  }

  Predicate function(CFunction function) {
    return declare(
        function.name.text(),
        Stream.concat(function.inputs().stream(), function.outputs().stream()).toList());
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

  void add(String label, Atom head, CPath path) {
    Objects.requireNonNull(drafts.get(head.predicate())).add(new Draft(label, head, path.copy()));
  }

  /** Defines every predicate. */
  Theory finish() {
    drafts.forEach(
        (predicate, paths) -> {
          List<TracedClause> traced =
              paths.stream().flatMap(d -> tidy(d.label(), d.head(), d.path()).stream()).toList();
          predicate.define(Labels.distinct(traced.stream().map(TracedClause::clause).toList()));
          for (int i = 0; i < traced.size(); i++) {
            events.put(predicate.clauses().get(i), traced.get(i).events());
          }
        });
    List<Predicate> ordered =
        Graphs.components(List.copyOf(drafts.keySet()), Predicate::callees).stream()
            .flatMap(List::stream)
            .toList();
    return new Theory(List.of(), List.of(), List.of(), ordered);
  }

  List<PathEvent> eventsOf(Clause clause) {
    return events.getOrDefault(clause, List.of());
  }

  /** Every event goes through the tidier as an atom, so that drawn values survive its renaming. */
  Optional<TracedClause> tidy(String label, Atom head, CPath path) {
    List<Atom> carriers =
        path.events.stream().map(event -> Tidier.carrier(event.atom().arguments())).toList();
    return new Tidier(reserved)
        .keepingOrderOfEvaluation()
        .tidy(new Clause(label, head, carriers, Terms.and(path.conditions)))
        .map(
            tidied -> {
              List<PathEvent> traced = new ArrayList<>();
              for (PathEvent event : path.events) {
                List<Term> terms = tidied.body().get(traced.size()).arguments();
                traced.add(event.with(new Atom(event.atom().predicate(), terms)));
              }
              List<Atom> body =
                  traced.stream()
                      .filter(event -> event.kind() == PathEvent.Kind.PREMISE)
                      .map(PathEvent::atom)
                      .toList();
              return new TracedClause(
                  new Clause(label, tidied.head(), body, tidied.constraint()), traced);
            });
  }
}
