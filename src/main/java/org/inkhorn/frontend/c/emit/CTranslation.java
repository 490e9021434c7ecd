package org.inkhorn.frontend.c.emit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.frontend.Identifiers;
import org.inkhorn.frontend.Labels;
import org.inkhorn.frontend.Problem;
import org.inkhorn.frontend.Tidier;
import org.inkhorn.frontend.c.lower.ControlFlow;
import org.inkhorn.frontend.c.lower.FailureSite;
import org.inkhorn.frontend.c.lower.Instruction;
import org.inkhorn.frontend.c.parse.CFunction;
import org.inkhorn.frontend.c.parse.CProgram;
import org.inkhorn.frontend.c.parse.CToken;
import org.inkhorn.frontend.c.parse.LibraryFunction;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Theory;

/** Makes the predicates of a program, and a goal for each place where it can fail. */
public final class CTranslation {
  private static final int MOST_CALLS_NAMED = 3;

  final CProgram program;
  final PredicatePaths definitions;
  private final String prefix;
  private final Map<CFunction, List<Instruction>> code = new LinkedHashMap<>();
  private final Map<CFunction, Predicate> predicates = new HashMap<>();
  private final Map<CFunction, Map<FailureSite, Predicate>> failures = new HashMap<>();
  private final Map<FailureSite, List<CPath>> failingRuns = new LinkedHashMap<>();

  public CTranslation(CProgram program, Theory base, String prefix) {
    this.program = program;
    this.prefix = prefix;
    definitions = new PredicatePaths(base, prefix, program.routines.keySet());
  }

  public Problem problem(List<String> notes) {
    for (CFunction routine : program.routines.values()) {
      code.put(routine, ControlFlow.of(routine, program));
      predicates.put(routine, definitions.function(routine));
    }
    code.keySet().stream().filter(program::isCalled).forEach(this::declareFailures);
    List<CFunction> entries = program.entries();
    code.forEach(
        (routine, instructions) ->
            define(
                routine,
                new PathEnumerator(this, routine, instructions),
                entries.contains(routine)));
    List<FailureSite> sites =
        failingRuns.keySet().stream()
            .sorted(
                Comparator.comparingInt((FailureSite s) -> s.place.line())
                    .thenComparingInt(s -> s.place.column()))
            .toList();
    sites.forEach(this::gatherRuns);
    Theory theory = definitions.finish();
    Iterator<String> names =
        Labels.numbered(sites.stream().map(site -> prefix + site.place.brief()).toList())
            .iterator();
    List<Problem.Goal> goals = sites.stream().map(site -> goal(site, names.next())).toList();
    if (!sites.isEmpty() && !program.routines.containsKey("main")) {
      notes.add(
          "there is no main, so runs start from "
              + entries.stream().map(r -> r.name.text()).collect(Collectors.joining(", "))
              + ", with any arguments and globals");
    }
    code.forEach(
        (routine, instructions) -> {
          if (!failingRuns.keySet().containsAll(sitesIn(instructions))) {
            notes.add("main never calls " + routine.name.text() + ", so it was not checked");
          }
        });
    cutShort().ifPresent(notes::add);
    return new Problem(theory, List.of(), goals, notes.stream().distinct().toList());
  }

  /** Names the calls that discard runs, since every assertion after one holds of those runs. */
  private Optional<String> cutShort() {
    List<String> calls =
        code.entrySet().stream()
            .filter(routine -> !LibraryFunction.isUsualDefinition(routine.getKey(), program))
            .flatMap(routine -> Instruction.within(routine.getValue()).stream())
            .flatMap(
                i ->
                    i instanceof Instruction.Assume assume
                        ? Stream.of(assume.call())
                        : Stream.empty())
            .sorted(Comparator.comparingInt((CToken call) -> call.place().line()))
            .map(call -> call.text() + " at " + call.place().brief())
            .distinct()
            .toList();
    if (calls.isEmpty()) {
      return Optional.empty();
    }
    int named = Math.min(calls.size(), MOST_CALLS_NAMED);
    return Optional.of(
        "a run that is ended by "
            + String.join(" or ", calls.subList(0, named))
            + (named < calls.size() ? " or " + (calls.size() - named) + " more such calls" : "")
            + " does not fail, and is checked no further");
  }

  Predicate predicateOf(CFunction routine) {
    return Objects.requireNonNull(predicates.get(routine));
  }

  /** For each site, the predicate of the inputs on which a call of the routine can fail there. */
  Map<FailureSite, Predicate> failuresOf(CFunction routine) {
    return failures.getOrDefault(routine, Map.of());
  }

