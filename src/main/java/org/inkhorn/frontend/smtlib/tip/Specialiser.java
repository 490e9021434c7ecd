package org.inkhorn.frontend.smtlib.tip;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.inkhorn.frontend.smtlib.read.Signature;
import org.inkhorn.frontend.smtlib.read.SortInference;
import org.inkhorn.frontend.smtlib.read.TermReader;
import org.inkhorn.functions.Form;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/**
 * Removes lambdas by copying each function for the closures that it is given; what a closure
 * captures becomes further parameters. This fails if a closure is stored, chosen at run time, or
 * grows from call to call.
 */
final class Specialiser {
  private static final int MAX_DEPTH = 5;
  private static final int MAX_INLINED = 10_000;

  private static final class Escape extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private record Closure(App lambda, List<Var> captured) {}

  /** A function, and its arguments with all but the closures blanked. */
  private record Copy(Symbol function, List<Term> shapes) {}

  private final TipProgram program;
  private final TermReader variables;
  private final Set<Sort> functionSorts;
  private final Map<Term, Symbol> byText = new HashMap<>();
  private final Map<Symbol, Closure> closures = new HashMap<>();
  private final Map<Copy, Symbol> copies = new HashMap<>();
  private final Map<Symbol, TipProgram.Definition> definitions = new LinkedHashMap<>();
  private final Set<Symbol> inlining = new HashSet<>();
  private int inlined;

  Specialiser(TipProgram program, TermReader variables) {
    this.program = program;
    this.variables = variables;
    functionSorts =
        program.find(Form.LAMBDA::isAt).stream().map(Term::sort).collect(Collectors.toSet());
  }

  /** Whether it worked. If not, the program means what it did. */
  boolean run() {
    if (functionSorts.isEmpty()) {
      return true;
    }
    try {
      List<TipProgram.Statement> statements =
          program.statements.stream()
              .map(s -> s.with(value(s.formula(), new HashMap<>())))
              .toList();
      program.definitions.forEach(
          (function, definition) -> {
            if (!functionSorts.contains(definition.body().sort())
                && definition.parameters().stream()
                    .noneMatch(p -> functionSorts.contains(p.sort()))) {
              call(function, definition, List.copyOf(definition.parameters()));
            }
          });
      program.statements.clear();
      program.statements.addAll(statements);
      program.definitions.clear();
      program.definitions.putAll(definitions);
      return true;
    } catch (Escape escape) {
      return false;
    }
  }

  private boolean isClosure(Term term) {
    return term instanceof App app && closures.containsKey(app.symbol());
  }

  private Term data(Term term) {
    if (isClosure(term)) {
      throw new Escape();
    }
    return term;
  }

  /** A term without lambdas, or else a closure applied to what it captures. */
  private Term value(Term term, Map<Var, Term> scope) {
    if (term instanceof Var variable) {
      return scope.getOrDefault(variable, term);
    }
    if (term instanceof Term.Quantified q) {
      return new Term.Quantified(
          q.universal(),
          q.variables().stream().map(v -> renamed(v, scope)).toList(),
          value(q.body(), scope));
    }
    if (!(term instanceof App app)) {
      return term;
    }
    if (Form.LAMBDA.isAt(app)) {
      return new App(closure(app), Terms.substitute(Form.freeVariables(app), scope));
    }
    if (Form.LET.isAt(app)) {
      return bind((Var) app.argument(0), value(app.argument(1), scope), app.argument(2), scope);
    }
    List<Term> arguments = new ArrayList<>();
    for (Term argument : app.arguments()) {
      if (Form.binds(app, arguments.size())) {
        Terms.variables(argument).forEach(v -> renamed(v, scope));
      }
      arguments.add(value(argument, scope));
    }
    if (app.symbol() == Op.SELECT && isClosure(arguments.get(0))) {
      return apply((App) arguments.get(0), arguments.get(1));
    }
    if (program.unspecified.contains(app.symbol())
        && arguments.stream().anyMatch(this::isClosure)) {
      return unspecified(app, arguments);
    }
    TipProgram.Definition definition = program.definitions.get(app.symbol());
    return definition != null
        ? call(app.symbol(), definition, arguments)
        : new App(app.symbol(), arguments.stream().map(this::data).toList());
  }

