package org.inkhorn.functions;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/** Runs a function's body on unknown arguments, and writes a clause for each path through it. */
public final class BodyPaths {
  public static final int MAX_REPEATED_SIZE = 16;
  private static final int MAX_LABEL_PARTS = 4;
  private static final Map<Symbol, List<String>> TESTS =
      Map.of(
          Op.EQ,
          List.of("eq", "ne"),
          Op.LT,
          List.of("lt", "ge"),
          Op.LE,
          List.of("le", "gt"),
          Op.GT,
          List.of("gt", "le"),
          Op.GE,
          List.of("ge", "lt"));

  /** What has happened so far. Evaluation changes it in place, and copies it at a fork. */
  private record Path(
      Map<Var, Term> values,
      Map<Var, Term> delayed,
      Map<Term, Term> known,
      List<Atom> atoms,
      List<Term> conditions,
      List<String> label) {
    Path() {
      this(
          new HashMap<>(),
          new HashMap<>(),
          new HashMap<>(),
          new ArrayList<>(),
          new ArrayList<>(),
          new ArrayList<>());
    }

    Path fork(String step, Term tested, Term outcome) {
      Path path =
          new Path(
              new HashMap<>(values),
              new HashMap<>(delayed),
              new HashMap<>(known),
              new ArrayList<>(atoms),
              new ArrayList<>(conditions),
              new ArrayList<>(label));
      path.label.add(step);
      path.known.put(tested, outcome);
      path.conditions.add(Terms.eq(tested, outcome));
      return path;
    }
  }

  private record Outcome(Path path, Term value) {}

  private final Callees callees;
  private final BiFunction<String, Sort, Var> variables;
  private final Map<Term, String> producers = new HashMap<>();

  public BodyPaths(Callees callees, BiFunction<String, Sort, Var> variables) {
    this.callees = callees;
    this.variables = variables;
  }

  /** The body has been through {@link Branching}. */
  public List<Clause> clauses(Symbol function, List<? extends Term> parameters, Term body) {
    List<Clause> clauses = new ArrayList<>();
    for (Outcome end : run(body, "r", new Path())) {
      Path path = end.path();
      String label =
          path.label().isEmpty()
              ? "def"
              : path.label().stream().limit(MAX_LABEL_PARTS).collect(Collectors.joining("_"));
      clauses.add(
          new Clause(
              label,
              callees.atom(function, List.copyOf(parameters), end.value()),
              path.atoms(),
              Terms.and(path.conditions())));
    }
    return clauses;
  }

  /** {@code name} is for the result, if the term is a call. */
  private List<Outcome> run(Term term, String name, Path path) {
    if (!(term instanceof App app)) {
      for (Var variable : Terms.variables(term)) {
        if (path.delayed().containsKey(variable)) {
          return force(variable, term, name, path);
        }
      }
      if (callees.needsAtoms(term)) {
        throw new IllFormed("a call under a quantifier is not supported in a function's body");
      }
      return List.of(new Outcome(path, callees.plain(term, path.values())));
    }
    List<Outcome> outcomes = new ArrayList<>();
    if (Form.NO_VALUE.isAt(app)) {
      return outcomes;
    }
    if (Form.LET.isAt(app)) {
      // A definition is run only on the paths that use it: on others its calls may never return.
      path.delayed().put((Var) app.argument(0), app.argument(1));
      outcomes.addAll(run(app.argument(2), name, path));
    } else if (Form.isAnyAt(app)) {
      for (Outcome tested : run(app.argument(0), "r", path)) {
        outcomes.addAll(
            Form.MATCH.isAt(app) ? match(app, tested, name) : branch(app, tested, name));
      }
    } else {
      operands(app, new ArrayList<>(), name, path, outcomes);
    }
    return outcomes;
  }

  private List<Outcome> force(Var variable, Term user, String name, Path path) {
    List<Outcome> outcomes = new ArrayList<>();
    for (Outcome bound :
        run(Objects.requireNonNull(path.delayed().remove(variable)), variable.name(), path)) {
      bound.path().values().put(variable, small(bound.value(), variable.name(), bound.path()));
      outcomes.addAll(run(user, name, bound.path()));
    }
    return outcomes;
  }

