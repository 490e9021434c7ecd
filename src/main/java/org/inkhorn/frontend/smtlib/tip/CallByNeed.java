package org.inkhorn.frontend.smtlib.tip;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.inkhorn.frontend.Walks;
import org.inkhorn.frontend.smtlib.read.SExpr;
import org.inkhorn.frontend.smtlib.read.TermReader;
import org.inkhorn.functions.Form;
import org.inkhorn.logic.App;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/**
 * Moves a value to the places that use it, if it may not return and some path does not need it.
 * {@code let} and the arguments of {@code define-fun} are abbreviations, but a call in a clause is
 * a premise: made on a path that the source does not make it on, it can leave a predicate empty.
 *
 * <p>A large value that is used twice becomes a function of its free variables (lambda lifting), so
 * the program does not grow exponentially. A value that surely returns, or is surely needed, stays
 * where it is.
 */
final class CallByNeed {
  private static final int MAX_COPIED_SIZE = 32;
  private static final int MAX_EXPANDED_SIZE = 200;
  private static final int MAX_EXPANSIONS = 5000;

  /** The function or statement in hand, which lends its name and place to what is lifted. */
  private record Owner(String name, SExpr origin) {}

  private final TipProgram program;
  private final TermReader variables;
  private final Strictness strictness;
  private final Map<Term, Term> expansions = new HashMap<>();
  private final Set<Symbol> expanding = new HashSet<>();
  private int expanded;

  /** The quantifiers that become a claim's own variables, and so may have calls under them. */
  private final Set<Term> leading = new HashSet<>();

  /** The variables that are bound to a lambda. */
  private final Map<Term, Term> functions = new HashMap<>();

  CallByNeed(TipProgram program, TermReader variables, Divergence divergence) {
    this.program = program;
    this.variables = variables;
    strictness = new Strictness(program, divergence);
  }

  void run() {
    Map<Symbol, TipProgram.Definition> rewritten = new LinkedHashMap<>(program.definitions);
    rewritten.replaceAll(
        (function, d) ->
            new TipProgram.Definition(
                d.parameters(),
                whole(d.body(), new Owner(TipProgram.name(function), d.origin())),
                d.origin()));
    program.statements.forEach(statement -> findLeading(statement.formula(), Polarity.POSITIVE));
    program.statements.replaceAll(s -> s.with(whole(s.formula(), new Owner(s.name(), s.origin()))));
    program.definitions.putAll(rewritten);
  }

  private void findLeading(Term term, Polarity polarity) {
    if (term instanceof Term.Quantified q && Polarity.under(q) == polarity) {
      leading.add(q);
      findLeading(q.body(), polarity);
    } else if (term instanceof App app && polarity != Polarity.BOTH) {
      for (int i = 0; i < app.arguments().size(); i++) {
        findLeading(app.argument(i), polarity.ofArgument(app, i));
      }
    }
  }

  private Term whole(Term term, Owner owner) {
    return owner.origin().locating(() -> rewrite(term, new HashMap<>(), owner));
  }

  /** {@code moved} has what is to stand at each use of a variable. */
  private Term rewrite(Term term, Map<Var, Term> moved, Owner owner) {
    if (term instanceof Term.Quantified quantified) {
      return quantified(quantified, moved, owner);
    }
    if (!(term instanceof App app)) {
      return term instanceof Var variable ? moved.getOrDefault(variable, term) : term;
    }
    if (Form.LET.isAt(app)) {
      Var variable = (Var) app.argument(0);
      Term value = rewrite(app.argument(1), moved, owner);
      Term body = app.argument(2);
      remember(variable, value);
      if (!mustMove(variable, value, body)) {
        return Form.LET.of(variable, value, rewrite(body, moved, owner));
      }
      // Each use binds the variable anew, so that the call's result keeps the user's name.
      moved.put(variable, Form.LET.of(variable, shared(variable, value, body, owner), variable));
      Term result = rewrite(body, moved, owner);
      moved.remove(variable);
      return result;
    }
    App call = app.map(argument -> rewrite(argument, moved, owner));
    if (call.symbol() == Op.SELECT) {
      return applied(call, owner);
    }
    return mustExpand(call) ? expand(call, owner) : call;
  }

  private void remember(Var variable, Term value) {
    Term function = functions.getOrDefault(value, value);
    if (Form.LAMBDA.isAt(function)) {
      functions.put(variable, function);
    }
  }

