package org.inkhorn.frontend.ocaml.emit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.frontend.Problem;
import org.inkhorn.frontend.ocaml.execute.Datatypes;
import org.inkhorn.frontend.ocaml.execute.Env;
import org.inkhorn.frontend.ocaml.execute.Executor;
import org.inkhorn.frontend.ocaml.execute.FailurePoint;
import org.inkhorn.frontend.ocaml.execute.FunctionCode;
import org.inkhorn.frontend.ocaml.execute.FunctionInstance;
import org.inkhorn.frontend.ocaml.execute.Matching;
import org.inkhorn.frontend.ocaml.execute.Naming;
import org.inkhorn.frontend.ocaml.execute.PassFacts;
import org.inkhorn.frontend.ocaml.execute.PathEnd;
import org.inkhorn.frontend.ocaml.execute.Trail;
import org.inkhorn.frontend.ocaml.execute.Value;
import org.inkhorn.frontend.ocaml.execute.ValueEncoding;
import org.inkhorn.frontend.ocaml.parse.Unsupported;
import org.inkhorn.frontend.ocaml.typing.Binder;
import org.inkhorn.frontend.ocaml.typing.Lambda;
import org.inkhorn.frontend.ocaml.typing.LetTyper;
import org.inkhorn.frontend.ocaml.typing.OcamlType;
import org.inkhorn.frontend.ocaml.typing.TypeDefinition;
import org.inkhorn.frontend.ocaml.typing.TypeText;
import org.inkhorn.frontend.ocaml.typing.TypedExpr;
import org.inkhorn.frontend.ocaml.typing.TypedProgram;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Theory;

/** One pass over a program: its top level, its {@code main}, then the functions not yet met. */
public final class OcamlTranslation {
  private record State(Trail trail, Env env) {}

  private final TypedProgram program;
  private final PassFacts facts;
  private final Map<OcamlType.Variable, OcamlType> unknownTypes;
  private final Naming naming;
  private final ValueEncoding encoding;
  private final Executor executor;
  private final List<PathEnd.Thrown> topFailures = new ArrayList<>();
  private final List<EntryPoint> entries = new ArrayList<>();
  private List<State> states = List.of(new State(Trail.START, new Env(Map.of(), Map.of())));

  /** The values of the top-level variables, on some path. */
  private final Map<Binder, Value> globals = new HashMap<>();

  private OcamlTranslation(
      TypedProgram program,
      PassFacts facts,
      Map<OcamlType.Variable, OcamlType> unknownTypes,
      Naming naming,
      Theory base) {
    this.program = program;
    this.facts = facts;
    this.unknownTypes = unknownTypes;
    this.naming = naming;
    this.encoding = new ValueEncoding(facts, new Datatypes(facts, naming, base));
    this.executor = new Executor(facts, encoding, naming);
  }

  public static Problem of(
      TypedProgram program, Theory base, String prefix, String file, List<String> notes) {
    PassFacts facts = new PassFacts();
    program.exceptions.forEach(facts::add);
    program.functions.values().forEach(function -> lambda(function).role = Lambda.Role.EXPORTED);
    Map<OcamlType.Variable, OcamlType> unknownTypes = new HashMap<>();
    if (program.main != null) {
      int letters = 0;
      for (OcamlType.Variable variable :
          OcamlType.tuple(program.main.binder().type.parameters()).variables()) {
        OcamlType unknown = TypeDefinition.unknown(TypeText.letter(letters++)).of();
        if (program.main.binder().generics.contains(variable)) {
          unknownTypes.put(variable, unknown);
        } else {
          // A weak variable is one type throughout the program, the top level included.
          variable.link = unknown;
        }
      }
    }
    Optional<Problem> problem = Optional.empty();
    while (problem.isEmpty()) {
      problem =
          new OcamlTranslation(
                  program, facts, unknownTypes, new Naming(program, base, prefix, file), base)
              .attempt(notes);
    }
    return problem.get();
  }

  private static Lambda lambda(Binder function) {
    return ((TypedExpr.Fun) Objects.requireNonNull(function.definition)).lambda();
  }

  private Optional<Problem> attempt(List<String> notes) {
    try {
      program.definitions.forEach(encoding.datatypes::declare);
      for (int i = 0; i <= program.runs.size(); i++) {
        if (program.main != null && program.main.after() == i) {
          enter(program.main);
        }
        if (i < program.runs.size()) {
          run(program.runs.get(i));
        }
      }
      entries.add(new EntryPoint(false, List.of(), topFailures));
      List<FailurePoint> assertions = List.copyOf(executor.primitives.assertions());
      program.functions.values().forEach(this::export);
      return executor.calls.isOutdated()
          ? Optional.empty()
          : Optional.of(problem(assertions, notes));
    } catch (PassFacts.Outdated outdated) {
      return Optional.empty();
    }
  }

  private void run(LetTyper.Run run) {
    List<State> next = new ArrayList<>();
    for (State state : states) {
      List<PathEnd> computed = executor.operand(run.value(), state.env(), state.trail());
      topFailures.addAll(
          failures(PathEnd.then(computed, (t, value) -> bind(run, value, state.env(), t, next))));
    }
    states = next;
    states.stream().findFirst().ifPresent(state -> globals.putAll(state.env().values()));
  }