  boolean canFail(List<Instruction> instructions) {
    return Instruction.within(instructions).stream()
        .anyMatch(
            i ->
                i instanceof Instruction.Check
                    || (i instanceof Instruction.Call call
                        && !failuresOf(call.callee()).isEmpty()));
  }

  private static List<FailureSite> sitesIn(List<Instruction> instructions) {
    return Instruction.within(instructions).stream()
        .flatMap(
            i -> i instanceof Instruction.Check check ? Stream.of(check.site()) : Stream.empty())
        .toList();
  }

  private List<FailureSite> sitesReachedFrom(CFunction routine) {
    return program.reachedFrom(routine).stream()
        .flatMap(r -> sitesIn(code.getOrDefault(r, List.of())).stream())
        .toList();
  }

  private void declareFailures(CFunction routine) {
    Map<FailureSite, Predicate> fails = new LinkedHashMap<>();
    for (FailureSite site : sitesReachedFrom(routine)) {
      fails.put(
          site,
          definitions.auxiliary(
              routine.name.text() + "_fails_line" + site.place.line(), routine.inputs()));
    }
    failures.put(routine, fails);
  }

  private void define(CFunction routine, PathEnumerator paths, boolean isEntry) {
    List<Predicate> recursive =
        program.callees(routine).stream()
            .filter(callee -> program.reachedFrom(callee).contains(routine))
            .map(this::predicateOf)
            .toList();
    for (CPath trace : paths.follow()) {
      List<Term> arguments = Terms.substitute(routine.inputs(), trace.inputs);
      arguments.addAll(trace.evaluate(routine.outputs()));
      String label =
          recursive.isEmpty()
              ? trace.label(trace.turns.isEmpty() ? "returns" : "")
              : trace.uses(recursive) ? "step" : "base";
      definitions.add(label, new Atom(predicateOf(routine), arguments), trace);
    }
    failuresOf(routine)
        .forEach(
            (site, fails) ->
                paths
                    .failingAt(site)
                    .forEach(
                        trace ->
                            definitions.add(
                                trace.label(""),
                                new Atom(fails, Terms.substitute(routine.inputs(), trace.inputs)),
                                trace)));
    if (isEntry) {
      for (FailureSite site : sitesReachedFrom(routine)) {
        Predicate fails = failuresOf(routine).get(site);
        List<CPath> runs =
            fails == null
                ? paths.failingAt(site)
                : List.of(
                    PathEnumerator.start(routine)
                        .after(PathEvent.premise(new Atom(fails, List.copyOf(routine.inputs())))));
        failingRuns
            .computeIfAbsent(site, unused -> new ArrayList<>())
            .addAll(runs.stream().map(run -> started(routine, run)).toList());
      }
    }
  }

  private static CPath started(CFunction entry, CPath run) {
    CPath trace =
        run.after(
            PathEvent.of(
                PathEvent.Kind.START,
                entry.name.text(),
                Terms.substitute(entry.parameters, run.inputs)));
    entry.inputs().stream()
        .skip(entry.parameters.size())
        .forEach(
            global ->
                trace.events.add(
                    PathEvent.of(
                        PathEvent.Kind.GLOBAL,
                        CProgram.nameOf(global),
                        Terms.substitute(List.of(global), run.inputs))));
    return trace;
  }

  /** One path makes a goal by itself; several become the clauses of a predicate. */
  private void gatherRuns(FailureSite site) {
    List<CPath> runs = failingRuns.getOrDefault(site, List.of());
    if (runs.size() > 1) {
      Atom fails =
          definitions.auxiliary(stem(site) + "_fails_line" + site.place.line(), List.of()).of();
      runs.forEach(run -> definitions.add(run.label(""), fails, run));
      failingRuns.put(site, List.of(new CPath().after(PathEvent.premise(fails))));
    }
  }

  private Problem.Goal goal(FailureSite site, String name) {
    return failingRuns.getOrDefault(site, List.of()).stream()
        .findFirst()
        .flatMap(run -> definitions.tidy("", Tidier.carrier(List.of()), run))
        .map(
            told ->
                new Problem.Goal(
                    new Claim(name, told.clause().body(), told.clause().constraint(), Head.BOTTOM),
                    site.place,
                    refutation ->
                        Optional.of(
                            CRunExplanation.of(refutation, told.events(), definitions, site))))
        .orElseGet(
            () ->
                new Problem.Goal(new Claim(name, List.of(), Terms.FALSE, Head.BOTTOM), site.place));
  }

  private static String stem(FailureSite site) {
    return Identifiers.from(site.place.fileName().replaceFirst("\\.c$", ""), "program");
  }
}
