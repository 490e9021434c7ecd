package org.inkhorn.functions;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/**
 * Removes lambdas by copying each function for the closures that it is given; what a closure
 * captures becomes further parameters. This fails if a closure is stored, chosen at run time, or
 * grows from call to call. A subclass knows the functions, and makes the copies.
 */
public abstract class Specialiser {
  private static final int MAX_DEPTH = 5;
  private static final int MAX_INLINED = 10_000;

  /** A closure cannot be removed. */
  public static final class Escape extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /** {@code text} is the lambda with its variables numbered. */
  protected record Closure(App lambda, List<Var> captured, Term text) {}

  /** A function, and its arguments with all but the closures blanked. */
  public record Copy(Symbol function, List<Term> shapes) {}

  private final Map<Term, Symbol> byText = new HashMap<>();
  private final Map<Symbol, Closure> closures = new HashMap<>();
  private int inlined;

  /** What becomes of an application whose arguments, perhaps closures, have these values. */
  protected abstract Term application(App app, List<Term> arguments);

  protected abstract Var fresh(String name, Sort sort);

  /** A new symbol, for a closure that captures values of these sorts. */
  protected abstract Symbol closureSymbol(List<Sort> captured, Sort sort);

  /** Whether a value is to be bound by {@code let}, and not repeated in the body. */
  protected abstract boolean isNamed(Term value, Term body);

  protected abstract int copyCount();

  protected final void countInlining() {
    if (++inlined > MAX_INLINED) {
      throw new Escape();
    }
  }

  protected final Closure closureOf(App value) {
    return Objects.requireNonNull(closures.get(value.symbol()));
  }

  protected final boolean isClosure(Term term) {
    return term instanceof App app && closures.containsKey(app.symbol());
  }

  protected final Term data(Term term) {
    if (isClosure(term)) {
      throw new Escape();
    }
    return term;
  }

  /** A term without lambdas, or else a closure applied to what it captures. */
  protected final Term value(Term term, Map<Var, Term> scope) {
    if (term instanceof Var variable) {
      return scope.getOrDefault(variable, term);
    }
    if (term instanceof Term.Quantified q) {
      // Unlike the other binders, a quantifier may hide a variable that is used after it.
      Map<Var, Term> inside = new HashMap<>(scope);
      return new Term.Quantified(
          q.universal(),
          q.variables().stream().map(v -> renamed(v, inside)).toList(),
          value(q.body(), inside));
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
    return application(app, arguments);
  }

  /** Adds to {@code passed} the arguments that the copy takes. */
  protected final Copy copyFor(
      Symbol function, List<Var> names, List<Term> arguments, List<Term> passed) {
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
    Var fresh = fresh(variable.name(), variable.sort());
    scope.put(variable, fresh);
    return fresh;
  }

  private Term bind(Var variable, Term value, Term body, Map<Var, Term> scope) {
    if (isClosure(value) || !isNamed(value, body)) {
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
          Symbol symbol = closureSymbol(captured.stream().map(Var::sort).toList(), lambda.sort());
          closures.put(symbol, new Closure(lambda, captured, text));
          return symbol;
        });
  }

  protected final Term apply(App value, Term argument) {
    countInlining();
    Closure closure = closureOf(value);
    return bind(
        (Var) closure.lambda().argument(0),
        argument,
        closure.lambda().argument(1),
        Matcher.forced(closure.captured(), value.arguments()));
  }

  /** Keeps the closures among the values, and replaces all else, within closures too. */
  protected final List<Term> replaceData(
      List<Var> names, List<Term> values, int depth, BiFunction<Var, Term, Term> replace) {
    if (depth > MAX_DEPTH || copyCount() > MAX_INLINED) {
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