  /** Adds to {@code matched} the paths on which the pattern takes the value; the others fail. */
  private List<PathEnd> bind(
      LetTyper.Run run, Value value, Env env, Trail trail, List<State> matched) {
    FailurePoint site = new FailurePoint(FailurePoint.Kind.MATCH, run.place());
    List<PathEnd> unmatched = new ArrayList<>();
    for (Matching.Attempt attempt : executor.matching.match(run.pattern(), value, env, trail)) {
      if (attempt.env() == null) {
        unmatched.add(PathEnd.Thrown.at(site, attempt.trail()));
      } else {
        matched.add(new State(attempt.trail(), attempt.env()));
      }
    }
    return unmatched;
  }

  private static List<PathEnd.Thrown> failures(List<PathEnd> ends) {
    return ends.stream()
        .filter(PathEnd.Thrown.class::isInstance)
        .map(PathEnd.Thrown.class::cast)
        .toList();
  }

  /** Runs the body of main itself, so that a goal speaks of the calls that main makes. */
  private void enter(TypedProgram.Main main) {
    OcamlType type = main.binder().type.ground(unknownTypes);
    for (OcamlType parameter : type.parameters()) {
      if (!ValueEncoding.isInput(parameter)) {
        throw Unsupported.at(
            main.place(),
            "parameters of main that hold strings, exceptions, functions inside data or higher-order functions (here "
                + new TypeText().of(parameter)
                + ")");
      }
    }
    List<Value> arguments = type.parameters().stream().map(encoding::arbitrary).toList();
    List<PathEnd> ends = new ArrayList<>();
    for (State state : states) {
      ends.addAll(
          PathEnd.then(
              executor.run(main.binder().use(), state.env().at(unknownTypes), state.trail()),
              (trail, value) -> executor.calls.apply(value, arguments, trail, main.place(), true)));
    }
    entries.add(new EntryPoint(true, arguments, failures(ends)));
  }

  /**
   * Gives a function its predicate, with {@code int} for each type variable and any table for a
   * function.
   */
  private void export(Binder function) {
    Lambda lambda = lambda(function);
    boolean onlyChecks =
        program.main != null
            && program.main.binder().equals(function)
            && (lambda.body.type().is(TypeDefinition.UNIT)
                || lambda.body.type().definitions().isEmpty());
    if (onlyChecks || naming.isExported(lambda)) {
      return;
    }
    Map<OcamlType.Variable, OcamlType> types = new HashMap<>();
    function.generics.forEach(variable -> types.put(variable, TypeDefinition.INT.of()));
    List<Value> values = new ArrayList<>();
    for (Binder binder : lambda.captured()) {
      Value global = globals.get(binder);
      values.add(global != null ? global : encoding.arbitrary(binder.type.ground(types)));
    }
    function.type.ground(types).parameters().stream()
        .limit(lambda.parameters.size())
        .forEach(parameter -> values.add(encoding.arbitrary(parameter)));
    executor.calls.call(new FunctionCode(lambda, types), values, Trail.START, lambda.place);
  }

  private Problem problem(List<FailurePoint> assertions, List<String> given) {
    Set<String> reserved = new HashSet<>();
    executor.calls.instances().forEach(instance -> reserved.add(instance.name));
    Clauses clauses = new Clauses(encoding, reserved);
    for (FunctionInstance instance : executor.calls.instances()) {
      for (Predicate predicate : instance.predicates()) {
        clauses.define(
            predicate,
            instance.rules.stream()
                .filter(rule -> rule.head().predicate().equals(predicate))
                .toList());
      }
    }
    Goals goals = new Goals(clauses, naming, facts);
    entries.forEach(goals::add);
    assertions.forEach(site -> goals.addTrivial(site.place()));
    if (goals.isEmpty() && program.main != null) {
      goals.addTrivial(program.main.place());
    }
    if (goals.isEmpty() && !program.runs.isEmpty()) {
      goals.addTrivial(program.runs.get(0).place());
    }
    Theory theory = encoding.datatypes.theory(clauses.predicates());
    return new Problem(
        theory,
        List.of(),
        goals.named(),
        Stream.concat(given.stream(), notes(assertions).stream()).toList(),
        List.of(),
        executor.calls.instances().stream()
            .flatMap(instance -> instance.function().stream())
            .toList());
  }

  private List<String> notes(List<FailurePoint> assertions) {
    List<String> notes =
        new ArrayList<>(List.of("OCaml's int is taken as unbounded, and float as real"));
    if (!facts.ordered.isEmpty()) {
      notes.add("values of an unknown type are compared by order, so that type is taken as int");
    }
    entries.stream()
        .flatMap(entry -> entry.failures().stream())
        .map(PathEnd.Thrown::site)
        .filter(site -> site != null && site.kind() == FailurePoint.Kind.FLOAT_DIVISION)
        .distinct()
        .forEach(
            site ->
                notes.add(
                    "the goal "
                        + site.place().brief()
                        + " asks that a float is never divided by zero; if it can be, that goal stays unknown"));
    if (executor.primitives.exits()) {
      notes.add(
          "exit ends a run without failing, whatever its code, so nothing after it is checked");
    }
    String unreached =
        executor.primitives.assertions().stream()
            .filter(site -> !assertions.contains(site))
            .map(site -> site.place().brief())
            .distinct()
            .collect(Collectors.joining(", "));
    if (!unreached.isEmpty()) {
      notes.add(
          "neither main nor the top level reaches the assertion at "
              + unreached
              + ", so it is not checked");
    }
    return notes;
  }
}
