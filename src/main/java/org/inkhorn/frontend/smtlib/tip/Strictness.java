package org.inkhorn.frontend.smtlib.tip;

import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.inkhorn.functions.Form;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.logic.collections.Graphs;

/**
 * Strictness analysis: which variables and calls the value of a term needs on every path, and which
 * calls may not return. Connectives go from left to right, and a recursive function needs all its
 * arguments.
 */
final class Strictness {
  private final TipProgram program;
  private final Divergence divergence;
  private final List<Term> lambdas;
  private final Set<Sort> functionSorts;
  private final Set<Symbol> recursive = new HashSet<>();
  private final Map<Symbol, Boolean> diverging = new HashMap<>();
  private final IdentityHashMap<Term, Set<Term>> needed = new IdentityHashMap<>();

  Strictness(TipProgram program, Divergence divergence) {
    this.program = program;
    this.divergence = divergence;
    lambdas = program.find(Form.LAMBDA::isAt);
    functionSorts = lambdas.stream().map(Term::sort).collect(Collectors.toSet());
    for (List<Symbol> group : Graphs.components(program.definitions.keySet(), this::mentioned)) {
      if (group.size() > 1 || mentioned(group.get(0)).contains(group.get(0))) {
        recursive.addAll(group);
      }
    }
  }

  /** Whether the first argument alone is evaluated on every path. */
  static boolean isConditional(App app) {
    return app.symbol() == Op.ITE
        || app.symbol() == Op.AND
        || app.symbol() == Op.OR
        || app.symbol() == Op.IMPLIES;
  }

  /** Whether the call needs this argument on every path. */
  boolean isStrict(App call, int index) {
    TipProgram.Definition definition = program.definitions.get(call.symbol());
    if (definition == null || recursive.contains(call.symbol())) {
      boolean application =
          program.appliers.contains(call.symbol())
              || (call.symbol() == Op.SELECT && functionSorts.contains(call.argument(0).sort()));
      return index == 0 || !application;
    }
    return needs(definition.body()).contains(definition.parameters().get(index));
  }

  /** The variables and the calls that are evaluated on every path through the term. */
  Set<Term> needs(Term term) {
    if (term instanceof Term.Quantified quantified) {
      return needs(quantified.body());
    }
    if (!(term instanceof App app)) {
      return term instanceof Var ? Set.of(term) : Set.of();
    }
    Set<Term> found = needed.get(app);
    if (found == null) {
      found = collectNeeds(app);
      needed.put(app, found);
    }
    return found;
  }

  private Set<Term> collectNeeds(App app) {
    Set<Term> found = new HashSet<>();
    if (Form.LET.isAt(app)) {
      found.addAll(needs(app.argument(2)));
      if (found.remove(app.argument(0))) {
        found.addAll(needs(app.argument(1)));
      }
    } else if (Form.MATCH.isAt(app) || app.symbol() == Op.ITE) {
      int step = Form.MATCH.isAt(app) ? 2 : 1;
      found.addAll(needs(app.argument(step)));
      for (int i = 2 * step; i < app.arguments().size(); i += step) {
        found.retainAll(needs(app.argument(i)));
      }
      found.addAll(needs(app.argument(0)));
    } else if (isConditional(app)) {
      return needs(app.argument(0));
    } else if (!Form.LAMBDA.isAt(app)) {
      for (int i = 0; i < app.arguments().size(); i++) {
        if (isStrict(app, i)) {
          found.addAll(needs(app.argument(i)));
        }
      }
      if (isCall(app)) {
        found.add(app);
      }
    }
    return found;
  }

  /** Whether evaluating the term can reach a call of any kind. */
  boolean calls(Term term) {
    return anyCall(term, call -> true);
  }

  /** Whether evaluating the term can reach a call that may not return, other than these. */
  boolean mayDiverge(Term term, Set<Term> except) {
    return anyCall(term, call -> !except.contains(call) && diverges(call.symbol()));
  }

  private boolean anyCall(Term term, Predicate<App> test) {
    if (term instanceof Term.Quantified quantified) {
      return anyCall(quantified.body(), test);
    }
    if (!(term instanceof App app) || Form.LAMBDA.isAt(app)) {
      return false;
    }
    for (Term argument : app.arguments()) {
      if (anyCall(argument, test)) {
        return true;
      }
    }
    return isCall(app) && test.test(app);
  }

  private boolean isCall(App app) {
    return program.definitions.containsKey(app.symbol())
        || (app.symbol() == Op.SELECT && functionSorts.contains(app.argument(0).sort()));
  }

  private boolean diverges(Symbol function) {
    for (List<Symbol> group :
        Graphs.components(
            List.of(function), f -> diverging.containsKey(f) ? Set.<Symbol>of() : callees(f))) {
      if (!diverging.containsKey(group.get(0))) {
        boolean answer = group.stream().anyMatch(this::divergesItselfOrInACallee);
        group.forEach(member -> diverging.put(member, answer));
      }
    }
    return Objects.requireNonNull(diverging.get(function));
  }

  private boolean divergesItselfOrInACallee(Symbol function) {
    TipProgram.Definition definition = program.definitions.get(function);
    return callees(function).stream().anyMatch(callee -> diverging.getOrDefault(callee, false))
        || (definition != null && divergence.isDoubtful(definition));
  }

  /** Applying a function value may run any lambda. */
  private Set<Symbol> callees(Symbol function) {
    return function == Op.SELECT
        ? lambdas.stream()
            .flatMap(lambda -> TipProgram.symbols(Terms.arguments(lambda).get(1)).stream())
            .collect(Collectors.toSet())
        : mentioned(function);
  }

  private Set<Symbol> mentioned(Symbol function) {
    TipProgram.Definition definition = program.definitions.get(function);
    return definition == null ? Set.of() : TipProgram.symbols(definition.body());
  }
}
