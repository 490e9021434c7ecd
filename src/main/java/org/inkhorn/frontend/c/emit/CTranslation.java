package org.inkhorn.frontend.c.emit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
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
import org.inkhorn.logic.Var;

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
    definitions = new PredicatePaths(base, prefix, program.functions.keySet());
  }

  public Problem problem(List<String> notes) {
    for (CFunction function : program.functions.values()) {
      code.put(function, ControlFlow.of(function, program));
      predicates.put(function, definitions.function(function));
    }
    code.keySet().stream().filter(program::isCalled).forEach(this::declareFailures);
    List<CFunction> entries = program.entries();
    code.forEach(
        (function, instructions) ->
            define(
                function,
                new PathEnumerator(this, function, instructions),
                entries.contains(function)));
    List<FailureSite> sites =
        failingRuns.keySet().stream()
            .sorted(
                Comparator.comparingInt((FailureSite s) -> s.place.line())
                    .thenComparingInt(s -> s.place.column()))
            .toList();
    sites.forEach(this::gatherRuns);
    Theory theory = definitions.finish();
    List<Problem.Goal> goals = Labels.byPlace(sites.stream().map(this::goal).toList(), prefix);
    if (!sites.isEmpty() && !program.functions.containsKey("main")) {
      notes.add(
          "there is no main, so runs start from "
              + entries.stream().map(r -> r.name.text()).collect(Collectors.joining(", "))
              + ", with any arguments and globals");
    }
    code.forEach(
        (function, instructions) -> {
          if (!failingRuns.keySet().containsAll(sitesIn(instructions))) {
            notes.add("main never calls " + function.name.text() + ", so it was not checked");
          }
        });
    cutShort().ifPresent(notes::add);
    return new Problem(theory, List.of(), goals, notes.stream().distinct().toList());
  }

  /** Names the calls that discard runs, since every assertion after one holds of those runs. */
  private Optional<String> cutShort() {
    List<String> calls =
        code.entrySet().stream()
            .filter(function -> !LibraryFunction.isUsualDefinition(function.getKey(), program))
            .flatMap(function -> all(Instruction.Assume.class, function.getValue()))
            .map(Instruction.Assume::call)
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

  Predicate predicateOf(CFunction function) {
    return Objects.requireNonNull(predicates.get(function));
  }

  /** For each site, the predicate of the inputs on which a call of the function can fail there. */
  Map<FailureSite, Predicate> failuresOf(CFunction function) {
    return failures.getOrDefault(function, Map.of());
  }

  boolean canFail(List<Instruction> instructions) {
    return !sitesIn(instructions).isEmpty()
        || all(Instruction.Call.class, instructions)
            .anyMatch(call -> !failuresOf(call.callee()).isEmpty());
  }

  private static List<FailureSite> sitesIn(List<Instruction> instructions) {
    return all(Instruction.Check.class, instructions).map(Instruction.Check::site).toList();
  }

  private static <T> Stream<T> all(Class<T> kind, List<Instruction> instructions) {
    return Instruction.within(instructions).stream().filter(kind::isInstance).map(kind::cast);
  }

  private List<FailureSite> sitesReachedFrom(CFunction function) {
    return program.reachedFrom(function).stream()
        .flatMap(r -> sitesIn(code.getOrDefault(r, List.of())).stream())
        .toList();
  }

  private void declareFailures(CFunction function) {
    Map<FailureSite, Predicate> fails = new LinkedHashMap<>();
    for (FailureSite site : sitesReachedFrom(function)) {
      fails.put(
          site,
          definitions.auxiliary(
              function.name.text() + "_fails_line" + site.place.line(), function.inputs()));
    }
    failures.put(function, fails);
  }

  private void define(CFunction function, PathEnumerator enumerator, boolean isEntry) {
    List<Predicate> recursive =
        program.callees(function).stream()
            .filter(callee -> program.reachedFrom(callee).contains(function))
            .map(this::predicateOf)
            .toList();
    for (CPath path : enumerator.follow()) {
      List<Term> arguments = Terms.substitute(function.inputs(), path.inputs);
      arguments.addAll(path.evaluate(function.outputs()));
      String label =
          recursive.isEmpty()
              ? path.label(path.turns.isEmpty() ? "returns" : "")
              : path.uses(recursive) ? "step" : "base";
      definitions.add(label, new Atom(predicateOf(function), arguments), path);
    }
    for (Map.Entry<FailureSite, Predicate> fails : failuresOf(function).entrySet()) {
      for (CPath path : enumerator.failingAt(fails.getKey())) {
        Atom head = new Atom(fails.getValue(), Terms.substitute(function.inputs(), path.inputs));
        definitions.add(path.label(""), head, path);
      }
    }
    if (isEntry) {
      for (FailureSite site : sitesReachedFrom(function)) {
        Predicate fails = failuresOf(function).get(site);
        List<CPath> runs =
            fails == null
                ? enumerator.failingAt(site)
                : List.of(
                    PathEnumerator.start(function)
                        .after(PathEvent.premise(new Atom(fails, List.copyOf(function.inputs())))));
        failingRuns
            .computeIfAbsent(site, unused -> new ArrayList<>())
            .addAll(runs.stream().map(run -> started(function, run)).toList());
      }
    }
  }

  private static CPath started(CFunction entry, CPath run) {
    CPath path =
        run.after(
            PathEvent.of(
                PathEvent.Kind.START,
                entry.name.text(),
                Terms.substitute(entry.parameters, run.inputs)));
    for (Var global : entry.inputs().subList(entry.parameters.size(), entry.inputs().size())) {
      List<Term> value = Terms.substitute(List.of(global), run.inputs);
      path.events.add(PathEvent.of(PathEvent.Kind.GLOBAL, CProgram.nameOf(global), value));
    }
    return path;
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

  private Problem.Goal goal(FailureSite site) {
    return failingRuns.getOrDefault(site, List.of()).stream()
        .findFirst()
        .flatMap(run -> definitions.tidy("", Tidier.carrier(List.of()), run))
        .map(
            traced ->
                new Problem.Goal(
                    new Claim(
                        "", traced.clause().body(), traced.clause().constraint(), Head.BOTTOM),
                    site.place,
                    refutation ->
                        Optional.of(
                            CRunExplanation.of(refutation, traced.events(), definitions, site))))
        .orElseGet(() -> Problem.Goal.trivial(site.place));
  }

  private static String stem(FailureSite site) {
    return Identifiers.from(site.place.fileName().replaceFirst("\\.c$", ""), "program");
  }
}
