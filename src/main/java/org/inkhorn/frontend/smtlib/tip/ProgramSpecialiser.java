package org.inkhorn.frontend.smtlib.tip;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.inkhorn.frontend.smtlib.read.Signature;
import org.inkhorn.frontend.smtlib.read.SortInference;
import org.inkhorn.frontend.smtlib.read.TermReader;
import org.inkhorn.functions.Form;
import org.inkhorn.functions.Specialiser;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/** Removes the lambdas of a whole program, by copying its functions. */
final class ProgramSpecialiser extends Specialiser {
  private final TipProgram program;
  private final TermReader variables;
  private final Set<Sort> functionSorts;
  private final Map<Copy, Symbol> copies = new HashMap<>();
  private final Map<Symbol, TipProgram.Definition> definitions = new LinkedHashMap<>();
  private final Set<Symbol> inlining = new HashSet<>();

  ProgramSpecialiser(TipProgram program, TermReader variables) {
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

  @Override
  protected Term application(App app, List<Term> arguments) {
    if (program.unspecified.contains(app.symbol())
        && arguments.stream().anyMatch(this::isClosure)) {
      return unspecified(app, arguments);
    }
    TipProgram.Definition definition = program.definitions.get(app.symbol());
    return definition != null
        ? call(app.symbol(), definition, arguments)
        : new App(app.symbol(), arguments.stream().map(this::data).toList());
  }

  @Override
  protected Var fresh(String name, Sort sort) {
    return variables.fresh(name, sort);
  }

  @Override
  protected Symbol closureSymbol(List<Sort> captured, Sort sort) {
    return program.declare("closure", "", captured, sort);
  }

  @Override
  protected boolean isNamed(Term value, Term body) {
    return value.size() > 1 && !functionSorts.contains(body.sort());
  }

  @Override
  protected int copyCount() {
    return copies.size();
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

  private Term call(Symbol function, TipProgram.Definition definition, List<Term> arguments) {
    if (functionSorts.contains(definition.body().sort())) {
      if (!inlining.add(function)) {
        throw new Escape();
      }
      countInlining();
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
}
