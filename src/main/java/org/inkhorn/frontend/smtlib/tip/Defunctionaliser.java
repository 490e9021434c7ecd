package org.inkhorn.frontend.smtlib.tip;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.inkhorn.frontend.Identifiers;
import org.inkhorn.frontend.smtlib.read.SExpr;
import org.inkhorn.frontend.smtlib.read.Signature;
import org.inkhorn.functions.Form;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/**
 * Reynolds's defunctionalisation: removes lambdas by making closures data, with a function {@code
 * apply} for each of their sorts. It is used where {@link Specialiser} fails.
 */
final class Defunctionaliser {
  private final TipProgram program;
  private final ClosureSorts sorts;
  private final Map<Symbol, TipProgram.Definition> original;
  private final Map<Symbol, Symbol> functions = new HashMap<>();
  private final Map<Sort, Symbol> appliers = new HashMap<>();

  Defunctionaliser(TipProgram program, Signature signature) {
    this.program = program;
    sorts = new ClosureSorts(program, signature);
    original = new LinkedHashMap<>(program.definitions);
  }

  void run() {
    program.definitions.clear();
    original.forEach(
        (function, d) ->
            program.definitions.put(
                function((Symbol.Uninterpreted) function),
                new TipProgram.Definition(
                    d.parameters().stream().map(this::variable).toList(),
                    translate(d.body(), d.origin()),
                    d.origin())));
    program.statements.replaceAll(
        statement -> statement.with(translate(statement.formula(), statement.origin())));
  }

  private Var variable(Var variable) {
    return new Var(variable.name(), sorts.replace(variable.sort()));
  }

  private Term translate(Term term, SExpr origin) {
    if (term instanceof Var variable) {
      return variable(variable);
    }
    if (term instanceof Term.Quantified q) {
      q.variables().forEach(variable -> requireComplete(variable.sort(), origin));
      return new Term.Quantified(
          q.universal(),
          q.variables().stream().map(this::variable).toList(),
          translate(q.body(), origin));
    }
    if (!(term instanceof App app)) {
      return term;
    }
    if (Form.LAMBDA.isAt(app)) {
      return closure(app);
    }
    List<Term> arguments = new ArrayList<>();
    app.arguments().forEach(argument -> arguments.add(translate(argument, origin)));
    if (Form.isAnyAt(app)) {
      return Form.rebuild(app, arguments);
    }
    Symbol symbol = app.symbol();
    if (symbol instanceof Symbol.Uninterpreted function && program.declares(symbol)) {
      if (!original.containsKey(symbol)) {
        requireComplete(function.sort(), origin);
      }
      return new App(function(function), arguments);
    }
    if (symbol instanceof Symbol.Constructor c) {
      return new App(constructor(c), arguments);
    }
    if (symbol instanceof Symbol.Tester t) {
      return new App(new Symbol.Tester(constructor(t.constructor())), arguments);
    }
    if (symbol instanceof Symbol.Selector s) {
      return new App(new Symbol.Selector(constructor(s.constructor()), s.field()), arguments);
    }
    if (symbol == Op.SELECT && app.argument(0).sort() instanceof Sort.Array array) {
      if (sorts.lambdas().containsKey(array)) {
        return new App(applier(array, origin), arguments);
      }
      if (!sorts.holdsFunction(array.index())) {
        return new App(symbol, arguments);
      }
    }
    if (symbol != Op.ITE
        && (sorts.holdsFunction(app.sort())
            || app.arguments().stream().anyMatch(a -> sorts.holdsFunction(a.sort())))) {
      // Two closures can differ as data and yet be one function.
      throw origin.error(
          (symbol instanceof Op op ? op.smtName() : symbol.name())
              + " is not supported on functions of a sort that also has lambdas");
    }
    return new App(symbol, arguments);
  }

  private void requireComplete(Sort sort, SExpr origin) {
    if (!sorts.isComplete(sort)) {
      throw origin.error(
          "an unknown higher-order function is not supported together with lambdas that are stored or grow");
    }
  }

  private Symbol.Constructor constructor(Symbol.Constructor old) {
    return sorts.constructors(old.sort()).get(old.index());
  }

  private Symbol function(Symbol.Uninterpreted old) {
    return functions.computeIfAbsent(
        old,
        unused ->
            program.declare(
                TipProgram.name(old),
                program.suffix(old),
                old.parameters().stream().map(sorts::replace).toList(),
                sorts.replace(old.sort())));
  }

  private Term closure(Term lambda) {
    int index = sorts.lambdas().getOrDefault(lambda.sort(), List.of()).indexOf(lambda);
    return new App(
        sorts.constructors(lambda.sort()).get(index),
        Form.freeVariables(lambda).stream().map(this::variable).toList());
  }

  private Term table(Term array) {
    List<Symbol.Constructor> constructors = sorts.constructors(array.sort());
    return Terms.app(constructors.get(constructors.size() - 1), array);
  }

  private Symbol applier(Sort.Array sort, SExpr origin) {
    Symbol known = appliers.get(sort);
    if (known != null) {
      return known;
    }
    Var function = new Var("f", sorts.replace(sort));
    Var argument = new Var("x", sorts.replace(sort.index()));
    Symbol applier =
        program.declare(
            "apply",
            "_" + Identifiers.of(sort),
            List.of(function.sort(), argument.sort()),
            sorts.replace(sort.element()));
    appliers.put(sort, applier);
    program.appliers.add(applier);
    List<Term> match = new ArrayList<>(List.of(function));
    for (Term lambda : sorts.lambdas().getOrDefault(sort, List.of())) {
      List<Term> parts = Terms.arguments(lambda);
      match.addAll(
          List.of(
              closure(lambda),
              Form.LET.of(
                  variable((Var) parts.get(0)), argument, translate(parts.get(1), origin))));
    }
    if (sorts.hasTable(sort)) {
      Var array = new Var("table", sort);
      Term entry = Terms.app(Op.SELECT, array, argument);
      match.addAll(List.of(table(array), sorts.hasTable(entry.sort()) ? table(entry) : entry));
    }
    program.definitions.put(
        applier,
        new TipProgram.Definition(List.of(function, argument), Form.MATCH.of(match), origin));
    return applier;
  }
}
