package org.inkhorn.frontend.smtlib.tip;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.inkhorn.frontend.Walks;
import org.inkhorn.frontend.smtlib.read.TermReader;
import org.inkhorn.functions.Form;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/**
 * Inlines the functions that equations need only because they lack {@code match}: one that passes
 * its arguments on to another, and one that picks a part of an argument. Left as calls, they hide
 * that a function recurs on itself, and what it tests.
 */
final class SmallFunctions {
  private static final int MAX_SIZE = 500;

  private final TipProgram program;
  private final TermReader variables;
  private final Map<Symbol, TipProgram.Definition> small = new HashMap<>();

  private SmallFunctions(TipProgram program, TermReader variables) {
    this.program = program;
    this.variables = variables;
  }

  /** These functions all terminate, so no chain of small ones is a cycle. */
  static void inline(TipProgram program, TermReader variables) {
    SmallFunctions inliner = new SmallFunctions(program, variables);
    program.definitions.forEach(
        (function, definition) -> {
          if (program.byEquations.contains(function) && inliner.isSmall(definition.body())) {
            inliner.small.put(function, definition);
          }
        });
    program.definitions.replaceAll(
        (function, d) ->
            program.byEquations.contains(function)
                ? new TipProgram.Definition(d.parameters(), inliner.within(d.body()), d.origin())
                : d);
  }

  private boolean isSmall(Term body) {
    List<Term> parts = Terms.arguments(body);
    if (Form.MATCH.isAt(body)) {
      boolean picks = true;
      for (int i = 2; i < parts.size(); i += 2) {
        picks &= parts.get(i) instanceof Var;
      }
      return picks;
    }
    return body instanceof App call
        && program.byEquations.contains(call.symbol())
        && parts.stream().allMatch(Var.class::isInstance);
  }

  private Term within(Term term) {
    if (!(term instanceof App written)) {
      return term;
    }
    App call = written.map(this::within);
    TipProgram.Definition definition = small.get(call.symbol());
    if (definition == null || call.size() > MAX_SIZE) {
      return call;
    }
    // Each copy of a match binds variables of its own.
    Map<Term, Term> values = new HashMap<>();
    definition.parameters().forEach(p -> values.put(p, call.argument(values.size())));
    Term body =
        Walks.replaceLeaves(
            definition.body(),
            leaf ->
                leaf instanceof Var v
                    ? values.computeIfAbsent(v, unused -> variables.fresh(v.name(), v.sort()))
                    : leaf);
    return Form.MATCH.isAt(body) ? body : within(body);
  }
}