  /** An open value is copied for its closures as a function is. */
  private Term unspecified(App open, List<Term> arguments) {
    List<Term> passed = new ArrayList<>();
    Copy key =
        copyFor(
            open.symbol(),
            arguments.stream().map(argument -> new Var("!", argument.sort())).toList(),
            arguments,
            passed);
    if (passed.isEmpty()) {
      // A constant could be chosen by a counterexample.
      passed.add(Terms.TRUE);
    }
    return new App(
        copies.computeIfAbsent(
            key,
            unused ->
                program.declare(
                    TipProgram.name(open.symbol()), "", SortInference.sorts(passed), open.sort())),
        passed);
  }

  /** Adds to {@code passed} the arguments that the copy takes. */
  private Copy copyFor(Symbol function, List<Var> names, List<Term> arguments, List<Term> passed) {
    return new Copy(
        function,
        replaceData(
            names,
            arguments,
            0,
            (parameter, data) -> {
              passed.add(data);
              return new Var("!", data.sort());
            }));
  }

  private Var renamed(Var variable, Map<Var, Term> scope) {
    Var fresh = variables.fresh(variable.name(), variable.sort());
    scope.put(variable, fresh);
    return fresh;
  }

  private Term bind(Var variable, Term value, Term body, Map<Var, Term> scope) {
    if (isClosure(value) || value.size() == 1 || functionSorts.contains(body.sort())) {
      if (value.size() > MAX_INLINED) {
        throw new Escape();
      }
      scope.put(variable, value);
      return value(body, scope);
    }
    return Form.LET.of(renamed(variable, scope), value, value(body, scope));
  }

  /** Lambdas that differ only in the names of variables are one closure, and so share copies. */
  private Symbol closure(App lambda) {
    Map<Var, Term> numbered = new HashMap<>();
    Terms.variables(lambda).forEach(v -> numbered.put(v, new Var("!" + numbered.size(), v.sort())));
    return byText.computeIfAbsent(
        Terms.substitute(lambda, numbered),
        text -> {
          List<Var> captured = Form.freeVariables(lambda);
          Symbol symbol =
              program.declare("closure", "", SortInference.sorts(captured), lambda.sort());
          closures.put(symbol, new Closure(lambda, captured));
          return symbol;
        });
  }

  private Term apply(App value, Term argument) {
    if (++inlined > MAX_INLINED) {
      throw new Escape();
    }
    Closure closure = Objects.requireNonNull(closures.get(value.symbol()));
    return bind(
        (Var) closure.lambda().argument(0),
        argument,
        closure.lambda().argument(1),
        Signature.bind(closure.captured(), value.arguments()));
  }

  private Term call(Symbol function, TipProgram.Definition definition, List<Term> arguments) {
    if (functionSorts.contains(definition.body().sort())) {
      if (!inlining.add(function) || ++inlined > MAX_INLINED) {
        throw new Escape();
      }
      Term result = value(definition.body(), Signature.bind(definition.parameters(), arguments));
      inlining.remove(function);
      return result;
    }
    List<Term> passed = new ArrayList<>();
    Copy key = copyFor(function, definition.parameters(), arguments, passed);
    Symbol copy = copies.get(key);
    if (copy == null) {
      copy =
          program.declare(
              TipProgram.name(function),
              program.suffix(function),
              SortInference.sorts(passed),
              definition.body().sort());
      copies.put(key, copy);
      List<Var> parameters = new ArrayList<>();
      List<Term> formal =
          replaceData(
              definition.parameters(),
              arguments,
              0,
              (parameter, data) -> {
                parameters.add(variables.fresh(parameter.name(), parameter.sort()));
                return parameters.get(parameters.size() - 1);
              });
      definitions.put(
          copy,
          new TipProgram.Definition(
              parameters,
              data(value(definition.body(), Signature.bind(definition.parameters(), formal))),
              definition.origin()));
    }
    return new App(copy, passed);
  }

  /** Keeps the closures among the values, and replaces all else, within closures too. */
  private List<Term> replaceData(
      List<Var> names, List<Term> values, int depth, BiFunction<Var, Term, Term> replace) {
    if (depth > MAX_DEPTH || copies.size() > MAX_INLINED) {
      throw new Escape();
    }
    List<Term> result = new ArrayList<>();
    for (Term value : values) {
      Closure closure = value instanceof App app ? closures.get(app.symbol()) : null;
      result.add(
          closure == null
              ? replace.apply(names.get(result.size()), value)
              : new App(
                  ((App) value).symbol(),
                  replaceData(closure.captured(), Terms.arguments(value), depth + 1, replace)));
    }
    return result;
  }
}
