package org.inkhorn.frontend.ocaml.emit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.inkhorn.frontend.Labels;
import org.inkhorn.frontend.Problem;
import org.inkhorn.frontend.ocaml.execute.FunctionInstance;
import org.inkhorn.frontend.ocaml.execute.Naming;
import org.inkhorn.frontend.ocaml.execute.PassFacts;
import org.inkhorn.frontend.ocaml.execute.PathEnd;
import org.inkhorn.frontend.ocaml.execute.Trail;
import org.inkhorn.frontend.ocaml.typing.Prelude;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.source.Place;

/** Makes a goal of each place where the program may fail. */
final class Goals {
  /** More paths to one failure than this become the clauses of a predicate. */
  private static final int MAX_PATHS = 4;

  private final Clauses clauses;
  private final Naming naming;
  private final PassFacts facts;
  private final List<Problem.Goal> goals = new ArrayList<>();

  Goals(Clauses clauses, Naming naming, PassFacts facts) {
    this.clauses = clauses;
    this.naming = naming;
    this.facts = facts;
  }

  void add(EntryPoint entry) {
    Map<Object, List<PathEnd.Thrown>> byCause = new LinkedHashMap<>();
    for (PathEnd.Thrown thrown : entry.failures()) {
      byCause
          .computeIfAbsent(
              thrown.site() != null
                  ? thrown.site()
                  : List.of(thrown.place(), thrown.exception().constructor()),
              unused -> new ArrayList<>())
          .add(thrown);
    }
    for (List<PathEnd.Thrown> paths : byCause.values()) {
      PathEnd.Thrown first = paths.get(0);
      Place place =
          first.site() != null
              ? Prelude.visible(first.site().place(), first.place())
              : first.place();
      for (Clauses.Traced traced :
          claims(
              paths.size() > MAX_PATHS ? List.of(gathered(paths, entry, place)) : paths, entry)) {
        goals.add(
            new Problem.Goal(
                traced.claim(),
                place,
                refutation ->
                    new OcamlRunExplanation(clauses.traces(), facts)
                        .of(entry, traced.trace(), refutation)));
      }
    }
  }

  private List<Clauses.Traced> claims(List<PathEnd.Thrown> paths, EntryPoint entry) {
    return paths.stream().flatMap(path -> clauses.claim(path, entry.terms()).stream()).toList();
  }

  /** One path, through a predicate that has all these paths as its clauses. */
  private PathEnd.Thrown gathered(List<PathEnd.Thrown> paths, EntryPoint entry, Place place) {
    String name =
        naming.fresh(naming.prefixed((entry.isMain() ? "main" : "top") + "_fails_" + place.line()));
    Atom atom =
        new Atom(
            new Predicate(name, entry.terms().stream().map(Term::sort).toList()), entry.terms());
    clauses.define(
        atom.predicate(),
        paths.stream().map(path -> new FunctionInstance.Rule(atom, path.trail(), path)).toList());
    PathEnd.Thrown first = paths.get(0);
    return new PathEnd.Thrown(
        Trail.START.then(new Trail.Call(atom, entry.terms(), null, false, place)),
        first.exception(),
        first.site(),
        first.place(),
        atom);
  }

  /** Gives a goal to a place that has none, since it plainly cannot fail. */
  void addTrivial(Place place) {
    if (goals.stream().noneMatch(goal -> goal.place().equals(place))) {
      goals.add(Problem.Goal.trivial(place));
    }
  }

  boolean isEmpty() {
    return goals.isEmpty();
  }

  List<Problem.Goal> named() {
    return Labels.byPlace(goals, naming.prefixed(""));
  }
}