  private Term small(Term value, String name, Path path) {
    if (value.size() <= MAX_REPEATED_SIZE) {
      return value;
    }
    Var variable = variables.apply(name, value.sort());
    path.conditions().add(Terms.eq(variable, value));
    return variable;
  }

  private void operands(App app, List<Term> done, String name, Path path, List<Outcome> outcomes) {
    if (done.size() == app.arguments().size()) {
      outcomes.add(new Outcome(path, apply(app, List.copyOf(done), name, path)));
      return;
    }
    for (Outcome operand : run(app.argument(done.size()), "r", path)) {
      done.add(operand.value());
      operands(app, done, name, operand.path(), outcomes);
      done.remove(done.size() - 1);
    }
  }

  private Term apply(App app, List<Term> arguments, String name, Path path) {
    Symbol symbol = app.symbol();
    if (!callees.isCall(symbol)) {
      return callees.apply(
          symbol,
          symbol instanceof Symbol.Uninterpreted
              ? arguments.stream().map(a -> small(a, "v", path)).toList()
              : arguments);
    }
    return path.known()
        .computeIfAbsent(
            new App(symbol, arguments),
            call -> {
              Var result = variables.apply(name, app.sort());
              path.atoms().add(callees.atom(symbol, arguments, result));
              producers.put(result, callees.word(symbol));
              return result;
            });
  }

  private List<Outcome> branch(App branch, Outcome tested, String name) {
    Term formula = Simplifier.simplify(tested.value());
    boolean positive = true;
    while (Terms.is(formula, Op.NOT)) {
      formula = Terms.arguments(formula).get(0);
      positive = !positive;
    }
    Term known = tested.path().known().getOrDefault(formula, formula);
    List<Outcome> outcomes = new ArrayList<>();
    for (int side = 1; side <= 2; side++) {
      boolean holds = positive == (side == 1);
      if (!known.equals(Terms.truth(!holds))) {
        outcomes.addAll(
            run(
                branch.argument(side),
                name,
                known instanceof Term.Truth
                    ? tested.path()
                    : tested.path().fork(describe(formula, holds), formula, Terms.truth(holds))));
      }
    }
    return outcomes;
  }

  private String describe(Term test, boolean holds) {
    List<String> words = test instanceof App app ? TESTS.get(app.symbol()) : null;
    return words != null
        ? words.get(holds ? 0 : 1)
        : (holds ? "" : "not_") + producers.getOrDefault(test, "test");
  }

  private List<Outcome> match(App match, Outcome tested, String name) {
    Term value = small(tested.value(), "v", tested.path());
    Term known = tested.path().known().getOrDefault(value, value);
    Symbol.Constructor certain = Terms.constructor(known);
    List<Outcome> outcomes = new ArrayList<>();
    for (Symbol.Constructor constructor :
        certain != null ? List.of(certain) : ((Sort.Data) value.sort()).constructors()) {
      int index = 1;
      while (!(match.argument(index) instanceof Var)
          && !Terms.is(match.argument(index), constructor)) {
        index += 2;
      }
      Term pattern = match.argument(index);
      Term shape = certain != null ? known : unknownFields(constructor, pattern);
      String step = callees.word(constructor);
      Path path = certain != null ? tested.path() : tested.path().fork(step, value, shape);
      if (pattern instanceof Var whole) {
        path.values().put(whole, value);
      }
      List<Term> fields = Terms.arguments(pattern);
      for (int i = 0; i < fields.size(); i++) {
        path.values().put((Var) fields.get(i), Terms.arguments(shape).get(i));
      }
      outcomes.addAll(run(match.argument(index + 1), name, path));
    }
    return outcomes;
  }

  private Term unknownFields(Symbol.Constructor constructor, Term pattern) {
    List<Term> fields = new ArrayList<>();
    for (Sort sort : constructor.fieldSorts()) {
      fields.add(
          variables.apply(
              pattern instanceof App app ? ((Var) app.argument(fields.size())).name() : "v", sort));
    }
    return new App(constructor, fields);
  }
}