  /**
   * Most applications wait until the lambdas are gone. That is too late for a parameter that an
   * inner lambda captures, since a captured value is passed on as an argument.
   */
  private Term applied(App application, Owner owner) {
    Term function = functions.getOrDefault(application.argument(0), application.argument(0));
    if (!Form.LAMBDA.isAt(function)
        || TipProgram.find(function, Form.LAMBDA::isAt).size() == 1
        || !strictness.mayDiverge(application.argument(1), Set.of())) {
      return application;
    }
    countExpansion();
    Map<Var, Var> fresh = new HashMap<>();
    Form.freeVariables(function).forEach(captured -> fresh.put(captured, captured));
    List<Term> parts = Terms.arguments(renamed(function, fresh));
    return rewrite(
        Form.LET.of(parts.get(0), application.argument(1), parts.get(1)), new HashMap<>(), owner);
  }

  private void countExpansion() {
    if (++expanded > MAX_EXPANSIONS) {
      throw new IllFormed(
          "passing on a call that may not return takes more than "
              + MAX_EXPANSIONS
              + " expansions of functions");
    }
  }

  private boolean mustMove(Var variable, Term value, Term body) {
    return strictness.calls(value)
        && !strictness.needs(body).contains(variable)
        && strictness.mayDiverge(value, Set.of());
  }

  private boolean mustExpand(App call) {
    return program.definitions.containsKey(call.symbol())
        && !expanding.contains(call.symbol())
        && IntStream.range(0, call.arguments().size())
            .anyMatch(
                i ->
                    !strictness.isStrict(call, i)
                        && strictness.mayDiverge(call.argument(i), Set.of()));
  }

  private Term shared(Var variable, Term value, Term body, Owner owner) {
    return value.size() <= MAX_COPIED_SIZE || TipProgram.find(body, variable::equals).size() <= 1
        ? value
        : program.liftWithConstants(value, owner.name() + "_part", owner.origin());
  }

  /** The body of the function in place of its call. */
  private Term expand(App call, Owner owner) {
    Term known = expansions.get(call);
    if (known != null) {
      return known;
    }
    countExpansion();
    TipProgram.Definition definition =
        Objects.requireNonNull(program.definitions.get(call.symbol()));
    Map<Var, Var> fresh = new HashMap<>();
    Term body = renamed(definition.body(), fresh);
    Map<Var, Term> moved = new HashMap<>();
    Map<Var, Term> bound = new LinkedHashMap<>();
    for (int i = 0; i < call.arguments().size(); i++) {
      Var parameter = fresh.get(definition.parameters().get(i));
      Term argument = call.argument(i);
      if (parameter == null) {
        continue;
      }
      remember(parameter, argument);
      if (argument.size() == 1 || mustMove(parameter, argument, body)) {
        moved.put(parameter, shared(parameter, argument, body, owner));
      } else {
        bound.put(parameter, argument);
      }
    }
    expanding.add(call.symbol());
    Term result = within(bound, rewrite(body, moved, owner));
    expanding.remove(call.symbol());
    if (result.size() > MAX_EXPANDED_SIZE) {
      result = program.liftWithConstants(result, owner.name() + "_part", owner.origin());
    }
    expansions.put(call, result);
    return result;
  }

  /** Where no call may stand under a quantifier, the quantifier as a whole needs the value. */
  private Term quantified(Term.Quantified quantified, Map<Var, Term> moved, Owner owner) {
    Map<Var, Term> inner = moved;
    Map<Var, Term> bound = new LinkedHashMap<>();
    if (!moved.isEmpty() && !leading.contains(quantified)) {
      inner = new HashMap<>(moved);
      for (Var variable : Form.freeVariables(quantified)) {
        Term value = moved.get(variable);
        if (value != null && strictness.calls(value)) {
          Var outside = variables.fresh(variable.name(), variable.sort());
          bound.put(outside, value);
          inner.put(variable, outside);
        }
      }
    }
    return within(
        bound,
        new Term.Quantified(
            quantified.universal(),
            quantified.variables(),
            rewrite(quantified.body(), inner, owner)));
  }

  private static Term within(Map<Var, Term> bound, Term body) {
    List<Map.Entry<Var, Term>> bindings = new ArrayList<>(bound.entrySet());
    Term term = body;
    for (int i = bindings.size() - 1; i >= 0; i--) {
      term = Form.LET.of(bindings.get(i).getKey(), bindings.get(i).getValue(), term);
    }
    return term;
  }

  /**
   * One expansion may come to lie within another of the same function, so each has its own names.
   */
  private Term renamed(Term term, Map<Var, Var> fresh) {
    return Walks.replaceLeaves(
        term,
        leaf ->
            leaf instanceof Var v
                ? fresh.computeIfAbsent(v, old -> variables.fresh(old.name(), old.sort()))
                : leaf);
  }
}
