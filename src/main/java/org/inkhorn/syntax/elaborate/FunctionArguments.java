package org.inkhorn.syntax.elaborate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.inkhorn.functions.CallSymbols;
import org.inkhorn.functions.Form;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.source.Place;
import org.inkhorn.syntax.parse.Expr;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.syntax.scope.Scope;

/**
 * The part of elaboration that concerns functions as values. A variable that stands for one is an
 * array. A lambda may stand only as the argument of a {@code def}, and makes the call one of a
 * copy.
 */
final class FunctionArguments {
  private final Scope scope;
  private final Set<Expr> allowed = Collections.newSetFromMap(new IdentityHashMap<>());
  private CallSymbols symbols = new CallSymbols();

  /** While building: calls stay in the term, and give no atom, as long as this is positive. */
  private int keeping;

  private boolean inEquation;

  FunctionArguments(Scope scope) {
    this.scope = scope;
  }

  /** For an equation, whose calls are made into atoms only once its branches are known. */
  void keepCalls(CallSymbols within) {
    symbols = within;
    inEquation = true;
    keeping++;
  }

  /** The arguments of a call, with a lambda in place of each function that is passed by name. */
  List<Expr> of(Expr.Name call, Predicate callee, java.util.function.Predicate<String> isVariable) {
    // What an equation calls may be in its own group, which the scope does not remember yet.
    if (!inEquation && scope.source(callee).isEmpty()) {
      return call.arguments();
    }
    List<Expr> arguments = new ArrayList<>();
    for (Expr argument : call.arguments()) {
      Expr passed = argument;
      if (callee.sorts().get(arguments.size()) instanceof Sort.Array) {
        while (passed instanceof Expr.Group group && group.sort() == null) {
          passed = group.inner();
        }
        if (passed instanceof Expr.Name name && !isVariable.test(name.token().text())) {
          passed = expanded(name);
        }
        for (Expr e = passed; e instanceof Expr.Lambda lambda; e = lambda.body()) {
          allowed.add(lambda);
        }
      }
      arguments.add(passed);
    }
    return arguments;
  }

  /** {@code fun x -> f(x)}, if the name is that of a function. */
  private Expr expanded(Expr.Name name) {
    Token token = name.token();
    List<Scope.Entry> meanings = scope.values(token.text());
    if (name.applied() || token.kind() == Token.Kind.VARIABLE || meanings.isEmpty()) {
      return name;
    }
    Scope.Entry meaning = meanings.get(meanings.size() - 1);
    int count = meaning.arity() - (meaning.kind() == Scope.Kind.PREDICATE ? 1 : 0);
    if (count <= 0) {
      return name;
    }
    List<Expr> parameters = new ArrayList<>();
    for (int i = 1; i <= count; i++) {
      Token variable = new Token(Token.Kind.VARIABLE, "x" + i, 0, token.place(), 0, 0);
      parameters.add(new Expr.Name(variable, "", false, List.of(), name.end()));
    }
    Expr lambda = new Expr.Name(token, name.qualifier(), true, parameters, name.end());
    for (int i = count - 1; i >= 0; i--) {
      lambda =
          new Expr.Lambda(
              token, new Expr.Binder(parameters.get(i).token(), null), lambda, name.end());
    }
    return lambda;
  }

  /** {@code p[x][y]} for {@code p(x, y)}. */
  static Expr selection(Expr.Name applied) {
    Token token = applied.token();
    Expr selected = new Expr.Name(token, "", false, List.of(), token.place());
    for (Expr argument : applied.arguments()) {
      selected = new Expr.Operation(token, Op.SELECT, List.of(selected, argument), applied.end());
    }
    return selected;
  }

  void requireAllowed(Expr.Lambda lambda) {
    if (!allowed.contains(lambda)) {
      throw lambda.error(
          "'fun' can stand only as an argument of a def, for a parameter with a type such as Int -> Int");
    }
  }

  void enterLambda() {
    keeping++;
  }

  Term lambda(Var parameter, Term body) {
    keeping--;
    Form.freeVariables(body).forEach(variable -> CallSymbols.requireOneLine(variable.name()));
    Terms.visit(
        body,
        part -> {
          if (part instanceof App app
              && app.symbol() instanceof Symbol.Uninterpreted function
              && !symbols.isCall(function)
              && !Form.isAnyAt(app)) {
            CallSymbols.requireOneLine(function.name());
          }
        });
    Var unique = symbols.binder(parameter);
    return Form.LAMBDA.of(unique, Terms.substitute(body, Map.of(parameter, unique)));
  }

  /** {@code result} gives the variable for the result of a call that passes no lambda. */
  Term call(
      Predicate callee,
      List<Term> arguments,
      Place place,
      BiFunction<Predicate, List<Term>, Term> result) {
    if (keeping > 0) {
      return symbols.call(callee, arguments);
    }
    if (arguments.stream().noneMatch(Form.LAMBDA::isAt)) {
      return result.apply(callee, arguments);
    }
    Term call = symbols.call(callee, arguments);
    App copy =
        (App)
            new FunctionDeclarer(scope, symbols, place)
                .callOfCopy(call)
                .orElseThrow(() -> new CopyNeeded(call, symbols, place));
    return result.apply(symbols.predicate(copy.symbol()), copy.arguments());
  }
}
